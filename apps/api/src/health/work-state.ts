import type { Database } from '@powergavel/database';

/** A worker closes a round within a second or two of its deadline. */
const OVERDUE_SECONDS = 10;

/** Whether rounds are moving, as the database tells it. */
export interface WorkState {
  /** Those whose heartbeat is fresh. */
  liveWorkers: number;
  /** Those of them that can reach the queue. */
  readyWorkers: number;
  overdueRounds: number;
  /** Whether any clearing or settlement is owed. */
  workIsOwed: boolean;
}

export async function readWorkState(database: Database): Promise<WorkState> {
  const [state] = await database.$queryRaw<WorkState[]>`
    SELECT count(*)::int AS "liveWorkers", count(*) FILTER (WHERE takes_jobs)::int AS "readyWorkers",
           (SELECT count(*)::int FROM rounds
            WHERE status = 'open' AND closes_at < now() - make_interval(secs => ${OVERDUE_SECONDS})) AS "overdueRounds",
           EXISTS (SELECT FROM rounds WHERE status = 'clearing')
             OR EXISTS (SELECT FROM settlements WHERE status = 'queued') AS "workIsOwed"
    FROM workers WHERE alive_until > now()`;
  return state;
}

/** What is wrong, in sentences, and whether a round or a settlement is held up by it. */
export function judge(state: WorkState): { faults: string[]; isStuck: boolean } {
  const { liveWorkers, readyWorkers, overdueRounds, workIsOwed } = state;
  const faults: string[] = [];
  if (liveWorkers === 0) faults.push('No worker is running.');
  else if (readyWorkers === 0) faults.push('No worker can reach the queue.');
  if (readyWorkers === 0 && workIsOwed) faults.push('A clearing or a settlement is waiting.');
  if (overdueRounds > 0) faults.push('A round is still open past its deadline.');
  return { faults, isStuck: overdueRounds > 0 || (readyWorkers === 0 && workIsOwed) };
}
