import { WatchedThread, type ThreadFault } from './watched-thread';
import type { Patience } from './hang-watch';
import type { Message, Reply } from './tasks';

/** An idle thread is kept this long, with its tables, its compiled code and its solver's heap. */
const IDLE_MS = 60_000;
/** A second try gets this many times the patience of the first. */
const SECOND_TRY_FACTOR = 3;

export interface ThreadsOptions {
  threads: number;
  /** Lets everything else on the machine go first, so that a server stays responsive. */
  lowPriority?: boolean;
  /** Hears of each thread that is discarded. */
  onFault?: (fault: ThreadFault) => void;
}

/** Hands tasks to threads, in order. A thread that has failed is never used again: a solver that aborted stays broken. */
export class Threads {
  private readonly all = new Set<WatchedThread>();
  private readonly idle: { thread: WatchedThread; timer?: NodeJS.Timeout }[] = [];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;
  private closed = false;

  constructor(
    private readonly filename: string,
    private readonly options: ThreadsOptions,
  ) {
    this.keepOneReady();
  }

  /** With `patience`, a task that fails or hangs is tried once more on a new thread, in case the old one was to blame. */
  async run(message: Message, patience?: Patience): Promise<Reply> {
    if (this.busy < this.options.threads) this.busy++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await this.runOn(this.takeIdle() ?? this.start(), message, patience);
    } catch (error) {
      if (!patience || this.closed) throw error;
      return await this.runOn(this.start(), message, {
        cpuSeconds: SECOND_TRY_FACTOR * patience.cpuSeconds,
        idleSeconds: SECOND_TRY_FACTOR * patience.idleSeconds,
      });
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const { timer } of this.idle.splice(0)) clearTimeout(timer);
    await Promise.all([...this.all].map((thread) => thread.end()));
  }

  private async runOn(thread: WatchedThread, message: Message, patience?: Patience): Promise<Reply> {
    try {
      const reply = await thread.run(message, patience);
      if (!this.closed)
        this.idle.push({ thread, timer: setTimeout(() => this.retire(thread), IDLE_MS).unref() });
      return reply;
    } catch (fault) {
      if (!this.closed) {
        this.discard(thread);
        this.options.onFault?.(fault as ThreadFault);
      }
      throw fault;
    }
  }

  /** The one used last, which most likely has the auction's tables. */
  private takeIdle(): WatchedThread | undefined {
    const last = this.idle.pop();
    clearTimeout(last?.timer);
    return last?.thread;
  }

  private start(): WatchedThread {
    if (this.closed) throw new Error('the threads have been stopped');
    const thread = new WatchedThread(this.filename, this.options.lowPriority ?? false);
    this.all.add(thread);
    return thread;
  }

  private retire(thread: WatchedThread): void {
    this.idle.splice(
      this.idle.findIndex((entry) => entry.thread === thread),
      1,
    );
    this.discard(thread);
    this.keepOneReady();
  }

  private discard(thread: WatchedThread): void {
    this.all.delete(thread);
    // Not awaited: a thread that is stuck in a call to the system ends only when that call does.
    void thread.end();
  }

  private keepOneReady(): void {
    if (this.all.size === 0) this.idle.push({ thread: this.start() });
  }
}
