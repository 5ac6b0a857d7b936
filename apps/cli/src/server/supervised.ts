import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Logger } from '@powergavel/runtime';

const STOP_PATIENCE_MS = 15_000;
/** A rush makes much short-lived garbage, which a larger young generation collects less often. */
const API_NODE_FLAGS = ['--max-semi-space-size=64'];
const MAX_RESTART_DELAY_MS = 5_000;

const hasEnded = (child: ChildProcess): boolean => child.exitCode !== null || child.signalCode !== null;

/** Starts the API or the worker, and resolves once it is ready. It ends by itself if this process dies. */
export function startService(name: 'api' | 'worker', env: NodeJS.ProcessEnv): Promise<ChildProcess> {
  const child = fork(fileURLToPath(new URL(`./${name}.js`, import.meta.url)), {
    env,
    execArgv: [...process.execArgv, ...(name === 'api' ? API_NODE_FLAGS : [])],
    stdio: ['ignore', 1, 2, 'ipc'],
  });
  return new Promise((resolve, reject) => {
    child.once('message', () => resolve(child));
    child.once('error', reject);
    child.once('exit', () => reject(new Error(`the ${name} did not start`)));
  });
}

/** A process that is started again whenever it ends, until it is told to stop. */
export class Supervised {
  private child?: Promise<ChildProcess>;
  private stopped = false;

  constructor(
    private readonly name: string,
    private readonly launch: () => Promise<ChildProcess>,
    private readonly stopSignal: NodeJS.Signals,
    private readonly logger: Logger,
  ) {}

  async start(): Promise<void> {
    const child = await (this.child = this.launch());
    this.logger.info({ part: this.name, partPid: child.pid }, 'started');
    if (hasEnded(child)) void this.restart();
    else child.once('exit', () => void this.restart());
  }

  async stop(): Promise<void> {
    this.stopped = true;
    const child = await this.child?.catch(() => undefined);
    if (!child || hasEnded(child)) return;
    child.kill(this.stopSignal);
    const impatience = setTimeout(() => child.kill('SIGKILL'), STOP_PATIENCE_MS);
    await once(child, 'exit');
    clearTimeout(impatience);
  }

  private async restart(delayMs: number = 250): Promise<void> {
    // Ctrl-C reaches every process at once; the pause lets this one hear of it before it restarts any.
    await sleep(delayMs, undefined, { ref: !this.stopped });
    if (this.stopped) return;
    this.logger.warn({ part: this.name }, 'ended unasked; starting it again');
    await this.start().catch((error) => {
      this.logger.error({ part: this.name, error }, 'did not start');
      return this.restart(Math.min(2 * delayMs, MAX_RESTART_DELAY_MS));
    });
  }
}
