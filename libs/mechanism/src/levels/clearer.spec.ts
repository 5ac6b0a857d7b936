import { PAPER_AUCTION, type Schedule } from '@powergavel/contracts';
import { runInTurn } from '../clearing/in-turn';
import { coldStart } from '../cold-start/model';
import { createLevelClearer } from './clearer';
import { createLevelMarket } from './market';
import { auctionWith } from '../test-support/small-auctions';
import type { Solution, Solver } from './types';
import { clear, createClearer } from '../clearing/clear';
import { neededBy, outlineResults, type PieceResults } from '../clearing/pieces';

const auction = auctionWith({
  periods: 1,
  demand: { kind: 'history', series: [5] },
  bids: [1, 2, 3].map((c) => ({ c, pMax: 10 })),
});

function solution(units: number[], cost: number): Solution {
  const schedule: Schedule = {
    model: 'cold-start',
    tiers: [{ startAbove: null, stopAtOrBelow: null, units }],
  };
  return { schedule, cost };
}

const boundsAt = (main: number) => ({ main, without: [main, main, main] });

/** A clearing whose searches find what the test says. */
function scripted(script: Partial<Solver>) {
  const solver = { exact: false, lowerBound: () => boundsAt(1), ...script } as Solver;
  return createLevelClearer(coldStart, auction, createLevelMarket(auction), solver, 'optimal');
}

describe('a clearing in pieces', () => {
  test('adopts a counterfactual that beats the main plan, and redoes the others from it', () => {
    const searchedFrom: number[] = [];
    const { outcome, plans } = runInTurn(
      scripted({
        search: (start) => start ?? solution([2], 15),
        searchWithout(bidder, main) {
          searchedFrom.push(main.cost);
          return bidder === 0 ? solution([1], 10) : solution([0], 5);
        },
      }),
    );
    expect(searchedFrom).toEqual([15, 5]);
    expect(outcome).toMatchObject({ expectedCost: 5, optimal: false, lowerBound: 1, gap: 0.8 });
    expect(outcome.awards.map(({ surplus }) => surplus)).toEqual([5, 0, 0]);
    expect(plans.counterfactuals).toEqual([{ bidder: 'bidder-1', schedule: solution([1], 10).schedule }]);
  });

  test('ends, with no negative surplus, even if every search beats the last', () => {
    let cost = 100;
    const { outcome } = runInTurn(
      scripted({
        search: (start) => start ?? solution([0, 1], cost),
        searchWithout: (bidder) =>
          solution(
            [0, 1, 2].filter((unit) => unit !== bidder),
            --cost,
          ),
      }),
    );
    expect(outcome.expectedCost).toBe(cost);
    for (const { surplus } of outcome.awards) expect(surplus).toBeGreaterThanOrEqual(0);
  });

  test('gives the same result whatever the order of its pieces, with results kept as JSON', () => {
    const clearer = scripted({
      attempts: 3,
      search: (_, attempt) => solution([0, 1], [7, 6, 6][attempt!]),
      searchWithout: (bidder, main) => solution([2], main.cost + 1 + bidder),
    });
    const results: PieceResults = {};
    const fractions: number[] = [];
    expect(() => clearer.finish(results)).toThrow('still has pieces');
    for (;;) {
      const { pieces, progress } = clearer.pending(outlineResults(results));
      fractions.push(progress.fraction);
      if (pieces.length === 0) break;
      const { key, needs } = pieces.at(-1)!;
      expect(key).toMatch(/^[a-z0-9-]+$/);
      results[key] = JSON.parse(JSON.stringify(clearer.run(key, neededBy(needs, results))));
    }
    expect(clearer.finish(results)).toEqual(runInTurn(clearer));
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });

  test('refines the attempts together, and gives a later pass the plans of the earlier', () => {
    const refined: number[] = [];
    const earlierCosts: (number | undefined)[] = [];
    const { outcome } = runInTurn(
      scripted({
        attempts: 2,
        search: (start, attempt) => start ?? solution([0, 1], [9, 8][attempt!]),
        refine(attempts) {
          refined.push(...attempts.map(({ cost }) => cost));
          return solution([0, 1], 7);
        },
        searchWithout(bidder, _main, _pass, earlier) {
          earlierCosts.push(earlier?.cost);
          return bidder === 0 ? solution([1], 6) : solution([0], 10);
        },
      }),
    );
    expect(refined).toEqual([9, 8]);
    expect(earlierCosts).toEqual([undefined, undefined, 10]);
    expect(outcome.expectedCost).toBe(6);
  });

  test('has a finite gap where the cost is 0', () => {
    const free = scripted({ search: () => solution([], 0), lowerBound: () => boundsAt(-2) });
    expect(runInTurn(free).outcome).toMatchObject({ expectedCost: 0, lowerBound: -2, gap: 1 });
  });

  test("refuses the paper's rule for a hot start", () => {
    expect(() => createClearer({ ...PAPER_AUCTION, model: 'hot-start' }, 'paper')).toThrow('rule: ');
  });

  test('discounts accurately when the factor is nearly 1', () => {
    const { outcome } = clear({ ...auction, periods: 1000, discount: 1 - 2 ** -53 });
    expect(outcome.expectedCost).toBeCloseTo(5000, 8);
  });
});
