import type { Schedule } from '@powergavel/contracts';
import type { Market } from './types';

/** The bidders with a unit in the schedule, ascending. */
export function winningBidders({ owner }: Market, schedule: Schedule): number[] {
  const units =
    schedule.model === 'cold-start' ? schedule.tiers.flatMap((tier) => tier.units) : schedule.units;
  return [...new Set(units.map((unit) => owner[unit]))].sort((a, b) => a - b);
}
