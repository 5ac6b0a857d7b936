// A process whose event loop has stopped cannot notice that itself. So the loop beats, and something else listens.
import type { ChildProcess } from 'node:child_process';
import inspector from 'node:inspector';
import { Worker } from 'node:worker_threads';

const BEAT_MS = 500;
/** Loading its code is one long silence, so a process gets this many times as long for its first beat. */
const FIRST_BEAT_FACTOR = 6;

// Both listeners count their own ticks and read no clock: a machine that was suspended has not hung.
const WATCHDOG = `
  const { parentPort, workerData: { beatMs, hangMs } } = require('node:worker_threads');
  let leftMs = hangMs;
  parentPort.on('message', (factor) => (leftMs = factor * hangMs));
  setInterval(() => {
    if ((leftMs -= beatMs) >= 0) return;
    try {
      require('node:fs').writeSync(2, 'powergavel: this process has hung; ending it, to be started again\\n');
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  }, beatMs);`;

/** A beat is a number: how many times the usual patience the next one may take. */
let deliver: ((factor: number) => void) | undefined;
const longPauses = new Set<{ factor: number }>();

const beat = (): void => deliver?.(Math.max(1, ...[...longPauses].map(({ factor }) => factor)));

/** Beats to the process that forked this one or, where none did, to a thread that ends this process if it hangs. */
export function startHeartbeat(hangMs: number): void {
  if (process.send) {
    // With a callback, a channel that has closed is no uncaught error.
    deliver = (factor) => process.send?.(factor, () => undefined);
  } else if (!inspector.url()) {
    const watchdog = new Worker(WATCHDOG, { eval: true, workerData: { beatMs: BEAT_MS, hangMs } });
    watchdog.unref();
    deliver = (factor) => watchdog.postMessage(factor);
  }
  setInterval(beat, BEAT_MS).unref();
}

/** For work that may honestly hold the event loop for up to `factor` times what would count as a hang. */
export async function withLongPauses<T>(factor: number, work: () => Promise<T>): Promise<T> {
  const pause = { factor };
  longPauses.add(pause);
  beat();
  return work().finally(() => longPauses.delete(pause));
}

/** Kills a forked child whose beats have stopped, and says so first. */
export function killIfHung(child: ChildProcess, hangMs: number, onHang: () => void): void {
  let leftMs = FIRST_BEAT_FACTOR * hangMs;
  child.on('message', (factor) => {
    if (typeof factor === 'number') leftMs = factor * hangMs;
  });
  const timer = setInterval(() => {
    if ((leftMs -= BEAT_MS) >= 0) return;
    clearInterval(timer);
    onHang();
    child.kill('SIGKILL');
  }, BEAT_MS).unref();
  child.once('exit', () => clearInterval(timer));
}
