import fc from 'fast-check';
import { type Auction, type ColdSchedule, PAPER_AUCTION, unitsOnOffer } from '@powergavel/contracts';
import { clear } from '../../clearing/clear';
import { createLevelMarket } from '../../levels/market';
import { limitedAuctions } from '../../test-support/limited-auctions';
import { auctionWith, expectNear, smallAuctions } from '../../test-support/small-auctions';
import { createColdStartSolver } from '..';
import { everyPlan, obeysRules, plainCost } from '../test-support/brute-force';

const history = (...series: number[]) => ({ kind: 'history', series });
const outcomeOf = (fields: object) => clear(auctionWith(fields)).outcome;

function expectAgreementWithBruteForce(auction: Auction) {
  const { outcome, plans: found } = clear(auction);
  const plans = everyPlan(auction);
  const leastWithout = (absent?: string) =>
    plans.reduce(
      (least, { order, cost }) =>
        order.some(({ bidder }) => bidder === absent) ? least : Math.min(least, cost),
      Infinity,
    );
  const { tiers } = found.main as ColdSchedule;
  const winners = tiers.flatMap(({ units }) => units.map((unit) => unitsOnOffer(auction)[unit]));
  const triggers = tiers.flatMap((tier) => tier.units.map(() => tier));
  expect(obeysRules(winners, triggers)).toBe(true);
  expectNear(outcome.costPerPeriod, leastWithout());
  expectNear(outcome.costPerPeriod, plainCost(auction, winners, triggers));
  expectNear(
    Object.values(outcome.costs).reduce((a, b) => a + b),
    outcome.expectedCost,
  );
  for (const { bidder, costWithout, surplus } of outcome.awards) {
    expectNear(costWithout / createLevelMarket(auction).horizon, leastWithout(bidder));
    expect(surplus).toBeGreaterThanOrEqual(0);
  }
}

describe('the exact cold-start search', () => {
  const onFewLevels = (auction: Auction): Auction =>
    'series' in auction.demand ? { ...auction, demand: { ...auction.demand, levelCount: 5 } } : auction;

  test.each([
    [3, 60],
    [4, 8],
  ])('agrees with brute force on %i units, with and without each bidder', (units, numRuns) => {
    const auctions = smallAuctions('cold-start', units).map(onFewLevels);
    fc.assert(fc.property(auctions, expectAgreementWithBruteForce), { seed: units, numRuns });
  });

  test('agrees with brute force under steps, stop costs, minimum times, mean rounding and fallbacks', () => {
    const auctions = limitedAuctions('cold-start', 3).map(({ bids, fallbacks, ...terms }) =>
      onFewLevels({ ...terms, bids: bids.slice(fallbacks ? 1 : 0), fallbacks: fallbacks?.slice(0, 1) }),
    );
    fc.assert(fc.property(auctions, expectAgreementWithBruteForce), { seed: 1, numRuns: 50 });
  });

  test('keeps a unit up through a trough that is shorter than its minimum time down', () => {
    const stopsOf = (minDownHours: number) =>
      outcomeOf({ demand: history(8, 0, 0, 8), bids: [{ c: 1, b: 10, pMax: 10, minDownHours }] }).plan[0];
    expect([2, 2.5].map((hours) => stopsOf(hours).stopAtOrBelow)).toEqual([0, null]);
  });

  test('agrees with brute force where units are identical', () => {
    const withTwins = smallAuctions('cold-start', 3).map(({ bids: [first, second, third], ...terms }) =>
      onFewLevels({ ...terms, bids: [first, { ...first, bidder: second.bidder, unit: second.unit }, third] }),
    );
    fc.assert(fc.property(withTwins, expectAgreementWithBruteForce), { seed: 1, numRuns: 25 });
  });

  test("clears the paper's example", () => {
    const { outcome } = clear(PAPER_AUCTION);
    expectNear(outcome.costPerPeriod, 60.30088730027237);
    expect(outcome).toMatchObject({ optimal: true, gap: 0, lowerBound: outcome.expectedCost });
    expect(outcome.awards.map(({ payment }) => payment)).toEqual(['929.60', '828.72', '756.47', '578.54']);
  });

  test.each([
    [20, 10, true],
    [16, 40, true],
    [13, 100, true],
    [11, 200, true],
    [17, 40, false],
    [14, 100, false],
  ])('takes on %i different units at %i levels: %s', (units, levelCount, exact) => {
    const bids = Array.from({ length: units }, (_, k) => ({ c: k, pMax: 10 }));
    const market = createLevelMarket(auctionWith({ demand: { kind: 'binomial', levelCount }, bids }));
    expect(createColdStartSolver(market).exact).toBe(exact);
  });
});

