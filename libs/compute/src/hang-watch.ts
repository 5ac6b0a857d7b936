import type { ThreadUsage } from './thread-usage';

const LOOKS_A_SECOND = 4;

export interface Patience {
  /** The most processor time that a task may take. A busy machine uses none of it up. */
  cpuSeconds: number;
  /** The longest that a thread may sleep with a task in hand. */
  idleSeconds: number;
}

/**
 * Calls `onHang` with the cause if the thread runs out of patience. Returns the function that ends the watch. It counts
 * its own looks and reads no clock, so time for which the process was stopped does not count. Where the system does not
 * tell a thread's usage, the thread is taken to be running.
 */
export function watchForHang(
  look: () => ThreadUsage | undefined,
  { cpuSeconds, idleSeconds }: Patience,
  onHang: (cause: string) => void,
): () => void {
  let last = look();
  let [worked, idled] = [0, 0];
  const timer = setInterval(() => {
    const now = look();
    const gained = now && last ? now.cpuSeconds - last.cpuSeconds : 1 / LOOKS_A_SECOND;
    last = now;
    worked += gained;
    idled = now?.asleep && gained === 0 ? idled + 1 / LOOKS_A_SECOND : 0;
    if (worked > cpuSeconds) onHang(`it had not ended after ${Math.round(cpuSeconds)} s of processor time`);
    else if (idled > idleSeconds) onHang(`it did nothing for ${Math.round(idleSeconds)} s`);
  }, 1000 / LOOKS_A_SECOND);
  return () => clearInterval(timer);
}
