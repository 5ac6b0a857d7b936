import fc from 'fast-check';
import { type Auction, auctionSchema, type Bid, unitsOnOffer } from '@powergavel/contracts';
import { describeWithShared, readSharedJson } from '@powergavel/testing';
import { clear } from '../clearing/clear';
import { demandProfile } from '../demand-profile';
import { createLevelMarket } from '../levels/market';
import { replayPath } from '../settlement';
import { limitedAuctions } from '../test-support/limited-auctions';
import { TABLE_1, TABLE_1_UNITS } from '../test-support/paper-tables';
import { auctionWith, expectNear, smallAuctions } from '../test-support/small-auctions';
import { createHotStartSolver } from '.';

const subsets = (bids: Bid[]) =>
  bids.reduce((sets, bid) => sets.flatMap((set) => [set, [...set, bid]]), [[]] as Bid[][]);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

function periodCost({ periodHours, reservePrice }: Auction, up: Bid[], mw: number) {
  const floor = (bid: Bid) => (bid.c < 0 ? bid.pMax : bid.pMin);
  let rest = Math.max(0, mw - sum(up.map(floor)));
  let cost = 0;
  for (const bid of up.toSorted((a, b) => a.c - b.c)) {
    const more = Math.min(rest, bid.pMax - floor(bid));
    rest -= more;
    cost += bid.b + bid.c * (floor(bid) + more);
  }
  return periodHours * (cost + reservePrice * rest);
}

function bruteForce(auction: Auction, bids: Bid[]) {
  const { shares, ...profile } = demandProfile(auction.demand);
  const levels = profile.means ?? profile.levels;
  const cheapestAt = (winners: Bid[], mw: number) =>
    Math.min(...subsets(winners).map((up) => periodCost(auction, up, mw)));
  return Math.min(
    ...subsets(bids).map(
      (winners) =>
        sum(winners.map(({ D }) => D)) + sum(levels.map((mw, x) => shares[x] * cheapestAt(winners, mw))),
    ),
  );
}

const hotStart = (series: number[], bids: object[], terms = {}) =>
  auctionWith({ model: 'hot-start', demand: { kind: 'history', series }, bids, ...terms });

