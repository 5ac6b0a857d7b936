import fc from 'fast-check';
import { verifyBundle } from '@powergavel/audit';
import { describeWithShared, readSharedJson } from '@powergavel/testing';
import { honestBundle, receiptFor, signBundle } from './test-support/bundles';
import { randomRound, realLimits, withSteps } from './test-support/random-rounds';

const findingsOf = (bundle: unknown) => verifyBundle(bundle).findings;

test('an honest trigger round with real limits, mean rounding and fallbacks has no finding', () => {
  const property = fc.property(
    randomRound(5),
    realLimits,
    ({ terms, demand, units, metered, initiallyUp }, limits) => {
      const isCold = terms.model === 'cold-start';
      const bids = units.map(({ owner, room, ...values }, at) => {
        const bid = {
          bidder: `bidder-${owner}`,
          unit: `unit-${at}`,
          ...values,
          pMax: values.pMin + room || 1,
        };
        if (!isCold) return bid;
        const [minUpHours, minDownHours] = [at, at + 6].map(
          (place) => limits.hours[place] * terms.periodHours,
        );
        return {
          ...withSteps(bid, limits.steps[at]),
          stopCost: limits.stopCosts[at],
          ...(demand.kind === 'history' && { minUpHours, minDownHours }),
        };
      });
      const file = {
        ...terms,
        reservePrice: 200,
        demand: { ...demand, ...('series' in demand && { rounding: limits.rounding }) },
        fallbacks: limits.fallbacks.map((fallback, at) => ({ name: `imports-${at}`, ...fallback })),
        bids,
      };
      const path = { kind: 'metered', series: metered, basis: 'realised' };
      const bundle = honestBundle(file, (winners) => [
        { kind: 'simulated', paths: 3, basis: 'realised' },
        path,
        {
          ...path,
          initiallyUp: winners.filter((_, at) => (initiallyUp >> at) & 1),
          initialHours: winners.map((winner, at) => ({ ...winner, hours: at * terms.periodHours })),
        },
      ]);
      expect(findingsOf(bundle)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 100, unbiased: true, endOnFailure: true });
});

test("a plan that breaks a winner's minimum time is a finding", () => {
  const bundle = honestBundle({
    periods: 4,
    reservePrice: 1000,
    demand: { kind: 'history', series: [40, 40, 90, 40] },
    bids: [
      { bidder: 'a', unit: 'base', c: 10, D: 0, pMin: 0, pMax: 50 },
      { bidder: 'b', unit: 'peak', c: 50, D: 10, pMin: 30, pMax: 50 },
    ],
  });
  const { values } = bundle.bids[1];
  values.minUpHours = 2;
  bundle.receipts[1] = receiptFor(bundle, bundle.bids[1], 1, values);
  expect(findingsOf(signBundle(bundle))).toContainEqual({
    code: 'plan-rule',
    place: 'plans.main.tiers[1]',
    message: 'leaves unit "peak" of "b" up for only 1 hours, which is less than its minUpHours',
  });
});

describeWithShared('the cases with real limits verify', () => {
  test.each(['limits-6', 'limits-8', 'limits-9'])('%s', (name) => {
    expect(findingsOf(honestBundle(readSharedJson('cases', `${name}.json`)))).toEqual([]);
  });
});
