import { type Bid, FALLBACK_BIDDER, power, type RoundTerms, unitsOnOffer } from '@powergavel/contracts';
import { ROUNDING, roundingOver } from './rounding';

/** What every plan of a round is costed from. A unit is its index in `bids`. */
export interface Round {
  terms: RoundTerms;
  /** The bids in canonical order, then the fallbacks. */
  bids: Bid[];
  /** Each bidder's units, in canonical order. */
  unitsOf: Map<string, number[]>;
  fallbacks: number[];
  /** The sum of the discount factors over the round's periods. */
  horizon: number;
  /** The share of a figure that rounding may change, with this many units and demands to sum over. */
  rounding: number;
}

/** `demands` is how many levels or periods a plan's cost is summed over. */
export function roundOf(terms: RoundTerms, offered: Bid[], demands: number): Round {
  const bids = unitsOnOffer({ bids: offered, fallbacks: terms.fallbacks });
  const unitsOf = new Map(bids.map(({ bidder }): [string, number[]] => [bidder, []]));
  bids.forEach(({ bidder }, unit) => unitsOf.get(bidder)!.push(unit));
  const fallbacks = unitsOf.get(FALLBACK_BIDDER) ?? [];
  unitsOf.delete(FALLBACK_BIDDER);
  return {
    terms,
    bids,
    unitsOf,
    fallbacks,
    horizon: horizonOf(terms.discount, terms.periods),
    rounding: ROUNDING + roundingOver(bids.length + demands),
  };
}

/** The sum of the discount factors: that of the first half of the periods gives that of the second. */
export function horizonOf(discount: number, periods: number): number {
  if (periods === 0) return 0;
  const half = Math.floor(periods / 2);
  const last = periods % 2 === 1 ? power(discount, periods - 1) : 0;
  return horizonOf(discount, half) * (1 + power(discount, half)) + last;
}

/** Hours this small a part of a period short of a minimum time have served it: 0.1 + 0.2 is 0.3. */
const ON_TIME = 1e-9;

export function hasLasted(hours: number, least: number, { periodHours }: RoundTerms): boolean {
  return hours >= least - ON_TIME * periodHours;
}