describe('the exact hot-start search', () => {
  test("reproduces Table 1's 18 costs, and its outputs where they do not tie", () => {
    const demand = TABLE_1.map((row) => row.demand);
    const auction = hotStart(demand, TABLE_1_UNITS);
    const { outcome, plans } = clear(auction);
    const places = auction.bids.map(({ unit }) => outcome.plan.findIndex((row) => row.unit === unit));
    const outputs = Array.from(
      replayPath(auction, plans.main, { demand, initiallyUp: [] }, 0),
      ({ output }) => places.map((place) => output[place]),
    );
    expect(outputs.map((output) => sum(output.map((mw, k) => mw * TABLE_1_UNITS[k].c)))).toEqual(
      TABLE_1.map(({ cost }) => cost),
    );
    const untied = (_: unknown, row: number) => ![4, 13].includes(demand[row]);
    expect(outputs.filter(untied)).toEqual(TABLE_1.filter(untied).map(({ output }) => output));
  });

  test('writes each commitment as runs of units up and down', () => {
    expect(clear(hotStart([0, 2, 10, 12, 18], TABLE_1_UNITS)).plans.main).toEqual({
      model: 'hot-start',
      units: [0, 2, 1],
      up: [
        [0, 3],
        [0, 2, 1],
        [1, 2],
        [1, 1, 1],
        [2, 1],
      ],
    });
    expect(clear(hotStart([1, 2], [])).plans.main).toMatchObject({ units: [], up: [[], []] });
  });

  test.each([
    ['plain bids', smallAuctions('hot-start', 5)],
    ['mean rounding and fallbacks', limitedAuctions('hot-start', 4)],
  ])('agrees with brute force on %s, with and without each bidder', (_, auctions) => {
    const property = fc.property(auctions, (auction) => {
      const { costPerPeriod, awards, optimal } = clear(auction).outcome;
      const { horizon } = createLevelMarket(auction);
      expect(optimal).toBe(true);
      expectNear(costPerPeriod, bruteForce(auction, unitsOnOffer(auction)));
      for (const { bidder, costWithout } of awards) {
        const rivals = unitsOnOffer(auction).filter((bid) => bid.bidder !== bidder);
        expectNear(costWithout / horizon, bruteForce(auction, rivals));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('keeps a fallback up at every level, for the metered demand that may need it', () => {
    const auction = hotStart([2, 8], [{ c: 1, pMax: 10 }], {
      fallbacks: [{ name: 'imports', c: 50, pMax: 5 }],
    });
    expect(clear(auction).outcome.fallbacks).toMatchObject([{ upAtLevels: [2, 8], ownCost: 0 }]);
  });

  test('reaches 16 units at 200 levels and 18 at 100', () => {
    const isExact = (units: number, levelCount: number) => {
      const bids = Array.from({ length: units }, (_, c) => ({ c, pMax: 10 }));
      const auction = auctionWith({ model: 'hot-start', demand: { kind: 'binomial', levelCount }, bids });
      return createHotStartSolver(createLevelMarket(auction)).exact;
    };
    expect([isExact(16, 200), isExact(18, 100), isExact(19, 100), isExact(40, 1)]).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('commits units at a level that never recurs, but wins none for it', () => {
    const demand = {
      kind: 'markov',
      levels: [5, 20],
      transitions: [
        [1, 0],
        [1, 0],
      ],
    };
    const bids = [
      { c: 1, pMax: 10 },
      { c: 2, pMax: 10 },
    ];
    const { plan } = clear(auctionWith({ model: 'hot-start', demand, bids })).outcome;
    expect(plan).toMatchObject([{ unit: 'unit-1', upAtLevels: [5, 20] }]);
  });

  test('leaves all to the backstop when there are no bids, or no unit is worth its standby charge', () => {
    for (const bids of [[], [{ c: 1, pMax: 10, D: 1000 }]]) {
      expect(clear(hotStart([4, 6], bids)).outcome).toMatchObject({ plan: [], costPerPeriod: 500 });
    }
  });

  test('charges standby by the period, whatever its length', () => {
    const { outcome } = clear(hotStart([10], [{ c: 2, b: 4, D: 7, pMax: 10 }], { periodHours: 0.5 }));
    expect(outcome.costs).toEqual({ energy: 100, noLoad: 20, startUp: 70, backstop: 0 });
  });

  test('takes a capacity within 1e-6 MW of demand as enough', () => {
    const bids = [0.1, 0.7, 5].map((pMax, c) => ({ c, pMax, D: 0.01 }));
    expect(clear(hotStart([0.8000005], bids, { reservePrice: 1e9 })).outcome.plan).toHaveLength(2);
  });

  test('breaks a tie between identical bids by the seed, not by arrival', () => {
    const twins = hotStart([5], Array(4).fill({ c: 3, D: 1, pMax: 10 }));
    const winner = (auction: Auction) =>
      clear(auction)
        .outcome.plan.map(({ unit }) => unit)
        .join();
    const bySeed = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => {
      expect(winner({ ...twins, seed, bids: twins.bids.toReversed() })).toBe(winner({ ...twins, seed }));
      return winner({ ...twins, seed });
    });
    expect(new Set(bySeed).size).toBeGreaterThan(1);
  });
});

describeWithShared('the hot-start cases with known answers', () => {
  test.each(['paper-hot-start', 'hot-start-9'])('%s', (name) => {
    const answer = readSharedJson('cases', 'answers.json')[name];
    const { outcome } = clear(auctionSchema.parse(readSharedJson('cases', `${name}.json`)));
    expectNear(outcome.expectedCost, answer.expectedCost);
    expect(outcome.awards).toHaveLength(Object.keys(answer.costWithout).length);
    for (const { bidder, costWithout } of outcome.awards) expectNear(costWithout, answer.costWithout[bidder]);
  });
});
