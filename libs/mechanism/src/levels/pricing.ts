import { NO_BIDDER } from '../market';
import { dispatch } from './dispatch';
import type { LevelMarket, RunningState } from './types';

/** Over the round: each bidder's takings at the marginal price, and the backstop's. */
export function marginalTakings(
  market: LevelMarket,
  states: RunningState[],
): { takings: Float64Array; toBackstop: number } {
  const takings = new Float64Array(market.bidders.length);
  let toBackstop = 0;
  for (const { level, share, up } of states) {
    const period = dispatch(market, up, market.demand.loads[level]);
    const perMw = market.horizon * share * market.periodHours * period.price;
    for (let k = 0; k < up.length; k++) {
      const bidder = market.owner[up[k]];
      if (bidder !== NO_BIDDER) takings[bidder] += perMw * period.output[up[k]];
    }
    toBackstop += perMw * period.backstop;
  }
  return { takings, toBackstop };
}
