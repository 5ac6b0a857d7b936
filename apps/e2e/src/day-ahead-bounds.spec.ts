import { verifyBundle } from '@powergavel/audit';
import { auctionSchema, type Bundle, type DayAheadBounds } from '@powergavel/contracts';
import { type DayAheadSize, randomDayAhead } from '@powergavel/testing';
import { honestBundleAsync, signBundle } from './test-support/bundles';

const bundleOf = (seed: number, size: DayAheadSize) =>
  honestBundleAsync(randomDayAhead(seed, size, (file) => auctionSchema.safeParse(file).success));

/** Too many MW for HiGHS's tolerances, so the round is searched however small it is. */
const HUGE = { units: 4, periods: 5, mw: 1e6, money: 1e-3 };

test.each([0, 1, 2, 3, 4, 5])('a proven round that uses every field verifies (%i)', async (seed) => {
  const bundle = await bundleOf(seed, { units: 6, periods: 10 });
  expect(bundle.outcome.optimal).toBe(true);
  expect(verifyBundle(bundle).findings).toEqual([]);
});

describe('a searched day-ahead round', () => {
  const bundles: Bundle[] = [];
  beforeAll(async () => {
    for (const seed of [0, 1, 2]) bundles.push(await bundleOf(seed, HUGE));
  });

  function findingsAfter(change: (bundle: Bundle, bounds: DayAheadBounds) => void) {
    const bundle = structuredClone(bundles[0]);
    change(bundle, bundle.plans.bounds as DayAheadBounds);
    return verifyBundle(signBundle(bundle))
      .findings.filter(({ code }) => code === 'bound')
      .map(({ place }) => place);
  }

  test('verifies, with bounds that its prices prove', () => {
    for (const bundle of bundles) {
      expect(bundle.outcome.optimal).toBe(false);
      expect(verifyBundle(bundle).findings).toEqual([]);
    }
  });

  test('may not state a bound even a little higher', () => {
    const raised = (bound: number) => bound + 1e-6 * Math.abs(bound);
    expect(findingsAfter(({ outcome }) => (outcome.lowerBound = raised(outcome.lowerBound)))).toContain(
      'outcome.lowerBound',
    );
    expect(
      findingsAfter(({ outcome: { awards } }) => (awards[0].boundWithout = raised(awards[0].boundWithout!))),
    ).toContain('outcome.awards[0].boundWithout');
  });

  test('may not give other prices, or too few', () => {
    expect(findingsAfter((_, { main }) => main.energy.fill(1e12))).toContain('outcome.lowerBound');
    expect(findingsAfter((_, { main }) => main.reserve.pop())).toEqual(['plans.bounds.main']);
  });
});
