import fc from 'fast-check';
import type { Auction } from '@powergavel/contracts';
import { createLevelMarket } from '../../levels/market';
import { limitedAuctions } from '../../test-support/limited-auctions';
import { auctionWith, expectNear } from '../../test-support/small-auctions';
import { ExactSearch } from '../exact';
import { createFleet, type Fleet, mayTake, stockWithout } from '../fleet';
import { ALWAYS } from '../pairs';
import { costOfPlan, type Plan, scheduleOf, solutionOf } from '../plan';
import { obeysRules } from '../test-support/brute-force';
import { sample } from '../test-support/small-fleets';
import { LargeSearch } from '.';
import { mend } from './mend';
import { prune } from './prune';
import { sampleOf } from './sample';
import { valueAtRank } from './selection';

/** Enough for a short survey and a few scans; and too little for more than one quick scan. */
const [WORK, LITTLE_WORK] = [3.2e7, 1];

function prepare(auction: Auction) {
  const fleet = createFleet(createLevelMarket(auction));
  return { fleet, search: new LargeSearch(fleet) };
}

function isLegal(fleet: Fleet, plan: Plan, stock: Int32Array) {
  const left = stock.slice();
  const suits = plan.every(({ pair, kinds }) =>
    kinds.every((kind) => left[kind]-- > 0 && mayTake(fleet, kind, pair)),
  );
  const rows = scheduleOf(fleet, plan).tiers.flatMap((tier) => tier.units.map((unit) => ({ ...tier, unit })));
  const order = rows.map(({ unit }) => fleet.market.bids[unit]);
  return suits && obeysRules(order, rows);
}

const withLimits = (numRuns: number) => fc.sample(limitedAuctions('cold-start', 9), { seed: 9, numRuns });

describe('the large search', () => {
  test.each([
    ['plain bids', sample(9, 15)],
    ['steps, stops, minimum times, mean rounding and fallbacks', withLimits(25)],
  ])('finds the optimum of small auctions, and of their counterfactuals, with %s', (_, auctions) => {
    for (const auction of auctions) {
      const { fleet, search } = prepare(auction);
      const exact = new ExactSearch(fleet);
      const others = stockWithout(fleet, 0);
      const main = search.afresh(0, WORK);
      const without = search.within(search.originAt(main), others, WORK, 0);
      expect([isLegal(fleet, main, fleet.stock), isLegal(fleet, without, others)]).toEqual([true, true]);
      expectNear(solutionOf(fleet, main).cost, solutionOf(fleet, exact.best(fleet.stock)).cost);
      expectNear(solutionOf(fleet, without).cost, solutionOf(fleet, exact.best(others)).cost);
    }
  });

  test('keeps the rules in a quick counterfactual, which is no dearer than the main plan mended', () => {
    for (const auction of withLimits(40)) {
      const { fleet, search } = prepare(auction);
      const origin = search.originAt(new ExactSearch(fleet).best(fleet.stock));
      const others = stockWithout(fleet, 0);
      const [mended, found] = [
        mend(fleet, origin.plan, others),
        search.within(origin, others, LITTLE_WORK, 0),
      ];
      expect([isLegal(fleet, mended, others), isLegal(fleet, found, others)]).toEqual([true, true]);
      expect(costOfPlan(fleet, found)).toBeLessThanOrEqual(costOfPlan(fleet, mended) + 1e-9);
    }
  });

  test('leaves out units that are free to keep and never run', () => {
    const bids = Array.from({ length: 30 }, (_, k) => ({ c: k + 1, pMax: 10 }));
    const { search } = prepare(auctionWith({ demand: { kind: 'history', series: [15, 42] }, bids }));
    const kinds = search.afresh(0, WORK).flatMap((tier) => tier.kinds);
    expect(kinds.sort()).toEqual([0, 1, 2, 3, 4]);
  });

  test('spares no unit in pruning that the plan is cheaper without', () => {
    let dropped = 0;
    for (const auction of [...sample(9, 40), ...withLimits(40)]) {
      const { fleet } = prepare(auction);
      const kinds = Array.from(fleet.kindOf);
      const [{ kinds: kept } = { kinds: [] }] = prune(fleet, [{ pair: ALWAYS, kinds }]);
      const costOf = (units: number[]) => costOfPlan(fleet, [{ pair: ALWAYS, kinds: units }]);
      expect(costOf(kept)).toBeLessThanOrEqual(costOf(kinds) + 1e-9);
      kept.forEach((_, place) => expect(costOf(kept.toSpliced(place, 1))).toBeGreaterThan(costOf(kept)));
      dropped += kinds.length - kept.length;
    }
    expect(dropped).toBeGreaterThan(40);
  });

  test('selects the value that sorting would put at a rank, among ties and infinities', () => {
    const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ noNaN: true }));
    fc.assert(
      fc.property(fc.array(value, { minLength: 1, maxLength: 60, size: 'max' }), fc.nat(), (values, draw) => {
        const rank = draw % values.length;
        const found = valueAtRank(Float64Array.from([...values, -Infinity]), values.length, rank);
        return found === values.toSorted((a, b) => (a < b ? -1 : +(a > b)))[rank];
      }),
      { seed: 1, numRuns: 500 },
    );
  });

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
    const { fleet, search } = prepare(auctionWith({ demand, bids }));
    const optimum = costOfPlan(fleet, new ExactSearch(fleet).best(fleet.stock));
    expectNear(costOfPlan(fleet, search.afresh(0, WORK)), optimum);
  });

  test("surveys a large fleet on a sample that has the fleet's capacity", () => {
    const bids = Array.from({ length: 900 }, (_, k) => ({ c: k / 20, D: 70 * (k % 5), pMax: 5 + (k % 7) }));
    const { fleet } = prepare(auctionWith({ demand: { kind: 'history', series: [900, 4000] }, bids }));
    const capacityOf = (stock: ArrayLike<number>) =>
      fleet.capacity.reduce((sum, mw, kind) => sum + mw * stock[kind], 0);
    const stock = sampleOf(fleet, fleet.stock);
    expect(stock.filter((units) => units > 0).length).toBeLessThan(250);
    expectNear(capacityOf(stock), capacityOf(fleet.stock));
  });
});
