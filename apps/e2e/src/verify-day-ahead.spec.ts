import { verifyBundle } from '@powergavel/audit';
import { type Bundle, DAY_AHEAD_EXAMPLE, toSpells } from '@powergavel/contracts';
import { describeWithShared, readSharedJson } from '@powergavel/testing';
import { honestBundleAsync, receiptFor, signBundle } from './test-support/bundles';

const findingsOf = (bundle: unknown) => verifyBundle(bundle).findings;
const settlements = () => [
  { kind: 'simulated', paths: 1 },
  { kind: 'metered', series: [300, 310, 900] },
];

test.each([
  ['as it is', {}],
  ['with a discount and half-hours', { discount: 0.97, periodHours: 0.5 }],
  ['with too few units', { fallbacks: [], bids: DAY_AHEAD_EXAMPLE.bids.slice(2) }],
  ['with no bids', { bids: [] }],
  [
    'with a dear unit that must run',
    { bids: DAY_AHEAD_EXAMPLE.bids.map((bid) => ({ ...bid, mustRun: bid.unit === 'oil' })) },
  ],
  [
    'with a unit that stops at once',
    {
      bids: [
        {
          bidder: 'a',
          unit: 'u',
          c: 900,
          D: 0,
          pMin: 50,
          pMax: 60,
          stopCost: 9,
          initial: { up: true, hours: 1 },
        },
        ...DAY_AHEAD_EXAMPLE.bids,
      ],
    },
  ],
])('the day-ahead example verifies %s', async (_, change) => {
  const bundle = await honestBundleAsync({ ...DAY_AHEAD_EXAMPLE, ...change }, settlements);
  expect(findingsOf(bundle)).toEqual([]);
  expect(bundle.settlements[0].result.totals.cost.mean / bundle.outcome.expectedCost).toBeCloseTo(1, 9);
});

describe('a signed day-ahead bundle', () => {
  const unit = { bidder: 'a', unit: 'u', c: 10, D: 0, pMin: 20, pMax: 100 };
  let honest: Bundle;
  beforeAll(async () => {
    const demand = { kind: 'profile', series: [0, 60, 90, 50, 0, 40] };
    honest = await honestBundleAsync({
      model: 'day-ahead',
      periods: 6,
      reservePrice: 1000,
      demand,
      bids: [unit],
    });
  });

  /** The same plan, though the bid had these limits. */
  function hadLimits(limits: object) {
    const bundle = structuredClone(honest);
    Object.assign(bundle.bids[0].values, limits);
    bundle.receipts[0] = receiptFor(bundle, bundle.bids[0], 1, bundle.bids[0].values);
    return findingsOf(signBundle(bundle));
  }

  test.each([
    [{ pMax: 89 }, 'pMax in period 2'],
    [{ pMin: 41 }, 'pMin in period 5'],
    [{ minUpHours: 3.5 }, 'minUpHours in period 4'],
    [{ minDownHours: 2 }, 'minDownHours in period 5'],
    [{ minDownHours: 3, initial: { up: false, hours: 1 } }, 'minDownHours in period 1'],
    [{ rampUp: 39 }, 'rampUp in period 1'],
    [{ rampDown: 39 }, 'rampDown in period 3'],
    [{ rampDown: 45, initial: { up: true, hours: 1, output: 70 } }, 'rampDown in period 0'],
    [{ startLimit: 59 }, 'startLimit in period 1'],
    [{ stopLimit: 49 }, 'stopLimit in period 3'],
    [{ available: [100, 100, 100, 49, 100, 100] }, 'available in period 3'],
    [{ mustProduce: [0, 0, 0, 0, 1, 0] }, 'mustProduce in period 4'],
    [{ mustRun: true }, 'mustRun in period 0'],
  ])('that ignores %j breaks %s', (limits, breach) => {
    expect(hadLimits(limits)).toContainEqual({
      code: 'plan-rule',
      place: 'plans.main',
      message: `breaks ${breach} for unit "u" of "a"`,
    });
  });

  test('that just keeps each of them has no finding', () => {
    const limits = {
      minUpHours: 3,
      minDownHours: 1,
      rampUp: 40,
      rampDown: 40,
      startLimit: 60,
      stopLimit: 50,
    };
    expect(hadLimits(limits)).toEqual([]);
  });

  test.each([
    [{ stopCost: 5 }, 2405],
    [{ steps: [{ above: 80, c: 11 }] }, 2410],
    [{ startCosts: [{ downHours: 2, D: 70 }] }, 2470],
  ])('that ignores %j has the wrong cost', (limits, cost) => {
    const { message } = hadLimits(limits).find(({ place }) => place === 'outcome.expectedCost')!;
    expect(Number(message.split(' ').at(-1))).toBeCloseTo(cost, 6);
  });

  test('may not keep the bidder in its own counterfactual', () => {
    const bundle = structuredClone(honest);
    Object.assign(bundle.plans.counterfactuals[0].schedule, {
      units: [0],
      spells: [toSpells(Array(6).fill(20))],
    });
    expect(findingsOf(signBundle(bundle)).map(({ code }) => code)).toContain('counterfactual');
  });
});

describeWithShared('the day-ahead cases verify', () => {
  test.each(['ice-breaker', 'day-ahead-5x8', 'day-ahead-7x12'])('%s', async (name) => {
    expect(findingsOf(await honestBundleAsync(readSharedJson('cases', `${name}.json`), settlements))).toEqual(
      [],
    );
  });
});
