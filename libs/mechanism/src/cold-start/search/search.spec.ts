import { auctionWith, expectNear } from '../../test-support/small-auctions';
import { ExactSearch } from '../exact';
import { type Fleet, stockWithout } from '../fleet';
import { costOfPlan, type Plan, scheduleOf } from '../plan';
import { obeysRules } from '../test-support/brute-force';
import { prepare, sample } from '../test-support/small-fleets';
import { searchAfresh, searchWithin } from '.';
import { Ladder } from './ladder';
import { Proposals } from './proposals';
import { Random } from './random';

/** A hundredth of what a clearing spends, since Jest runs this code slowly. */
const WORK = 5e6;

function isLegal(fleet: Fleet, plan: Plan) {
  const rows = scheduleOf(fleet, plan).tiers.flatMap((tier) => tier.units.map((unit) => ({ ...tier, unit })));
  return obeysRules(
    rows.map(({ unit }) => fleet.market.bids[unit]),
    rows,
  );
}

describe('the large search', () => {
  test('keeps a legal plan and its true cost through any run of moves', () => {
    for (const auction of sample(14, 20)) {
      const { fleet, grid } = prepare(auction);
      const space = { fleet, grid, stock: fleet.stock, work: 0 };
      const ladder = new Ladder(space);
      ladder.load([]);
      const proposals = new Proposals(space, ladder, new Random(1));
      for (let move = 0; move < 400; move++) {
        proposals.focus = { first: 0, last: ladder.rungs.length - 1 };
        proposals.step(move % 2 === 0 ? 200 : 0);
        if (!isLegal(fleet, ladder.plan())) throw new Error(`Move ${move} broke a rule`);
        expectNear(ladder.cost, costOfPlan(fleet, ladder.plan()), 1e-5);
      }
    }
  });

  test('finds the exact optimum of at least 95% of small auctions, and of their counterfactuals', () => {
    const auctions = sample(9, 60);
    const found = { main: 0, without: 0 };
    for (const auction of auctions) {
      const { fleet, grid } = prepare(auction);
      const exact = new ExactSearch(fleet);
      const isOptimal = (plan: Plan, stock: Int32Array) => {
        const optimum = costOfPlan(fleet, exact.best(stock));
        const excess = (costOfPlan(fleet, plan) - optimum) / Math.max(1, Math.abs(optimum));
        expect(isLegal(fleet, plan)).toBe(true);
        expect(excess).toBeGreaterThan(-1e-9);
        return excess < 1e-9;
      };
      const main = searchAfresh(fleet, grid, 0, WORK);
      const others = stockWithout(fleet, 0);
      found.main += Number(isOptimal(main, fleet.stock));
      found.without += Number(isOptimal(searchWithin(fleet, grid, main, others, WORK), others));
    }
    expect(found.main).toBeGreaterThanOrEqual(0.95 * auctions.length);
    expect(found.without).toBeGreaterThanOrEqual(0.95 * auctions.length);
  });

  test.each([64, 4])(
    'leaves out units that are free to keep and never run, on a grid of %i prices',
    (gridPrices) => {
      const bids = Array.from({ length: 30 }, (_, k) => ({ c: k + 1, pMax: 10 }));
      const { fleet, grid } = prepare(
        auctionWith({ demand: { kind: 'history', series: [15, 42] }, bids }),
        gridPrices,
      );
      const plan = searchAfresh(fleet, grid, 0, WORK);
      expect(plan.flatMap(({ kinds }) => kinds).sort()).toEqual([0, 1, 2, 3, 4]);
    },
  );

  test.each([
    ['one level', { kind: 'history', series: [95] }],
    ['no demand', { kind: 'history', series: [0, 0] }],
    ['far too much demand', { kind: 'fitted', series: [900, 1000, 950] }],
  ])('matches the exact search with %s', (_, demand) => {
    const bids = Array.from({ length: 12 }, (_, k) => ({
      c: 3 * k - 4,
      b: 20 + k,
      D: 9,
      pMin: k,
      pMax: 12 + k,
    }));
    const { fleet, grid } = prepare(auctionWith({ demand, bids }));
    const optimum = costOfPlan(fleet, new ExactSearch(fleet).best(fleet.stock));
    expectNear(costOfPlan(fleet, searchAfresh(fleet, grid, 0, WORK)), optimum);
  });
});
