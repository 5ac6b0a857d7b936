import { PAPER_AUCTION } from '@powergavel/contracts';
import * as library from './index';

const { clear, settle, InputError } = library;

function fieldsRefused(call: () => unknown) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.issues.map(({ field }) => field);
  }
  throw new Error('It was not refused');
}

// One unit, always up at 5 MW for 10 hours: it costs 5 × 2 × 10, and the backstop would cost 5 × 100 × 10.
const alone = {
  periods: 10,
  reservePrice: 100,
  demand: { kind: 'markov', levels: [5], transitions: [[1]] },
  bids: [{ bidder: 'a', unit: 'u', c: 2, D: 7, p_min: 0, p_max: 10 }],
};

test('it exports these and nothing else', () => {
  expect(Object.keys(library).sort()).toEqual([
    'ApiError',
    'InputError',
    'allItems',
    'answerOf',
    'clear',
    'clearAsync',
    'createClient',
    'settle',
    'verifyBundle',
    'verifyInclusion',
  ]);
});

test('clear reads plain JSON, fills in the defaults, and leaves its input alone', () => {
  const before = JSON.stringify(alone);
  const { auction, outcome } = clear(alone);
  expect(auction).toMatchObject({
    model: 'cold-start',
    currency: 'USD',
    bids: [{ pMin: 0, pMax: 10, b: 0 }],
  });
  expect(outcome.expectedCost).toBeCloseTo(100, 9);
  expect(outcome.awards).toMatchObject([{ bidder: 'a', payment: '5000.00' }]);
  expect(JSON.stringify(alone)).toBe(before);
});

test("clear follows the paper's rule when asked", () => {
  expect(clear(PAPER_AUCTION, { rule: 'paper' }).outcome.rule).toBe('paper');
});

test.each([
  [[null], ['']],
  [[{ ...alone, periods: '10', horizon: 1 }], ['periods', 'horizon']],
  [[{ ...alone, bids: [{ ...alone.bids[0], p_min: 11 }] }], ['bids[0].pMin']],
  [[alone, { rule: 'fast' }], ['rule']],
  [[alone, { threads: 2 }], ['threads']],
])('clear refuses bad input %#, naming the fields', (args, fields) => {
  expect(fieldsRefused(() => clear(...args))).toEqual(fields);
});

test('settle takes a clearing that was stored as JSON, and its path can be read again', () => {
  const stored = JSON.parse(JSON.stringify(clear(alone)));
  const { result, path } = settle(stored, { kind: 'metered', series: [4, 12] });
  expect(result.totals.cost.mean).toBeCloseTo(4 * 2 + 10 * 2 + 2 * 100, 9);
  expect([...path].map(({ output, backstop }) => [...output, backstop])).toEqual([
    [4, 0],
    [10, 2],
  ]);
  expect([...path]).toHaveLength(2);
});

test.each(['cold-start', 'hot-start'])(
  'settle simulates a %s clearing, the same for the same seed',
  (model) => {
    const clearing = clear({ ...PAPER_AUCTION, model, bids: PAPER_AUCTION.bids.toReversed() });
    const cost = (seed) => settle(clearing, { kind: 'simulated', paths: 5, seed }).result.totals.cost.mean;
    expect(cost(1)).toBe(cost(1));
    expect(cost(1)).not.toBe(cost(2));
  },
);

test('settle refuses a bad request, and parts of different clearings', () => {
  const clearing = clear(alone);
  const simulated = { kind: 'simulated' };
  expect(fieldsRefused(() => settle(clearing, { kind: 'metered', series: [-1] }))).toEqual(['series[0]']);
  expect(fieldsRefused(() => settle({ ...clearing, plans: undefined }, simulated))).toEqual(['plans']);
  expect(fieldsRefused(() => settle({ ...clearing, auction: PAPER_AUCTION }, simulated))).toEqual([
    'auction',
  ]);
  expect(fieldsRefused(() => settle({ ...clear(PAPER_AUCTION), auction: alone }, simulated))).toEqual([
    'auction',
  ]);
});
