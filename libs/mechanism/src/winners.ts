import { type Schedule, unitsOfPlan } from '@powergavel/contracts';
import { type Market, NO_BIDDER } from './market';

/** The bidders with a unit in the plan, ascending. */
export function winningBidders({ owner }: Market, plan: Schedule): number[] {
  return [...new Set(unitsOfPlan(plan).map((unit) => owner[unit]))]
    .filter((bidder) => bidder !== NO_BIDDER)
    .sort((a, b) => a - b);
}
