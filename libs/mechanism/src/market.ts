import { createHash } from 'node:crypto';
import { type Auction, type Bid, geometricSum, unitsOnOffer } from '@powergavel/contracts';

/** The owner of a fallback: it is in every plan's choice, and gets no award. */
export const NO_BIDDER = -1;

/** An auction, ready for the mathematics of any model. */
export interface Market {
  /** The bids in canonical order, then the fallbacks. Everywhere in the mechanism a unit is its index here. */
  bids: Bid[];
  /** In canonical order. */
  bidders: string[];
  /** For each unit, the index of its bidder, or NO_BIDDER. */
  owner: Int32Array;
  /** For each unit, its place when all are sorted by a hash of seed, bidder and unit. The lower wins a tie. */
  tieRank: Int32Array;
  seed: string;
  /** h, in hours. */
  periodHours: number;
  /** V, per MWh. */
  reservePrice: number;
  /** β, for one period. */
  discount: number;
  /** The sum of the discount factors over the round. */
  horizon: number;
  /** The multiple of their usual counted work that the large searches do. */
  effort: number;
}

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
  const bids = unitsOnOffer(auction);
  const bidders = [...new Set(bids.slice(0, auction.bids.length).map(({ bidder }) => bidder))];
  const bidderIndex = new Map(bidders.map((bidder, index) => [bidder, index]));
  const seed = String(auction.seed ?? DEFAULT_SEED);
  return {
    bids,
    bidders,
    owner: Int32Array.from(bids, ({ bidder }) => bidderIndex.get(bidder) ?? NO_BIDDER),
    tieRank: tieRanks(bids, seed),
    seed,
    periodHours: auction.periodHours,
    reservePrice: auction.reservePrice,
    discount: auction.discount,
    horizon: geometricSum(auction.discount, auction.periods),
    effort: auction.effort ?? 1,
  };
}

/** The units that are fallbacks, in the order of the terms. */
export function fallbacksOf({ owner }: Market): number[] {
  return Array.from(owner.keys()).filter((unit) => owner[unit] === NO_BIDDER);
}
