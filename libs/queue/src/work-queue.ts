import { type Job, type JobsOptions, type Processor, Queue, Worker } from 'bullmq';
import type { Logger } from '@powergavel/runtime';
import { type Backend, type BackendSettings, connectBackend } from './backend';
import type { ClearJob, Jobs, PieceJob, QueueName } from './jobs';

// BullMQ ignores a job whose id it still holds. That makes adding safe to repeat, as long as ended jobs go at once.
const FORGET_WHEN_ENDED: JobsOptions = { removeOnComplete: true, removeOnFail: true };
const COMPLAINT_INTERVAL_MS = 10_000;

export class WorkQueue {
  private readonly backend: Backend;
  private readonly queues = new Map<QueueName, Queue>();
  private readonly workers: Worker[] = [];
  private lastComplaint = 0;

  constructor(
    settings: BackendSettings,
    private readonly logger: Logger,
  ) {
    this.backend = connectBackend(settings, logger);
  }

  // These three never fail, and callers need not wait for them: the sweep adds whatever was missed.

  closeAt(roundId: string, deadline: Date): Promise<void> {
    return this.add(
      'close',
      { roundId },
      { jobId: `round-${roundId}`, delay: Math.max(0, +deadline - Date.now()) },
    );
  }

  clear({ roundId, attempt }: ClearJob): Promise<void> {
    return this.add('clear', { roundId, attempt }, { jobId: `round-${roundId}-${attempt}` });
  }

  settle(settlementId: string): Promise<void> {
    return this.add('settle', { settlementId }, { jobId: `settlement-${settlementId}` });
  }

  /** Adds the pieces as children of a clearing job, which runs again when all have ended, well or badly. */
  async fanOut(parent: Job<ClearJob>, pieces: PieceJob[]): Promise<void> {
    await this.queue('piece').addBulk(
      pieces.map((data, index) => ({
        name: 'piece',
        data,
        opts: {
          ...FORGET_WHEN_ENDED,
          jobId: `${parent.id}-${data.engine}-${data.key}`,
          parent: { id: parent.id as string, queue: parent.queueQualifiedName },
          removeDependencyOnFailure: true,
          // A small round's few pieces go ahead of the rest of a large round's many.
          priority: index + 1,
        },
      })),
    );
  }

  work<Name extends QueueName>(
    name: Name,
    { concurrency, lockMs }: { concurrency: number; lockMs: number },
    processor: Processor<Jobs[Name]>,
  ): void {
    const worker = new Worker(name, processor, {
      ...this.backend.forWorkers,
      concurrency,
      // A dead worker's job is taken up again after at most its lock and two checks.
      lockDuration: lockMs,
      stalledInterval: Math.ceil(lockMs / 3),
      runRetryDelay: 1_000,
    });
    worker.on('error', (error) => this.complain(error));
    this.workers.push(worker as Worker);
  }

  /** Lets the jobs in hand finish. */
  async close(): Promise<void> {
    await Promise.allSettled(this.workers.map((worker) => worker.close()));
    await Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
    this.backend.disconnect();
  }

  private async add<Name extends QueueName>(
    name: Name,
    data: Jobs[Name],
    options: JobsOptions,
  ): Promise<void> {
    try {
      await this.queue(name).add(name, data, { ...FORGET_WHEN_ENDED, ...options });
    } catch (error) {
      this.complain(error);
    }
  }

  private queue(name: QueueName): Queue {
    const known = this.queues.get(name);
    if (known) return known;
    const queue = new Queue(name, this.backend.forQueues).on('error', (error) => this.complain(error));
    this.queues.set(name, queue);
    // BullMQ remembers a failed first connection for good, so such a queue is replaced.
    queue.waitUntilReady().catch(() => {
      this.queues.delete(name);
      return queue.close().catch(() => undefined);
    });
    return queue;
  }

  private complain(error: unknown): void {
    if (Date.now() - this.lastComplaint < COMPLAINT_INTERVAL_MS) return;
    this.lastComplaint = Date.now();
    this.logger.warn({ error }, 'the queue has a fault; work waits until it is over');
  }
}
