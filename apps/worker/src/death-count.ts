// A worker that dies cannot say why. So it writes a row before each step of work and deletes it after: a row whose
// worker has stopped beating is a death.
import { randomUUID } from 'node:crypto';
import type { Database } from '@powergavel/database';
import { Turns } from './turns';

const DEATHS_ALLOWED = 3;

export interface Step {
  /** A round or a settlement. */
  subjectId: string;
  attempt: number;
  /** Kept out of a round's failure, since a piece's name hints at who won. */
  step: string;
}

export class DeathCount {
  private readonly turns = new Turns();
  /** The rows of steps that have ended, until the database has taken their deletion. */
  private readonly ended = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly workerId: string,
  ) {}

  /**
   * Runs `work`, or throws if it has killed too many workers. A death is counted against all that the worker had in
   * hand, so the last try runs with nothing beside it: no round fails for another's fault.
   */
  async run<T>(step: Step, work: () => Promise<T>): Promise<T> {
    const starts = await this.unfinishedStarts(step);
    const deaths = starts.filter(({ died }) => died);
    if (deaths.length >= DEATHS_ALLOWED && deaths.some(({ alone }) => alone)) {
      throw new Error(
        `the worker died or hung ${deaths.length} times on the same piece of work. The usual cause is too little ` +
          "memory; the server's log may say more",
      );
    }
    const alone = starts.length >= DEATHS_ALLOWED - 1;
    return this.turns.take(alone, async () => {
      const id = randomUUID();
      try {
        await this.database.workStart.createMany({ data: { id, ...step, workerId: this.workerId, alone } });
        const result = await work();
        // It can be done, so the deaths so far were not its doing.
        for (const start of starts) this.ended.add(start.id);
        return result;
      } finally {
        this.ended.add(id);
        await this.forgetEnded().catch(() => undefined);
      }
    });
  }

  /** The sweep repeats this, so that an outage of the database does not leave what looks like a death. */
  async forgetEnded(): Promise<void> {
    const ids = [...this.ended];
    if (ids.length > 0) await this.database.workStart.deleteMany({ where: { id: { in: ids } } });
    for (const id of ids) this.ended.delete(id);
  }

  private unfinishedStarts({
    subjectId,
    attempt,
    step,
  }: Step): Promise<{ id: string; alone: boolean; died: boolean }[]> {
    return this.database.$queryRaw`
      SELECT id, alone, NOT EXISTS (SELECT FROM workers WHERE id = worker_id AND alive_until > now()) AS died
      FROM work_starts WHERE subject_id = ${subjectId}::uuid AND attempt = ${attempt} AND step = ${step}`;
  }
}

/** Deletes the rows of workers long gone, and of work that is no longer owed. */
export async function forgetOldDeaths(database: Database): Promise<void> {
  await database.$executeRaw`DELETE FROM workers WHERE alive_until < now() - interval '1 hour'`;
  await database.$executeRaw`
    DELETE FROM work_starts
    WHERE NOT EXISTS (SELECT FROM rounds WHERE id = subject_id AND status = 'clearing')
      AND NOT EXISTS (SELECT FROM settlements WHERE id = subject_id AND status = 'queued')`;
}
