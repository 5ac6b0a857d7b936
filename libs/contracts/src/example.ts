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

const WIND = [92, 88, 85, 80, 72, 60, 48, 35, 24, 18, 15, 14, 16, 20, 22, 20, 18, 22, 34, 50, 66, 78, 86, 90];
const LOAD = [
  310, 292, 284, 280, 288, 322, 405, 488, 520, 512, 498, 490, 482, 476, 484, 516, 574, 618, 604, 560, 498,
  436, 378, 334,
];

/** An invented winter day, with a unit of each common kind. */
export const DAY_AHEAD_EXAMPLE: Auction = {
  model: 'day-ahead',
  periods: 24,
  periodHours: 1,
  discount: 1,
  reservePrice: 1000,
  currency: 'USD',
  demand: { kind: 'profile', series: LOAD, spinningReserve: LOAD.map((mw) => Math.round(mw / 20)) },
  fallbacks: [{ name: 'imports', c: 140, pMax: 250 }],
  bids: [
    {
      bidder: 'steam-works',
      unit: 'coal',
      c: 24,
      D: 9000,
      pMin: 110,
      pMax: 260,
      b: 500,
      steps: [{ above: 200, c: 29 }],
      minUpHours: 10,
      minDownHours: 8,
      rampUp: 50,
      rampDown: 60,
      initial: { up: true, hours: 30, output: 200 },
    },
    {
      bidder: 'gas-works',
      unit: 'combined-cycle',
      c: 38,
      D: 2500,
      pMin: 80,
      pMax: 220,
      b: 350,
      steps: [{ above: 180, c: 46 }],
      startCosts: [{ downHours: 8, D: 4200 }],
      minUpHours: 4,
      minDownHours: 3,
      rampUp: 90,
      rampDown: 90,
      startLimit: 120,
      initial: { up: false, hours: 4 },
    },
    { bidder: 'gas-works', unit: 'turbine', c: 72, D: 400, pMin: 15, pMax: 70, b: 90 },
    { bidder: 'peak-power', unit: 'engines', c: 64, D: 250, pMin: 10, pMax: 90, b: 60, stopCost: 50 },
    { bidder: 'peak-power', unit: 'oil', c: 125, D: 300, pMin: 20, pMax: 80, b: 100, minUpHours: 2 },
    {
      bidder: 'wind-farm',
      unit: 'wind',
      c: 0,
      D: 0,
      pMin: 0,
      pMax: 100,
      b: 0,
      available: WIND,
      givesReserve: false,
    },
  ],
};
