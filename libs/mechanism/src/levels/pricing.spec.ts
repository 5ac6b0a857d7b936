import fc from 'fast-check';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { clear } from '../clearing/clear';
import { auctionWith, expectNear, smallAuctions } from '../test-support/small-auctions';

const outcomeOf = (series: number[], bids: object[], terms = {}) =>
  clear(auctionWith({ periods: series.length, demand: { kind: 'history', series }, bids, ...terms })).outcome;

describe.each(['cold-start', 'hot-start'] as const)('the three pricing rules in a %s round', (model) => {
  test('price each period at its margin, and make whole a bidder left with a loss', () => {
    const bids = [
      { c: 10, pMax: 10 },
      { c: 30, b: 7, pMax: 10 },
    ];
    const { pricing } = outcomeOf([5, 15], bids, { model });
    // 5 MW at 10, then 15 MW at 30; the second unit's 150 does not cover its no-load cost.
    expect(pricing.uniform).toEqual({ toBidders: 507, toBackstop: 0, total: 507, makeWhole: 7 });
    expect(pricing.payAsBid).toEqual({ toBidders: 307, toBackstop: 0, total: 307 });
    // Without the first, 157 + 807; without the second, 50 + 600.
    expect(pricing.groves.total).toBe(964 - 157 + (650 - 150));
    expect(pricing.caveat).toMatch(/bid otherwise/);
  });

  test("set the backstop's price when it runs, and nothing when output is spilled", () => {
    const { pricing } = outcomeOf([4, 12], [{ c: 10, pMin: 6, pMax: 10 }], { model, periodHours: 0.5 });
    expect(pricing.uniform).toEqual({ toBidders: 500, toBackstop: 100, total: 600, makeWhole: 0 });
  });

  test('never charge the buyer less than the cost, which pay-as-bid charges exactly', () => {
    const property = fc.property(smallAuctions(model, 4), (auction) => {
      const { pricing, expectedCost, costs } = clear(auction).outcome;
      expectNear(pricing.payAsBid.total, expectedCost);
      expectNear(pricing.uniform.toBackstop, costs.backstop);
      expect(pricing.uniform.total).toBeGreaterThanOrEqual(expectedCost - 1e-6);
      expect(pricing.groves.total).toBeGreaterThanOrEqual(expectedCost - 0.02);
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test('flag just the bidders without whom the backstop is needed', () => {
    const bids = [
      { c: 1, pMax: 20 },
      { c: 0.5, pMax: 5 },
      { c: 9, pMax: 5 },
    ];
    expect(outcomeOf([20], bids, { model }).awards.map(({ pivotal }) => pivotal)).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test("the reserve price sets every reward in the paper's example", () => {
  const [low, high] = [1000, 2000].map((reservePrice) => clear({ ...PAPER_AUCTION, reservePrice }).outcome);
  expect(high.pricing.payAsBid).toEqual(low.pricing.payAsBid);
  low.awards.forEach(({ pivotal, surplus }, row) => {
    expect(pivotal).toBe(true);
    expect(high.awards[row].surplus).toBeGreaterThan(1.5 * surplus);
  });
});
