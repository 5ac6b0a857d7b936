import { type Auction, auctionSchema, parseInput, type ProfileDemand } from '@powergavel/contracts';
import { type DayAheadSize, randomDayAhead } from '@powergavel/testing';
import { createMarket } from '../../market';
import { createProblem } from '../create-problem';

export const isValid = (file: object) => auctionSchema.safeParse(file).success;

export const drawAuction = (seed: number, size: DayAheadSize): Auction =>
  parseInput(auctionSchema, randomDayAhead(seed, size, isValid));

export const roundOf = (series: number[], bids: object[], terms: object = {}): Auction =>
  parseInput(auctionSchema, {
    model: 'day-ahead',
    periods: series.length,
    reservePrice: 1000,
    demand: { kind: 'profile', series },
    bids: bids.map((bid, k) => ({ bidder: `bidder-${k}`, unit: 'unit', D: 0, pMin: 0, ...bid })),
    ...terms,
  });

export const problemOf = (auction: Auction) =>
  createProblem(createMarket(auction), auction.demand as ProfileDemand);

export const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
