import type { Auction, Model } from '@powergavel/contracts';
import type { Task } from './tasks';

/**
 * The processor seconds past which a task of a clearing, at an effort of 1, counts as hung. Searches stop on counted
 * work, so every honest task is bounded; these are five times the slowest or more, and a second try gets more still.
 */
const CLEARING_SECONDS: Record<Model, { base: number; perUnit: number }> = {
  'cold-start': { base: 60, perUnit: 0.1 },
  'hot-start': { base: 60, perUnit: 0.1 },
  // One call of its solver can take minutes.
  'day-ahead': { base: 600, perUnit: 1 },
};

/** A settlement's work is bounded by the limit on simulated periods, whatever the effort. */
const SETTLING_SECONDS = 1_200;

export function allowedSeconds({ model, bids, effort = 1 }: Auction, task: Task): number {
  if (task.name === 'settle') return SETTLING_SECONDS;
  const { base, perUnit } = CLEARING_SECONDS[model];
  return effort * (base + perUnit * bids.length);
}
