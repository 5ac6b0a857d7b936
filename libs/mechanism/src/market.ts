import { createHash } from 'node:crypto';
import { type Auction, type Bid, geometricSum, sortBids } from '@powergavel/contracts';
import { createDemandModel } from './demand';
import type { Market } from './types';

const DEFAULT_SEED = 0;

function tieRanks(bids: Bid[], seed: string): Int32Array {
  const hashes = bids.map(({ bidder, unit }) =>
    createHash('sha256')
      .update(JSON.stringify([seed, bidder, unit]))
      .digest('hex'),
  );
  const ranks = new Int32Array(bids.length);
  Array.from(bids.keys())
    .sort((a, b) => (hashes[a] < hashes[b] ? -1 : 1))
    .forEach((unit, rank) => (ranks[unit] = rank));
  return ranks;
}

export function createMarket(auction: Auction): Market {
  const bids = sortBids(auction.bids);
  const bidders = [...new Set(bids.map(({ bidder }) => bidder))];
  const bidderIndex = new Map(bidders.map((bidder, index) => [bidder, index]));
  const seed = String(auction.seed ?? DEFAULT_SEED);
  const tieRank = tieRanks(bids, seed);
  return {
    bids,
    bidders,
    owner: Int32Array.from(bids, ({ bidder }) => bidderIndex.get(bidder)!),
    tieRank,
    meritOrder: Int32Array.from(bids.keys()).sort((a, b) => bids[a].c - bids[b].c || tieRank[a] - tieRank[b]),
    demand: createDemandModel(auction.demand),
    seed,
    periodHours: auction.periodHours,
    reservePrice: auction.reservePrice,
    discount: auction.discount,
    horizon: geometricSum(auction.discount, auction.periods),
  };
}
