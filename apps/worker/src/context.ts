import type { ComputePool } from '@powergavel/compute';
import { isOutage } from '@powergavel/database';
import type { WorkQueue } from '@powergavel/queue';
import type { ClosedAuctions, Installation } from '@powergavel/rounds';
import type { Logger } from '@powergavel/runtime';
import type { DeathCount } from './death-count';
import type { Presence } from './presence';

export interface WorkerContext extends Installation {
  queue: WorkQueue;
  pool: ComputePool;
  auctions: ClosedAuctions;
  presence: Presence;
  deaths: DeathCount;
  logger: Logger;
  /** Aborted once the worker has been told to stop. */
  stopping: AbortSignal;
}

/** Whether the fault lies outside the work, which is then still owed and is done again. */
export function isInterruption({ stopping }: WorkerContext, error: unknown): boolean {
  return stopping.aborted || isOutage(error);
}
