import { TRIGGERS } from '../models/cold-start/triggers';
import { describeLevels, RUNNING_LEVELS } from '../models/hot-start/running-levels';
import { planBands } from '../models/levels/plan-bands';
import { qualityOf, rangeSentence, rewardSentence, unitLabels } from './wording';

const plain = (text) => text.replaceAll('\u00a0', ' ');
const row = (unit, startAbove, stopAtOrBelow) => ({
  bidder: 'North',
  unit,
  startAbove,
  stopAtOrBelow,
  upShare: 0.5,
});
const OUTCOME = {
  model: 'cold-start',
  currency: 'EUR',
  expectedCost: 100,
  lowerBound: 98.99,
  demand: { levels: [10, 20, 30, 40] },
  plan: [row('a', null, null), row('b', 30, 10), row('c', 30, 10)],
};

test.each([
  [true, 0, 'Proven optimal'],
  [false, 0, 'Plan proven best'],
  [false, 0.0101, 'Within 1.1% of optimal'],
  [false, 40, 'Best plan found'],
])('optimal %p with a gap of %p is "%s"', (optimal, gap, headline) => {
  expect(qualityOf({ ...OUTCOME, optimal, gap }).headline).toBe(headline);
});

test('a reward is explained with its numbers, a negative one too', () => {
  const award = { bidder: 'North', costWithout: 130, ownCost: -50, surplus: 30, payment: '-20.00' };
  expect(plain(rewardSentence(award, OUTCOME, true))).toBe(
    'Without you, meeting demand would cost EUR 130.00 instead of EUR 100.00. You are paid that saving of EUR 30.00 ' +
      'on top of your own cost of EUR −50.00, which is negative: EUR −20.00 in all. A negative payment is owed to the buyer.',
  );
  expect(rewardSentence({ ...award, bidder: 'South' }, OUTCOME, false)).toMatch(
    /does not use South.*paid nothing/,
  );
});

test('an unproven reward has its range, and a proven one none', () => {
  const award = { bidder: 'North', costWithout: 130, ownCost: 50, surplus: 30, payment: '80.00' };
  expect(rangeSentence(award, OUTCOME)).toBeUndefined();
  expect(plain(rangeSentence({ ...award, boundWithout: 125 }, OUTCOME))).toMatch(
    /between EUR 25.00 and EUR 31.01;.* between EUR 75.00 and EUR 81.01/,
  );
});

test('levels are told as ranges', () => {
  expect(plain(describeLevels([10, 20, 40], OUTCOME.demand.levels))).toBe('10 MW to 20 MW, 40 MW');
});

test('units of the same name are told apart by their bidders', () => {
  const units = [row('a'), row('b'), { bidder: 'South', unit: 'a' }];
  expect(unitLabels(units)).toEqual(['a (North)', 'b', 'a (South)']);
});

describe('the bands of a plan', () => {
  const ranges = (band) => band.spans.map(({ from, to }) => [from, to]);

  test('run from stop to start, then to the top, and merge where units share triggers', () => {
    const bands = planBands(OUTCOME, TRIGGERS, true);
    expect(bands.map(({ rows }) => rows)).toEqual([1, 2]);
    expect(bands.map(ranges).flat()).toEqual([
      [5, 5],
      [5, 45],
      [10, 30],
      [30, 45],
    ]);
  });

  test('cover the levels at which a hot-start unit runs', () => {
    const plan = [{ ...row('a', null, null), upAtLevels: [10, 30, 40] }];
    expect(planBands({ ...OUTCOME, plan }, RUNNING_LEVELS, false).map(ranges)).toEqual([
      [
        [5, 15],
        [25, 45],
      ],
    ]);
  });
});
