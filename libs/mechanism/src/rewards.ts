// What every model's outcome has in common.
import {
  type Auction,
  type Award,
  FALLBACK_BIDDER,
  type Outcome,
  type PlanRow,
  type Pricing,
  toMoney,
} from '@powergavel/contracts';

/** MWh a period. A plan that buys less than this more from the backstop differs only by rounding. */
export const PIVOTAL_ENERGY = 1e-9;

const CAVEAT =
  'The same bids and the same plan are priced under each rule. Only Groves rewards make true costs the best bid: ' +
  'under the other two, bidders would bid otherwise, so their figures are no forecast.';

/** A Groves reward, the paper's (18): the bidder's own cost, plus what its presence saves the system. */
export function grovesAward(
  { bidder, costWithout, ownCost, pivotal }: Pick<Award, 'bidder' | 'costWithout' | 'ownCost' | 'pivotal'>,
  expectedCost: number,
  currency: string,
): Award {
  const surplus = costWithout - expectedCost;
  return { bidder, costWithout, ownCost, surplus, payment: toMoney(ownCost + surplus, currency), pivotal };
}

export function gapOf(cost: number, bound: number): number {
  if (bound === cost) return 0;
  const gap = (cost - bound) / Math.abs(cost);
  return Number.isFinite(gap) ? gap : 1;
}

/** Sets the fallbacks' rows apart from the winners'. */
export function splitRows({ fallbacks }: Auction, rows: PlanRow[]): Pick<Outcome, 'plan' | 'fallbacks'> {
  const plan = rows.filter(({ bidder }) => bidder !== FALLBACK_BIDDER);
  if (!fallbacks) return { plan };
  return {
    plan,
    fallbacks: rows.flatMap(({ bidder, unit, ...row }) =>
      bidder === FALLBACK_BIDDER ? { name: unit, ...row } : [],
    ),
  };
}

/**
 * What the buyer would pay for one plan under Groves rewards, under pay-as-bid, and under a uniform marginal price
 * with a make-whole payment to each bidder whose takings over the round fall short of its costs.
 * `takings` are at the marginal prices, in the order of the awards.
 */
export function comparePricing(
  { awards, fallbacks }: Pick<Outcome, 'awards' | 'fallbacks'>,
  takings: ArrayLike<number>,
  toBackstop: number,
): Pricing {
  const sum = (amount: (award: Award, index: number) => number): number =>
    awards.reduce((total, award, index) => total + amount(award, index), 0);
  const toFallbacks = fallbacks?.reduce((total, { ownCost }) => total + ownCost, 0);
  const ruleCost = (toBidders: number): Pricing['groves'] => ({
    toBidders,
    toBackstop,
    ...(toFallbacks !== undefined && { toFallbacks }),
    total: toBidders + toBackstop + (toFallbacks ?? 0),
  });
  const makeWhole = sum(({ ownCost }, index) => Math.max(0, ownCost - takings[index]));
  return {
    groves: ruleCost(sum(({ payment }) => Number(payment))),
    payAsBid: ruleCost(sum(({ ownCost }) => ownCost)),
    uniform: { ...ruleCost(sum((_, index) => takings[index]) + makeWhole), makeWhole },
    caveat: CAVEAT,
  };
}

/**
 * How much of the bill the reserve price set. `backstopAvoided` gives what the plan without a pivotal bidder pays the
 * backstop beyond what the main plan does: that much of the bidder's payment rises and falls with the reserve price.
 */
export function reservePriceEffectOf(
  awards: Award[],
  { groves }: Pricing,
  backstopAvoided: (awardIndex: number) => number,
): Pick<Outcome, 'reservePriceEffect'> {
  const bidders = awards.flatMap(({ bidder, pivotal, payment }, index) =>
    pivotal ? { bidder, amount: Math.max(0, Math.min(Number(payment), backstopAvoided(index))) } : [],
  );
  if (bidders.length === 0) return {};
  const inPayments = bidders.reduce((sum, { amount }) => sum + amount, 0);
  const share = groves.total > 0 ? Math.min(1, (inPayments + groves.toBackstop) / groves.total) : 0;
  return { reservePriceEffect: { bidders, inPayments, share } };
}
