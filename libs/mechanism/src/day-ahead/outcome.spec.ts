import { clearAsync } from '../clearing/clear';
import { roundOf } from './test-support/auctions';

const outcomeOf = async (...round: Parameters<typeof roundOf>) =>
  (await clearAsync(roundOf(...round))).outcome;

const CHEAP = { c: 10, pMax: 100 };
const DEAR = { c: 30, pMax: 100 };

test('a price is the cost of the last MW: 0 where power is spilled, and the reserve price in a shortfall', async () => {
  const outcome = await outcomeOf([10, 60, 100, 150, 200, 230], [{ ...CHEAP, pMin: 20 }, DEAR]);
  expect(outcome.prices).toEqual([0, 10, 10, 30, 30, 1000]);
  expect(outcome.unmetDemand).toEqual([0, 0, 0, 0, 0, 30]);
  expect(outcome.plan.map(({ output }) => output)).toEqual([
    [20, 60, 100, 100, 100, 100],
    [0, 0, 0, 50, 100, 100],
  ]);
  expect(outcome.plan[1].up).toEqual([false, false, false, true, true, true]);
  expect(outcome.pricing.payAsBid.toBidders).toBe(4800 + 7500);
  expect(outcome.pricing.uniform).toEqual({
    toBidders: 212_100,
    toBackstop: 30_000,
    total: 242_100,
    makeWhole: 0,
  });
});

test('a price holds what a ramp makes an earlier period spill, and is not discounted', async () => {
  const slow = { ...CHEAP, rampUp: 20, initial: { up: true, hours: 1 } };
  expect((await outcomeOf([10, 60], [slow], { discount: 0.5 })).prices).toEqual([0, 30]);
});

test('an obligation can make a surplus negative, and the award says so', async () => {
  const { awards } = await outcomeOf([50, 50], [CHEAP, { ...DEAR, pMin: 40, mustRun: true }]);
  expect(awards[1]).toMatchObject({
    ownCost: 2400,
    surplus: -1600,
    payment: '800.00',
    obligations: [{ unit: 'unit', field: 'mustRun' }],
  });
  expect(awards[1].note).toContain('mustRun');
  expect(awards[0]).not.toHaveProperty('note');
});

test('a unit that stops at once has no row, and its bidder bears the stop', async () => {
  const { plan, awards } = await outcomeOf(
    [50],
    [CHEAP, { ...DEAR, pMin: 40, stopCost: 7, initial: { up: true, hours: 1 } }],
  );
  expect(plan.map(({ bidder }) => bidder)).toEqual(['bidder-0']);
  expect(awards[1]).toMatchObject({ ownCost: 7, surplus: -7, payment: '0.00' });
});

test('a bidder is pivotal only where the backstop would replace it, and a fallback gets no award', async () => {
  const fallbacks = [{ name: 'imports', c: 40, pMax: 60 }];
  const outcome = await outcomeOf([160], [CHEAP, { ...DEAR, pMax: 20 }], { fallbacks });
  expect(outcome.awards.map(({ pivotal, costWithout }) => [pivotal, costWithout])).toEqual([
    [true, 83_000],
    [false, 3400],
  ]);
  expect(outcome.fallbacks).toMatchObject([{ name: 'imports', output: [40], ownCost: 1600 }]);
});

test('free power is curtailed to demand, and power at a negative price is not', async () => {
  const wind = { c: 0, pMax: 80, available: [80, 80], givesReserve: false };
  expect((await outcomeOf([50, 0], [wind])).plan).toMatchObject([{ up: [true, false], output: [50, 0] }]);
  expect(await outcomeOf([50, 0], [{ ...wind, c: -5 }])).toMatchObject({
    expectedCost: -800,
    plan: [{ output: [80, 80] }],
  });
});

test('the seed decides which of two like units wins', async () => {
  const winners = new Set();
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const { plan, awards } = await outcomeOf(
      [50],
      [0, 1].map(() => ({ ...CHEAP, D: 5 })),
      { seed },
    );
    expect(awards.map(({ surplus }) => surplus)).toEqual([0, 0]);
    winners.add(plan.map(({ bidder }) => bidder).join());
  }
  expect([...winners].sort()).toEqual(['bidder-0', 'bidder-1']);
});

test.each([
  ['no bids', [5, 7], [], 12_000],
  ['no demand', [0, 0], [CHEAP], 0],
  ['a unit of a billion MW', [5, 7], [{ c: 10, D: 100, pMin: 6, pMax: 1e9 }], 230],
  [
    'a start that costs a billion',
    [5, 0, 7],
    [{ c: 10, pMin: 6, pMax: 9, startCosts: [{ downHours: 1, D: 1e9 }], initial: { up: true, hours: 1 } }],
    190,
  ],
])('a round with %s is proven', async (_, series, bids, cost) => {
  expect(await outcomeOf(series, bids)).toMatchObject({ optimal: true, expectedCost: cost });
});
