import { type BidTerms, honouredFields } from '@powergavel/contracts';
import { longestOpening } from './opening-length';

const n = -0.0000012345678901234567;

test.each(['cold-start', 'hot-start', 'day-ahead'])('the longest %s bid fits its padding', (model) => {
  const terms = { model, periods: 672, demandKind: 'history' } as BidTerms;
  const lists = {
    steps: Array(20).fill({ above: n, c: n }),
    startCosts: Array(10).fill({ downHours: n, D: n }),
    available: Array(672).fill(n),
    mustProduce: Array(672).fill(n),
    initial: { up: false, hours: n, output: n },
  };
  const limits = Object.fromEntries(honouredFields(terms).map((field) => [field, lists[field] ?? n]));
  const opening = { values: { c: n, D: n, pMin: n, pMax: n, b: n, ...limits }, salt: 'f'.repeat(64) };
  const { length } = JSON.stringify(opening);
  expect(length).toBeLessThanOrEqual(longestOpening(terms));
  expect(length).toBeGreaterThan(0.9 * longestOpening(terms));
});
