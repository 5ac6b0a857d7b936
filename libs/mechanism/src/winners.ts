import { type Schedule, unitsOfPlan } from '@powergavel/contracts';
import type { Market } from './market';

/** The bidders with a unit in the plan, ascending. */
export function winningBidders({ owner }: Market, plan: Schedule): number[] {
  return [...new Set(unitsOfPlan(plan).map((unit) => owner[unit]))].sort((a, b) => a - b);
}
