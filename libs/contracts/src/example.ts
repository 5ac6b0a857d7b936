import type { Auction } from './auction';

/** The four generators and the demand chain of McGuire (1997), Appendix 2. The reserve price is ours. */
export const PAPER_AUCTION: Auction = {
  model: 'cold-start',
  periods: 500,
  periodHours: 1,
  discount: 0.9,
  reservePrice: 1000,
  currency: 'USD',
  demand: { kind: 'binomial', levelCount: 40 },
  bids: [
    { bidder: 'bidder-1', unit: 'unit-1', c: 3, D: 600, pMin: 2, pMax: 10, b: 0 },
    { bidder: 'bidder-2', unit: 'unit-2', c: 4, D: 600, pMin: 3, pMax: 10, b: 0 },
    { bidder: 'bidder-3', unit: 'unit-3', c: 5, D: 500, pMin: 5, pMax: 10, b: 0 },
    { bidder: 'bidder-4', unit: 'unit-4', c: 6, D: 400, pMin: 7, pMax: 10, b: 0 },
  ],
};
