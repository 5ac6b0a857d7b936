import type { Auction, Clearing, Settled, SettlementRequest } from '@powergavel/contracts';
import { createLevelMarket } from '../levels/market';
import type { LevelModel } from '../levels/model';
import { settleRuns } from './books';
import { notesOn } from './notes';
import { discountWeights, meteredRun, simulatedRuns } from './runs';

export function settle(
  model: LevelModel,
  auction: Auction,
  clearing: Clearing,
  request: SettlementRequest,
): Settled {
  const market = createLevelMarket(auction);
  const plans = request.basis === 'realised' ? clearing.plans : { ...clearing.plans, counterfactuals: [] };
  const runs =
    request.kind === 'simulated'
      ? simulatedRuns(model, market, plans, discountWeights(auction.discount, auction.periods), request)
      : [meteredRun(model, market, plans, discountWeights(auction.discount, request.series.length), request)];
  return settleRuns(
    auction,
    market,
    clearing,
    request,
    runs,
    notesOn(model, auction, market.demand, request),
  );
}
