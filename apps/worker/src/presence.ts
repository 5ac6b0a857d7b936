import { randomUUID } from 'node:crypto';
import type { Database } from '@powergavel/database';

/** How long a sign of life counts. The sweep gives one every two seconds. */
const GOOD_FOR_SECONDS = 10;

const isRecent = (time: number): boolean => performance.now() - time < 1000 * GOOD_FOR_SECONDS;

/** This worker's row in the database, from which others tell whether it lives and can take jobs. */
export class Presence {
  readonly workerId = randomUUID();
  private databaseSeenAt = performance.now();
  private queueSeenAt = performance.now();

  constructor(private readonly database: Database) {}

  /** Why it can do no work, if it cannot. */
  get fault(): string | undefined {
    if (!isRecent(this.databaseSeenAt)) return 'The database is out of reach.';
    return isRecent(this.queueSeenAt) ? undefined : 'The queue is out of reach.';
  }

  sawQueue(): void {
    this.queueSeenAt = performance.now();
  }

  async beat(): Promise<void> {
    await this.database.$executeRaw`
      INSERT INTO workers (id, alive_until, takes_jobs)
      VALUES (${this.workerId}::uuid, now() + make_interval(secs => ${GOOD_FOR_SECONDS}), ${isRecent(this.queueSeenAt)})
      ON CONFLICT (id) DO UPDATE SET alive_until = excluded.alive_until, takes_jobs = excluded.takes_jobs`;
    this.databaseSeenAt = performance.now();
  }

  async leave(): Promise<void> {
    await this.database.worker.deleteMany({ where: { id: this.workerId } });
  }
}
