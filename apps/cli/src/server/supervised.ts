import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { endOnAbort, hasEnded, killIfHung, type Logger, type Part } from '@powergavel/runtime';

/** A rush makes much short-lived garbage, which a larger young generation collects less often. */
const NODE_FLAGS: Record<Part, string[]> = { api: ['--max-semi-space-size=64'], worker: [] };
const MAX_RESTART_DELAY_MS = 5_000;

/** Resolves once the process is ready, and rejects once it has ended without that. `stop` ends it, ready or not. */
export type Launch = (stop: AbortSignal) => Promise<ChildProcess>;

/** The API or the worker. It is killed if it hangs, and ends by itself if this process dies. */
export function service(name: Part, env: NodeJS.ProcessEnv, hangMs: number, logger: Logger): Launch {
  return (stop) => {
    const child = fork(fileURLToPath(new URL(`./${name}.js`, import.meta.url)), {
      env,
      execArgv: [...process.execArgv, ...NODE_FLAGS[name]],
      stdio: ['ignore', 1, 2, 'ipc'],
    });
    endOnAbort(child, stop, 'SIGTERM');
    killIfHung(child, hangMs, () => logger.error({ part: name }, 'hung; killing it'));
    return new Promise((resolve, reject) => {
      child.on('message', (message) => message === 'ready' && resolve(child));
      child.on('error', reject);
      child.once('exit', () => reject(new Error(`the ${name} did not start`)));
    });
  };
}

/** A process that is started again whenever it ends, until it is told to stop. */
export class Supervised {
  private child?: Promise<ChildProcess>;
  private readonly stopping = new AbortController();

  constructor(
    private readonly name: string,
    private readonly launch: Launch,
    private readonly logger: Logger,
  ) {}

  async start(): Promise<void> {
    const child = await (this.child = this.launch(this.stopping.signal));
    this.logger.info({ part: this.name, partPid: child.pid }, 'started');
    const restart = (): void => void this.restart(child.signalCode ?? child.exitCode);
    if (hasEnded(child)) restart();
    else child.once('exit', restart);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    const child = await this.child?.catch(() => undefined);
    if (child && !hasEnded(child)) await once(child, 'exit');
  }

  private async restart(endedBy: string | number | null, delayMs: number = 250): Promise<void> {
    const { signal } = this.stopping;
    // Ctrl-C reaches every process at once; the pause lets this one hear of it before it restarts any.
    await sleep(delayMs, undefined, { signal }).catch(() => undefined);
    if (signal.aborted) return;
    this.logger.warn({ part: this.name, endedBy }, 'ended unasked; starting it again');
    await this.start().catch((error) => {
      if (!signal.aborted) this.logger.error({ part: this.name, error }, 'did not start');
      return this.restart(endedBy, Math.min(2 * delayMs, MAX_RESTART_DELAY_MS));
    });
  }
}
