import {
  type Auction,
  type Clearing,
  InputError,
  type Outcome,
  type Settled,
  type SettlementRequest,
} from '@powergavel/contracts';
import {
  type ClearOptions,
  neededBy,
  outlineResults,
  type Pending,
  type PieceResult,
  type PieceResults,
} from '@powergavel/mechanism';
import { allowedSeconds } from './allowance';
import type { Patience } from './hang-watch';
import { type Answers, shareAuction, type SharedAuction, type Task } from './tasks';
import { Threads, type ThreadsOptions } from './threads';

/** The `hangMs` that the allowances are made for. A longer one, as for a slow machine, stretches them in proportion. */
const USUAL_HANG_MS = 20_000;

export interface PoolOptions extends ThreadsOptions {
  /** How long a thread may sleep with a task in hand. Without it, threads are not watched and no task is tried twice. */
  hangMs?: number;
}

/** Runs the mechanism on threads, off the caller's event loop. An auction must not be changed once it is passed in. */
export class ComputePool {
  private readonly threads: Threads;
  private readonly shared = new WeakMap<Auction, SharedAuction>();

  constructor(
    private readonly options: PoolOptions,
    threadUrl: string = new URL('./compute-thread.js', import.meta.url).href,
  ) {
    this.threads = new Threads(threadUrl, options);
  }

  pending(auction: Auction, results: PieceResults): Promise<Pending> {
    return this.send(auction, { name: 'pending', results: outlineResults(results) });
  }

  runPiece(auction: Auction, key: string, needed: PieceResults): Promise<PieceResult> {
    return this.send(auction, { name: 'run', key, needed });
  }

  finish(auction: Auction, results: PieceResults): Promise<Clearing> {
    return this.send(auction, { name: 'finish', results });
  }

  /** A whole clearing, over all the threads. */
  async clear(auction: Auction, options: ClearOptions = {}): Promise<Clearing> {
    const results = await this.runAllPieces(auction, options);
    return this.send(auction, { name: 'finish', results }, options.rule);
  }

  /** The same without its plans, which for thousands of winners take hundreds of megabytes. */
  async outcomeOf(auction: Auction, options: ClearOptions = {}): Promise<Outcome> {
    const results = await this.runAllPieces(auction, options);
    return this.send(auction, { name: 'outcome', results }, options.rule);
  }

  settle(auction: Auction, clearing: Clearing, request: SettlementRequest): Promise<Settled> {
    return this.send(auction, { name: 'settle', clearing, request });
  }

  /** Stops the threads at once. Work in hand is rejected. */
  close(): Promise<void> {
    return this.threads.close();
  }

  private async runAllPieces(auction: Auction, { rule, onProgress }: ClearOptions): Promise<PieceResults> {
    const results: PieceResults = {};
    const running = new Map<string, Promise<[string, PieceResult]>>();
    for (;;) {
      const { pieces, progress } = await this.send(
        auction,
        { name: 'pending', results: outlineResults(results) },
        rule,
      );
      onProgress?.(progress);
      if (pieces.length === 0) return results;
      // No more pieces than threads are handed out, so the thread that finishes one is free to say what is next.
      for (const { key, needs } of pieces) {
        if (running.has(key) || running.size === this.options.threads) continue;
        const result = this.send(auction, { name: 'run', key, needed: neededBy(needs, results) }, rule);
        running.set(
          key,
          result.then((value) => [key, value]),
        );
      }
      const [key, result] = await Promise.race(running.values());
      running.delete(key);
      results[key] = result;
    }
  }

  private patienceFor(auction: Auction, task: Task): Patience | undefined {
    const { hangMs } = this.options;
    if (hangMs === undefined) return undefined;
    const stretch = Math.max(1, hangMs / USUAL_HANG_MS);
    return { cpuSeconds: stretch * allowedSeconds(auction, task), idleSeconds: hangMs / 1000 };
  }

  private async send<T extends Task>(
    auction: Auction,
    task: T,
    rule: Outcome['rule'] = 'optimal',
  ): Promise<Answers[T['name']]> {
    if (!this.shared.has(auction)) this.shared.set(auction, shareAuction(auction));
    const reply = await this.threads.run(
      { auction: this.shared.get(auction)!, rule, task },
      this.patienceFor(auction, task),
    );
    if ('issues' in reply) throw new InputError(reply.issues);
    return reply.answer as Answers[T['name']];
  }
}
