import fc from 'fast-check';
import loadHighs from 'highs';
import type { Auction, HotSchedule } from '@powergavel/contracts';
import { clear } from '../clearing/clear';
import { dispatch } from '../levels/dispatch';
import { createLevelMarket } from '../levels/market';
import { limitedAuctions } from '../test-support/limited-auctions';
import { auctionWith, expectNear, smallAuctions, wholeNumber } from '../test-support/small-auctions';
import type { LevelMarket } from '../levels/types';
import { createHotStartSolver } from '.';
import { Committer } from './committer';
import { kindsOf, unitsOf } from './kinds';

const withTwins = (auction: Auction): Auction => ({
  ...auction,
  bids: auction.bids.map((bid, k) => ({ ...auction.bids[k % 4], bidder: bid.bidder, unit: bid.unit })),
});
const tenUnits = fc.oneof(smallAuctions('hot-start', 10), smallAuctions('hot-start', 10).map(withTwins));
const withNewTerms = limitedAuctions('hot-start', 9);

/** The whole problem as a mixed-integer programme: y wins, u is up, p is output, and s is the backstop's. */
function programmeOf({ bids, demand, periodHours, reservePrice }: LevelMarket) {
  const term = (factor: number, name: string) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`;
  const objective = bids.map(({ D }, k) => term(D, `y${k}`));
  const binaries = bids.map((_, k) => `y${k}`);
  const rows: string[] = [];
  demand.levels.forEach((mw, x) => {
    const hours = demand.shares[x] * periodHours;
    objective.push(term(hours * reservePrice, `s${x}`));
    rows.push(`s${x} + ${bids.map((_, k) => `p${k}_${x}`).join(' + ')} >= ${mw}`);
    bids.forEach(({ b, c, pMin, pMax }, k) => {
      const [u, p] = [`u${k}_${x}`, `p${k}_${x}`];
      objective.push(term(hours * b, u), term(hours * c, p));
      rows.push(`${u} - y${k} <= 0`, `${p} - ${pMin} ${u} >= 0`, `${p} - ${pMax} ${u} <= 0`);
      binaries.push(u);
    });
  });
  return ['Minimize', ...objective, 'Subject To', ...rows, 'Binary', ...binaries, 'End'].join('\n');
}

describe('committing one level', () => {
  test('finds the cheapest units, and bounds them when its branches run out', () => {
    const property = fc.property(tenUnits, wholeNumber(0, 130), (auction, mw) => {
      const market = createLevelMarket(auction);
      let least = Infinity;
      for (let set = 0; set < 1024; set++) {
        least = Math.min(
          least,
          dispatch(
            market,
            [...market.bids.keys()].filter((unit) => set & (1 << unit)),
            mw,
          ).cost,
        );
      }
      const kinds = kindsOf(market);
      const committer = new Committer(kinds, market.periodHours * market.reservePrice);
      committer.offer(Int32Array.from(kinds, ({ units }) => units.length));
      for (const branches of [0, 2, 10_000]) {
        committer.commit(mw, branches);
        expect(committer.bound).toBeLessThanOrEqual(least + 1e-9);
        expect(dispatch(market, unitsOf(kinds, committer.countsUp()), mw).cost).toBeLessThan(
          committer.cost + 1e-3,
        );
      }
      expectNear(dispatch(market, unitsOf(kinds, committer.countsUp()), mw).cost, least);
      expect(committer.bound).toBeGreaterThan(least - 1e-3);
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });
});

describe('the hot-start search above the exact range', () => {
  test('finds the exact optimum of small auctions, and its bound is true and close', () => {
    const gaps: number[] = [];
    const property = fc.property(fc.oneof(tenUnits, withNewTerms), (auction) => {
      const market = createLevelMarket(auction);
      const solver = createHotStartSolver(market);
      const exact = solver.solveExactly();
      const main = solver.search();
      expectNear(main.cost, exact.main.cost);
      const without = solver.searchWithout(0, main);
      expectNear(without.cost, exact.without[0].cost);
      expect((without.schedule as HotSchedule).units.map((unit) => market.owner[unit])).not.toContain(0);
      const { main: bound, without: bounds } = solver.lowerBound(main);
      exact.without.forEach(({ cost }, bidder) => expect(bounds[bidder]).toBeLessThanOrEqual(cost));
      expect(bound).toBeLessThanOrEqual(exact.main.cost + 1e-9);
      gaps.push((main.cost - bound) / Math.abs(main.cost));
    });
    fc.assert(property, { seed: 3, numRuns: 12 });
    expect(gaps.filter((gap) => gap > 0.01).length).toBeLessThanOrEqual(1);
  });

  test('matches HiGHS on 24 units, with a bound below its optimum', async () => {
    const highs = await loadHighs();
    for (const auction of fc.sample(smallAuctions('hot-start', 24), { seed: 4, numRuns: 2 })) {
      const market = createLevelMarket(auction);
      const solver = createHotStartSolver(market);
      const { Status, ObjectiveValue } = highs.solve(programmeOf(market), { mip_rel_gap: 0 });
      const main = solver.search();
      expect([solver.exact, Status]).toEqual([false, 'Optimal']);
      expectNear(main.cost, ObjectiveValue, 1e-6);
      expect(solver.lowerBound(main).main).toBeLessThanOrEqual(ObjectiveValue + 1e-6);
    }
  });

  const large = (series: number[], bid: (k: number) => object) =>
    auctionWith({
      model: 'hot-start',
      demand: { kind: 'history', series },
      bids: Array.from({ length: 30 }, (_, k) => ({ bidder: `owner-${k % 3}`, ...bid(k) })),
    });

  test.each([
    ['identical units', large([25, 95], () => ({ c: 2, D: 1, pMin: 10, pMax: 10 })), 10 + (60 + 200) / 2],
    ['no demand', large([0], (k) => ({ c: k, D: 1, pMax: 10 })), 0],
    ['no unit of use', large([10], (k) => ({ c: 100, b: k, pMax: 10 })), 1000],
    ['too little capacity', large([1000], () => ({ c: 1, pMax: 10 })), 300 + 70_000],
    ['units that are paid to run', large([5], (k) => ({ c: -1, D: k + 0.5, pMax: 10 })), -50],
    ['a unit far larger than demand', large([5, 9], (k) => ({ c: k + 1, D: 1, pMax: k ? 3 : 1e9 })), 8],
  ])('clears %s', (_, auction, cost) => {
    const { costPerPeriod, expectedCost, lowerBound, optimal, awards } = clear(auction).outcome;
    expect(optimal).toBe(false);
    expectNear(costPerPeriod, cost);
    expectNear(lowerBound, expectedCost, 0.01);
    for (const { surplus } of awards) expect(surplus).toBeGreaterThanOrEqual(0);
  });
});
