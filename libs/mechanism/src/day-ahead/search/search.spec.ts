import type { Auction } from '@powergavel/contracts';
import { clearAsync, createClearer } from '../../clearing/clear';
import { neededBy, outlineResults, type PieceResults } from '../../clearing/pieces';
import { meritPrices, relax } from '../bound/ascent';
import { loadHighs } from '../exact/highs';
import { prove } from '../exact/prove';
import { idlePlan } from '../idle-plan';
import { drawAuction, problemOf, seeds } from '../test-support/auctions';
import { Guide } from './guide';
import { Search } from './search';

test.each(seeds(4))(
  'on round %i a short search is within 0.1% of the optimum, and the bound within 10% below',
  async (seed) => {
    const problem = problemOf(drawAuction(seed, { units: 10, periods: 12 }));
    const meter = { work: 0 };
    const idle = idlePlan(problem);
    const { bound, prices } = relax(problem, idle, meritPrices(problem), 1e7, meter);
    const search = new Search(problem, meter);
    const guide = new Guide(problem, prices, meter);
    const plan = search.dispatch(
      search.run({ origin: () => idle.pattern, rivals: [], guide, bound, work: 2e7, seed }),
    );
    await loadHighs();
    const optimum = prove(problem, plan, 1).bound;
    expect(plan.cost).toBeLessThan(optimum + 1e-3 * Math.abs(optimum));
    expect(bound).toBeLessThan(optimum + 1e-3);
    expect(bound).toBeGreaterThan(optimum - 0.1 * Math.abs(optimum));
  },
);

describe('a large round', () => {
  /** Far less work than a round's terms can ask for. */
  function large(effort: number): Auction {
    const { bids, ...terms } = drawAuction(7, { units: 40, periods: 24 });
    // A bidder with many units has obligations; one with a single unit may not.
    return {
      ...terms,
      effort,
      bids: bids.map((bid, at) => ({ ...bid, bidder: `bidder-${at < 37 ? at % 2 : at}` })),
    };
  }

  test('clears alike in any order of bids and pieces, on any number of threads', async () => {
    const auction = large(0.003);
    const reversed = { ...auction, bids: auction.bids.toReversed() };
    const results: PieceResults = {};
    for (let piece; (piece = createClearer(reversed).pending(outlineResults(results)).pieces.at(-1));)
      results[piece.key] = JSON.parse(
        JSON.stringify(createClearer(reversed).run(piece.key, neededBy(piece.needs, results))),
      );
    expect(JSON.stringify(createClearer(reversed).finish(results))).toBe(
      JSON.stringify(await clearAsync(auction)),
    );
  });

  test('with next to no work still has honest bounds, and no negative surplus without an obligation', async () => {
    const [hasty, careful] = [
      (await clearAsync(large(1e-6))).outcome,
      (await clearAsync(large(0.01))).outcome,
    ];
    expect(hasty.optimal).toBe(false);
    expect(careful.expectedCost).toBeLessThanOrEqual(hasty.expectedCost);
    expect(hasty.lowerBound).toBeLessThan(careful.expectedCost);
    hasty.awards.forEach(({ surplus, obligations, boundWithout }, at) => {
      if (!obligations) expect(surplus).toBeGreaterThanOrEqual(0);
      expect(boundWithout).toBeLessThan(careful.awards[at].costWithout);
    });
  });
});
