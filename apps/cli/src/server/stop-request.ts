import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

/** A step that is nearly done gets to end: it may be the one that makes the operator's key. */
const STEP_GRACE_MS = 1_000;

/** SIGTERM, Ctrl-C, or the terminal's closing. */
export class StopRequest {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  readonly made: Promise<unknown> = once(this.signal, 'abort');

  constructor() {
    for (const name of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(name, () => this.controller.abort());
  }

  /** Runs a step of a start, and throws rather than begin it, or wait for it, after the request. */
  async cutsShort<T>(step: () => Promise<T>): Promise<T> {
    this.signal.throwIfAborted();
    const givenUp = this.made.then(() => sleep(STEP_GRACE_MS)).then(() => Promise.reject(this.signal.reason));
    return Promise.race([step(), givenUp]);
  }
}
