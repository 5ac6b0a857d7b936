import { type Bounds, type Schedule, unitsOfPlan } from '@powergavel/contracts';
import { type Market, NO_BIDDER } from '../market';

/** Proven lower bounds on g. */
export interface LowerBounds {
  main: number;
  /** For each bidder, on the plans without it. */
  without: number[];
  /** What an auditor needs to work them out again. Bounds that come from an exact search have none. */
  prices?: Bounds;
}

/** Prices hardly move without a bidder that has less than this share of the winners' MW. */
const SMALL_SHARE = 0.01;

/** The bidders whose absence moves prices most, and so who gain most from prices of their own: the largest first. */
export function largestWinners({ bids, bidders, owner }: Market, plan: Schedule): number[] {
  const mw = new Float64Array(bidders.length);
  for (const unit of unitsOfPlan(plan)) if (owner[unit] !== NO_BIDDER) mw[owner[unit]] += bids[unit].pMax;
  const total = mw.reduce((sum, own) => sum + own, 0);
  const offerOf = (bidder: number): string =>
    JSON.stringify(bids.filter((_, unit) => owner[unit] === bidder).map(({ c, D, pMax }) => [c, D, pMax]));
  const large = Array.from(bidders.keys())
    .filter((bidder) => mw[bidder] > SMALL_SHARE * total)
    .sort((a, b) => mw[b] - mw[a]);
  // One set of prices serves all who offer the same.
  const offers = large.map(offerOf);
  return large.filter((_, place) => offers.indexOf(offers[place]) === place);
}

/** Prices go into the bundle, so they keep only the digits that matter. */
export function shortened(price: number, digits: number): number {
  return Number(price.toPrecision(digits));
}
