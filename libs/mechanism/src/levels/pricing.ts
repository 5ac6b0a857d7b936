import { type Award, MW_TOLERANCE, type Pricing } from '@powergavel/contracts';
import { type Dispatch, dispatch, forcedOutput } from './dispatch';
import type { LevelMarket, RunningState } from './types';

const CAVEAT =
  'The same bids and the same plan are priced under each rule. Only Groves rewards make true costs the best bid: ' +
  'under the other two, bidders would bid otherwise, so their figures are no forecast.';

/** What the last MW cost: the backstop's price, or c of the dearest unit above its floor, or 0 if there is none. */
function marginalPrice(market: LevelMarket, up: ArrayLike<number>, { output, backstop }: Dispatch): number {
  if (backstop > 0) return market.reservePrice;
  let price = 0;
  for (let k = 0; k < up.length; k++) {
    const bid = market.bids[up[k]];
    if (bid.c > price && output[up[k]] > forcedOutput(bid) + MW_TOLERANCE) price = bid.c;
  }
  return price;
}

/** Over the round: each bidder's takings at the marginal price, and the backstop's. */
function marginalTakings(
  market: LevelMarket,
  states: RunningState[],
): { takings: Float64Array; toBackstop: number } {
  const takings = new Float64Array(market.bidders.length);
  let toBackstop = 0;
  for (const { level, share, up } of states) {
    const period = dispatch(market, up, market.demand.levels[level]);
    const perMw = market.horizon * share * market.periodHours * marginalPrice(market, up, period);
    for (let k = 0; k < up.length; k++) takings[market.owner[up[k]]] += perMw * period.output[up[k]];
    toBackstop += perMw * period.backstop;
  }
  return { takings, toBackstop };
}

/**
 * What the buyer would pay for one plan under Groves rewards, under pay-as-bid, and under a uniform marginal price
 * with a make-whole payment to each bidder whose takings over the round fall short of its costs.
 */
export function comparePricing(market: LevelMarket, states: RunningState[], awards: Award[]): Pricing {
  const { takings, toBackstop } = marginalTakings(market, states);
  const takingsOf = new Map(market.bidders.map((bidder, index) => [bidder, takings[index]]));
  const sum = (amount: (award: Award) => number): number =>
    awards.reduce((total, award) => total + amount(award), 0);
  const ruleCost = (toBidders: number): Pricing['groves'] => ({
    toBidders,
    toBackstop,
    total: toBidders + toBackstop,
  });
  const makeWhole = sum(({ bidder, ownCost }) => Math.max(0, ownCost - takingsOf.get(bidder)!));
  return {
    groves: ruleCost(sum(({ payment }) => Number(payment))),
    payAsBid: ruleCost(sum(({ ownCost }) => ownCost)),
    uniform: { ...ruleCost(sum(({ bidder }) => takingsOf.get(bidder)!) + makeWhole), makeWhole },
    caveat: CAVEAT,
  };
}
