import fc from 'fast-check';
import type { Auction, ColdSchedule } from '@powergavel/contracts';
import { clear } from '../../clearing/clear';
import { createLevelMarket } from '../../levels/market';
import { limitedAuctions } from '../../test-support/limited-auctions';
import { auctionWith, expectNear, smallAuctions } from '../../test-support/small-auctions';
import { createColdStartSolver } from '..';
import { createFleet, mayTake } from '../fleet';
import { obeysCover, planOfSchedule } from '../plan';
import { proverOf } from '.';

function expectAgreementWithEverySet(auction: Auction) {
  const market = createLevelMarket(auction);
  const fleet = createFleet(market);
  const exact = createColdStartSolver(market).solveExactly();
  const prover = proverOf(fleet)!;
  const { main, headStart } = prover.prove().found!;
  const without = market.bidders.map((_, bidder) => prover.proveWithout([bidder], main, headStart).found![0]);
  [main, ...without].forEach(({ cost, schedule }, k) => {
    expectNear(cost, [exact.main, ...exact.without][k].cost, 1e-11);
    const plan = planOfSchedule(fleet, schedule as ColdSchedule);
    expect(obeysCover(fleet, plan)).toBe(true);
    expect(plan.every(({ pair, kinds }) => kinds.every((kind) => mayTake(fleet, kind, pair)))).toBe(true);
  });
}

const withTwins = (auction: Auction): Auction => ({
  ...auction,
  bids: auction.bids.map(({ bidder, unit }, k) => ({ ...auction.bids[k % 5], bidder, unit })),
});

describe('the pruned search', () => {
  test.each([
    ['plain bids', smallAuctions('cold-start', 9)],
    ['real limits and fallbacks', limitedAuctions('cold-start', 9)],
    ['identical units', limitedAuctions('cold-start', 12).map(withTwins)],
    [
      'a vast reserve price',
      smallAuctions('cold-start', 8).map((auction) => ({ ...auction, reservePrice: 1e9 })),
    ],
  ])('finds the optimum of the search over every set, with and without each bidder: %s', (_, auctions) => {
    fc.assert(fc.property(auctions, expectAgreementWithEverySet), {
      seed: 1,
      numRuns: 12,
      endOnFailure: true,
    });
  });

  const demand = { kind: 'history', series: [70, 95, 170, 120, 215, 150, 90, 160, 240, 205, 110, 180] };

  test('proves a round of 24 different units, with every counterfactual', () => {
    const bids = Array.from({ length: 24 }, (_, k) => ({
      bidder: `owner-${k % 6}`,
      c: 10 + 2 * k,
      b: 20 + ((k * 7) % 30),
      D: 300 - 12 * k,
      pMin: 3 + (k % 4),
      pMax: 10 + ((k * 5) % 11),
    }));
    const auction = auctionWith({ demand, bids });
    const { outcome, plans } = clear(auction);
    expect(createColdStartSolver(createLevelMarket(auction)).exact).toBe(false);
    expect([outcome.optimal, outcome.gap, plans.bounds]).toEqual([true, 0, undefined]);
    const rivals = auction.bids.filter(({ bidder }) => bidder !== 'owner-2');
    expectNear(
      outcome.awards[2].costWithout,
      clear({ ...auction, bids: rivals }).outcome.expectedCost,
      1e-12,
    );
  });

  test('is not lost in the ties among units that are free to keep up, and leaves out those that add nothing', () => {
    const bids = Array.from({ length: 30 }, (_, c) => ({ bidder: `owner-${c % 2}`, c, pMax: 20 }));
    const { optimal, plan } = clear(auctionWith({ demand, bids })).outcome;
    expect([optimal, plan.length]).toEqual([true, 240 / 20]);
  });
});
