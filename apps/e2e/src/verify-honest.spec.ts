import fc from 'fast-check';
import { verifyBundle } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { describeWithShared, readSharedJson } from '@powergavel/testing';
import { honestBundle, serverKeys } from './test-support/bundles';
import { bundleOf, randomRound } from './test-support/random-rounds';

const findingsOf = (bundle: unknown) => verifyBundle(bundle, { keys: serverKeys }).findings;

describe('an honest bundle has no finding', () => {
  test('in random small rounds of both models, on every kind of demand', () => {
    const property = fc.property(
      randomRound(6),
      (round) => void expect(findingsOf(bundleOf(round))).toEqual([]),
    );
    fc.assert(property, { seed: 1, numRuns: 200, unbiased: true, endOnFailure: true });
  });

  test.each(['cold-start', 'hot-start'] as const)(
    'in a %s round past the reach of the exact search',
    (model) => {
      const [round] = fc.sample(randomRound(38, 36), { seed: 1, numRuns: 1, unbiased: true });
      const bundle = bundleOf({ ...round, terms: { ...round.terms, model }, mwScale: 1, moneyScale: 1 });
      expect([bundle.outcome.optimal, findingsOf(bundle)]).toEqual([false, []]);
    },
  );

  const unit = { bidder: 'north', unit: 'gas', c: 5, D: 40, pMin: 2, pMax: 10 };
  const chain = (levels: number[], transitions: number[][]) => ({ kind: 'markov', levels, transitions });
  const history = (series: number[], levelCount = 100) => ({ kind: 'history', series, levelCount });
  const ladder = Array.from({ length: 40 }, (_, level) => level);
  const EDGES = {
    'no bids': { bids: [] },
    'one bidder': { bids: [unit, { ...unit, unit: 'oil', c: 9 }] },
    'nothing costs anything': { bids: [{ ...unit, c: 0, D: 0, pMax: 99 }] },
    'no demand': { demand: history([0]) },
    'negative c': { bids: [{ ...unit, c: -7 }, ...PAPER_AUCTION.bids] },
    'costs that cancel': {
      demand: history([0.7]),
      bids: [-0.3, 0.1, 0.2].map((c, at) => ({
        ...unit,
        unit: `u${at}`,
        c: c * 7,
        D: 0,
        pMin: 0.7 / 3,
        pMax: 0.7 / 3,
      })),
    },
    'identical bids': { bids: ['a', 'b', 'c', 'd'].map((bidder) => ({ ...unit, bidder })) },
    'pMin above all demand': { bids: [{ ...unit, pMin: 50, pMax: 60 }] },
    'numbers at the limit': {
      reservePrice: 1e9,
      demand: history([1e9, 1e-3, 5e8]),
      bids: [
        { ...unit, c: -1e9, pMax: 1e8 },
        { bidder: 'south', unit: 'oil', c: 1e8, D: 1e9, b: 1e9, pMin: 1e-9, pMax: 1e9 },
      ],
    },
    'capacity short by just the tolerance': {
      demand: history([0.300001, 0.200001, 0.1]),
      bids: [0.1, 0.2].map((pMax) => ({ ...unit, bidder: `b${pMax}`, pMin: 0, pMax, D: 0 })),
    },
    'values that fall on the grid': {
      demand: history(
        ladder.map((step) => 0.1 + 0.7 * step),
        14,
      ),
    },
    'a transient level': {
      demand: chain(
        [5, 15, 35],
        [
          [0.5, 0, 0.5],
          [0.3, 0.3, 0.4],
          [0.5, 0, 0.5],
        ],
      ),
    },
    'a periodic chain': {
      demand: chain(
        [5, 15, 35],
        [
          [0, 1, 0],
          [0, 0, 1],
          [1, 0, 0],
        ],
      ),
    },
    'rows that sum to nearly 1': {
      demand: chain(
        [5, 35],
        [
          [0.3333333, 0.6666666],
          [0.5, 0.5000004],
        ],
      ),
    },
    'shares that underflow': {
      demand: chain(
        ladder,
        ladder.map((from) =>
          ladder.map((to) => (to === Math.min(from + 1, 39) ? 1 : to === from - 1 ? 1e-12 : 0)),
        ),
      ),
    },
    'a long binomial chain': {
      demand: { kind: 'binomial', levelCount: 200 },
      bids: [
        { ...unit, pMax: 70 },
        { ...unit, bidder: 'south', pMax: 90 },
      ],
    },
    'names that sort unlike their locale': {
      bids: ['é', 'Z', 'a b', 'a', '😀', '\uff5e', '__proto__'].map((bidder) => ({ ...unit, bidder })),
    },
  };
  describe.each(['cold-start', 'hot-start'])('in a %s round', (model) => {
    test.each(Object.entries(EDGES))('with %s', (_, edge) => {
      const bundle = honestBundle({ ...PAPER_AUCTION, periods: 50, model, ...edge }, () => [
        { kind: 'simulated', paths: 3, basis: 'realised' },
        { kind: 'metered', series: [0, 12.5, 0.300001, 300, 20, 3, 10], basis: 'realised' },
      ]);
      expect(findingsOf(bundle)).toEqual([]);
    });
  });
});

describeWithShared('the small cases verify', () => {
  test.each(['paper-hot-start', 'markov-6', 'history-7', 'fitted-8', 'hot-start-9'])('%s', (name) => {
    expect(findingsOf(honestBundle(readSharedJson('cases', `${name}.json`)))).toEqual([]);
  });
});
