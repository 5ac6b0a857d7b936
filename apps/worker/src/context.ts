import type { ComputePool } from '@powergavel/compute';
import type { WorkQueue } from '@powergavel/queue';
import type { ClosedAuctions, Installation } from '@powergavel/rounds';
import type { Logger } from '@powergavel/runtime';

export interface WorkerContext extends Installation {
  queue: WorkQueue;
  pool: ComputePool;
  auctions: ClosedAuctions;
  logger: Logger;
}