describe('unusual auctions', () => {
  test('with no bids, the backstop serves everything', () => {
    expect(outcomeOf({ demand: history(4, 6), bids: [] })).toMatchObject({
      expectedCost: 10 * 5 * 100,
      optimal: true,
      plan: [],
      awards: [],
      backstopEnergyPerPeriod: 5,
    });
  });

  test('a lone bidder is pivotal, and is paid the reserve price', () => {
    const { awards } = outcomeOf({ demand: history(4, 6), bids: [{ c: 7, pMax: 10 }] });
    expect(awards).toMatchObject([{ ownCost: 350, payment: '5000.00', pivotal: true }]);
  });

  test('the backstop makes up for too little capacity', () => {
    const outcome = outcomeOf({ demand: history(4, 16), periodHours: 0.5, bids: [{ c: 2, pMax: 10 }] });
    expect(outcome).toMatchObject({ costPerPeriod: 157, backstopEnergyPerPeriod: 1.5 });
  });

  test('a unit with negative c runs flat out, and the cost may be negative', () => {
    const outcome = outcomeOf({ demand: history(4, 6), bids: [{ c: -3, pMax: 10, D: 50 }] });
    expect(outcome).toMatchObject({
      costPerPeriod: -30,
      gap: 0,
      plan: [{ energyPerPeriod: 10, startAbove: null }],
    });
  });

  test('a unit with pMin above all demand spills, or loses if the backstop is cheaper', () => {
    const withPrice = (c: number) => outcomeOf({ demand: history(4, 6), bids: [{ c, pMin: 50, pMax: 60 }] });
    expect(withPrice(2).costPerPeriod).toBe(100);
    expect(withPrice(20)).toMatchObject({ costPerPeriod: 500, plan: [], awards: [{ payment: '0.00' }] });
  });

  test('where demand is often nothing, even the first unit stops', () => {
    const outcome = outcomeOf({ demand: history(0, 0, 0, 8), bids: [{ c: 1, b: 10, D: 4, pMax: 10 }] });
    expect(outcome).toMatchObject({ costPerPeriod: 5.5, plan: [{ startAbove: 0, stopAtOrBelow: 0 }] });
  });

  test('a unit that adds nothing is no winner', () => {
    const bids = [1, 5, 100].map((c) => ({ c, pMax: 10 }));
    const { outcome, plans } = clear(auctionWith({ demand: history(4, 6), bids }));
    expect(outcome.plan.map(({ unit }) => unit)).toEqual(['unit-1']);
    expect(outcome.awards[1]).toMatchObject({
      costWithout: outcome.expectedCost,
      payment: '0.00',
      pivotal: false,
    });
    expect(plans.counterfactuals.map(({ bidder }) => bidder)).toEqual(['bidder-1']);
  });

  test('capacity within 1e-6 MW of demand is enough', () => {
    const outcome = outcomeOf({ reservePrice: 1e9, demand: history(10), bids: [{ c: 0, pMax: 10 - 5e-7 }] });
    expect(outcome).toMatchObject({ expectedCost: 0, gap: 0, backstopEnergyPerPeriod: 0 });
  });

  test('a huge reserve price does not blur small costs', () => {
    const bids = [1.0001, 1.0002, 1, 1.0003].map((c) => ({ c, b: 1e-3, pMax: 1e6 }));
    const { plan } = outcomeOf({ reservePrice: 1e9, demand: history(4e5, 9e5), bids });
    expect(plan.map(({ unit }) => unit)).toEqual(['unit-3']);
  });

  test('identical bids are told apart by the seed, never by their arrival', () => {
    const bids = ['a', 'b', 'c', 'd'].map((bidder) => ({
      bidder,
      unit: 'u',
      c: 3,
      b: 1,
      D: 2,
      pMin: 1,
      pMax: 10,
    }));
    const winners = [1, 2, 3, 4, 5, 6].map((seed) => {
      const outcome = outcomeOf({ seed, demand: history(4, 6), bids });
      expect(outcomeOf({ seed: String(seed), demand: history(4, 6), bids: bids.toReversed() })).toEqual(
        outcome,
      );
      expect(outcome.awards.map(({ surplus }) => surplus)).toEqual([0, 0, 0, 0]);
      return outcome.plan[0].bidder;
    });
    expect(new Set(winners).size).toBeGreaterThan(1);
  });

  test('hundreds of identical units are still cleared exactly', () => {
    const bids = new Array(300).fill({ c: 3, b: 1, D: 2, pMin: 1, pMax: 2 });
    const outcome = outcomeOf({ demand: history(100, 300, 199), bids });
    expect([outcome.optimal, outcome.plan.length]).toEqual([true, 150]);
  });
});
