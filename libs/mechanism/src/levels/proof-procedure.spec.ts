import { neededBy, outlineResults, type PieceResults } from '../clearing/pieces';
import { auctionWith } from '../test-support/small-auctions';
import { createLevelMarket } from './market';
import type { Procedure } from './procedure';
import { ProofProcedure, type Prover } from './proof-procedure';
import type { Solution } from './types';

const BIDDERS = [0, 1, 2, 3, 4, 5, 6, 7];
const market = createLevelMarket(
  auctionWith({ demand: { kind: 'history', series: [5] }, bids: BIDDERS.map((c) => ({ c, pMax: 1 })) }),
);

function planWithout(absent: number | undefined, cost: number): Solution {
  const units = BIDDERS.filter((unit) => unit !== absent);
  return {
    cost,
    schedule: { model: 'cold-start', tiers: [{ startAbove: null, stopAtOrBelow: null, units }] },
  };
}

/** Every plan that it finds costs 1 more than the optimum. */
const search: Procedure = {
  pending: (results) => ({
    pieces: 'search' in results ? [] : [{ key: 'search', needs: [] }],
    progress: { stage: 'Searching', fraction: Number('search' in results) },
  }),
  run: () => ({}),
  findings: () => ({
    rule: 'optimal',
    main: planWithout(undefined, 11),
    without: new Map(BIDDERS.map((bidder) => [bidder, planWithout(bidder, 21)])),
    bounds: { main: 9, without: BIDDERS.map(() => 9) },
  }),
};

function clearWith(script: Partial<Prover>) {
  const prover: Prover = {
    prove: () => ({ found: { main: planWithout(undefined, 10), headStart: null }, spent: 0 }),
    alike: (bidders) => bidders.map((bidder) => [bidder]),
    proveWithout: ([bidder]) => ({ found: [planWithout(bidder, 20)], spent: 0 }),
    ...script,
  };
  const procedure = new ProofProcedure(market, prover, search);
  const results: PieceResults = {};
  for (let lastFraction = 0; ;) {
    const { pieces, progress } = procedure.pending(outlineResults(results));
    expect(progress.fraction).toBeGreaterThanOrEqual(lastFraction);
    lastFraction = progress.fraction;
    if (pieces.length === 0) break;
    const { key, needs } = pieces.at(-1)!;
    results[key] = JSON.parse(JSON.stringify(procedure.run(key, neededBy(needs, results))));
  }
  const { main, without, bounds } = procedure.findings(results);
  return {
    isProven: !bounds,
    searched: 'search' in results,
    costs: [main, ...without.values()].map(({ cost }) => cost),
  };
}

describe('a round that may be proven', () => {
  test('needs no search once every proof succeeds', () => {
    expect(clearWith({})).toEqual({ isProven: true, searched: false, costs: [10, ...BIDDERS.map(() => 20)] });
  });

  test('goes to the search if the main plan is not proven', () => {
    expect(clearWith({ prove: () => ({ spent: 0.1 }) })).toEqual({
      isProven: false,
      searched: true,
      costs: [11, ...BIDDERS.map(() => 21)],
    });
  });

  test('begins no further wave after a proof fails, and keeps the plans that were proven', () => {
    const proveWithout: Prover['proveWithout'] = ([bidder]) => ({
      found: bidder === 2 ? undefined : [planWithout(bidder, 20)],
      spent: 0,
    });
    expect(clearWith({ proveWithout })).toMatchObject({
      isProven: false,
      costs: [10, 20, 20, 21, 20, 20, 20, 21, 21],
    });
  });

  test('begins no further wave once the work is spent', () => {
    const proveWithout: Prover['proveWithout'] = ([bidder]) => ({
      found: [planWithout(bidder, 20)],
      spent: 0.2,
    });
    expect(clearWith({ proveWithout })).toMatchObject({
      isProven: false,
      costs: [10, 20, 20, 20, 20, 20, 20, 21, 21],
    });
  });
});
