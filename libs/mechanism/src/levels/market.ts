import type { Auction } from '@powergavel/contracts';
import { blocksOf } from '../cost-curve';
import { createMarket } from '../market';
import { createDemandModel } from './demand';
import type { LevelMarket } from './types';

export function createLevelMarket(auction: Auction): LevelMarket {
  const market = createMarket(auction);
  const { bids, tieRank } = market;
  return {
    ...market,
    meritOrder: Int32Array.from(bids.keys()).sort((a, b) => bids[a].c - bids[b].c || tieRank[a] - tieRank[b]),
    supply: bids
      .flatMap((bid, unit) => blocksOf(bid).map((block) => ({ unit, ...block })))
      .sort((a, b) => a.price - b.price || tieRank[a.unit] - tieRank[b.unit]),
    demand: createDemandModel(auction.demand),
  };
}
