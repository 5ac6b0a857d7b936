import type { Auction } from '@powergavel/contracts';
import { createMarket } from '../market';
import { createDemandModel } from './demand';
import type { LevelMarket } from './types';

export function createLevelMarket(auction: Auction): LevelMarket {
  const market = createMarket(auction);
  const { bids, tieRank } = market;
  return {
    ...market,
    meritOrder: Int32Array.from(bids.keys()).sort((a, b) => bids[a].c - bids[b].c || tieRank[a] - tieRank[b]),
    demand: createDemandModel(auction.demand),
  };
}
