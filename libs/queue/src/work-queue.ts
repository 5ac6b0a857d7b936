import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, type JobsOptions, type Processor, Queue, type Worker } from 'bullmq';
import type { Logger } from '@powergavel/runtime';
import { type Backend, type BackendSettings, connectBackend } from './backend';
import type { ClearJob, Jobs, PieceJob, QueueName, SettleJob } from './jobs';
import { PatientWorker, RETRY_MS } from './patient-worker';
import { isStranded } from './stranded';

// BullMQ ignores a job whose id it still holds. That makes adding safe to repeat, as long as ended jobs go at once.
const FORGET_WHEN_ENDED: JobsOptions = { removeOnComplete: true, removeOnFail: true };
const COMPLAINT_INTERVAL_MS = 10_000;

const clearingId = ({ roundId, attempt }: ClearJob): string => `round-${roundId}-${attempt}`;
const settlingId = ({ settlementId }: SettleJob): string => `settlement-${settlementId}`;

export class WorkQueue {
  private readonly queues = new Map<QueueName, Promise<Queue>>();
  private readonly workers = new Set<Worker>();
  private lastComplaint = 0;
  private closing = false;

  private constructor(
    private readonly backend: Backend,
    private readonly logger: Logger,
  ) {}

  static async open(settings: BackendSettings, logger: Logger): Promise<WorkQueue> {
    return new WorkQueue(await connectBackend(settings, logger), logger);
  }

  // These three never fail, and callers should not wait for them: the sweep adds whatever was missed.

  closeAt(roundId: string, deadline: Date): Promise<void> {
    const delay = Math.max(0, +deadline - Date.now());
    return this.add('close', { roundId }, { jobId: `round-${roundId}`, delay }).catch(this.complain);
  }

  clear({ roundId, attempt }: ClearJob): Promise<void> {
    const job = { roundId, attempt };
    return this.add('clear', job, { jobId: clearingId(job) }).catch(this.complain);
  }

  settle(settlementId: string): Promise<void> {
    const job = { settlementId };
    return this.add('settle', job, { jobId: settlingId(job) }).catch(this.complain);
  }

  /** Sees to it that each of these is in the queue and will run. Even with none, it fails unless the queue answers. */
  async restore(clearings: ClearJob[], settlements: SettleJob[]): Promise<void> {
    await (await this.queue('clear')).getWaitingCount();
    for (const job of clearings) await this.restoreJob('clear', job, clearingId(job));
    for (const job of settlements) await this.restoreJob('settle', job, settlingId(job));
  }

  /** Adds the pieces as children of a clearing job, which runs again when all have ended, well or badly. */
  async fanOut(parent: Job<ClearJob>, pieces: PieceJob[]): Promise<void> {
    const queue = await this.queue('piece');
    await queue.addBulk(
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

  /** Takes jobs from now on, or from when the queue can be reached. */
  work<Name extends QueueName>(
    name: Name,
    { concurrency, lockMs }: { concurrency: number; lockMs: number },
    processor: Processor<Jobs[Name]>,
  ): void {
    void this.keepWorking(
      () =>
        new PatientWorker(
          name,
          processor,
          {
            ...this.backend.forWorkers,
            autorun: false,
            concurrency,
            // A dead worker's job is taken up again after at most its lock and two checks.
            lockDuration: lockMs,
            lockRenewTime: Math.ceil(lockMs / 3),
            stalledInterval: Math.ceil(lockMs / 3),
            runRetryDelay: RETRY_MS,
          },
          this.backend.factory,
        ),
    );
  }

  /** Takes no more jobs, and waits for those in hand. */
  async close(): Promise<void> {
    this.closing = true;
    await Promise.allSettled([...this.workers].map((worker) => worker.close()));
    this.backend.disconnect();
  }

  /** BullMQ remembers a failed first connection for good, so such a worker is replaced. */
  private async keepWorking(create: () => Worker): Promise<void> {
    while (!this.closing) {
      let worker: Worker | undefined;
      try {
        worker = create().on('error', this.complain);
        await worker.waitUntilReady();
        if (this.closing) return;
        this.workers.add(worker);
        return await worker.run();
      } catch (error) {
        this.complain(error);
        void worker?.close(true);
        await sleep(RETRY_MS);
      }
    }
  }

  private async restoreJob<Name extends QueueName>(
    name: Name,
    data: Jobs[Name],
    jobId: string,
  ): Promise<void> {
    const queue = await this.queue(name);
    // Its children go with it. Finished pieces are rows, so none is done again.
    if ((await isStranded(queue, jobId, await this.queue('piece'))) && (await queue.remove(jobId)))
      this.logger.warn({ queue: name, jobId }, 'replacing a job that would never have run');
    await this.add(name, data, { jobId });
  }

  private async add<Name extends QueueName>(
    name: Name,
    data: Jobs[Name],
    options: JobsOptions,
  ): Promise<void> {
    await (await this.queue(name)).add(name, data, { ...FORGET_WHEN_ENDED, ...options });
  }

  private queue(name: QueueName): Promise<Queue> {
    if (!this.queues.has(name)) this.queues.set(name, this.openQueue(name));
    return this.queues.get(name) as Promise<Queue>;
  }

  /** Like a worker, a queue that failed to connect is of no further use. */
  private async openQueue(name: QueueName): Promise<Queue> {
    let queue: Queue | undefined;
    try {
      queue = new Queue(name, this.backend.forQueues, this.backend.factory).on('error', this.complain);
      await queue.waitUntilReady();
      return queue;
    } catch (error) {
      this.queues.delete(name);
      queue?.close().catch(this.complain);
      throw error;
    }
  }

  private readonly complain = (error: unknown): void => {
    if (this.closing || Date.now() - this.lastComplaint < COMPLAINT_INTERVAL_MS) return;
    this.lastComplaint = Date.now();
    this.logger.warn({ error }, 'the queue has a fault; work waits until it is over');
  };
}
