import { type Auction, auctionSchema, type Bid, type Outcome } from '@powergavel/contracts';
import { describeWithShared, readSharedJson } from '@powergavel/testing';
import { clearAsync } from '../../clearing/clear';
import { drawAuction, isValid, roundOf, seeds } from '../test-support/auctions';
import { hourlyCost, leastCost, switchingCost } from '../test-support/brute-force';
import { loadHighs, withModel } from './highs';
import { Programme } from './programme';

const outcomeOf = async (auction: Auction) => (await clearAsync(auction)).outcome;
const expectNear = (actual: number, expected: number) =>
  expect(Math.abs(actual - expected)).toBeLessThan(1e-7 * (1 + Math.abs(expected)));

const TINY = [
  { units: 1, periods: 6 },
  { units: 2, periods: 4 },
  { units: 3, periods: 3 },
  { units: 4, periods: 2 },
];

test.each(seeds(16))('tiny auction %i has the costs that brute force finds', async (seed) => {
  const auction = drawAuction(seed, TINY[seed % TINY.length]);
  const { optimal, expectedCost, awards } = await outcomeOf(auction);
  expect(optimal).toBe(true);
  expectNear(expectedCost, await leastCost(auction));
  for (const { bidder, costWithout } of awards) expectNear(costWithout, await leastCost(auction, bidder));
});

describeWithShared('the shared cases', () => {
  test.each(['ice-breaker', 'day-ahead-5x8', 'day-ahead-7x12', 'day-ahead-10x24', 'day-ahead-14x24'])(
    '%s is proven',
    async (name) => {
      const answer = readSharedJson('cases', 'answers.json')[name];
      const { optimal, gap, expectedCost, awards } = await outcomeOf(
        auctionSchema.parse(readSharedJson('cases', `${name}.json`)),
      );
      expect({ optimal, gap }).toEqual({ optimal: true, gap: 0 });
      expectNear(expectedCost, answer.expectedCost);
      for (const { bidder, costWithout } of awards) expectNear(costWithout, answer.costWithout[bidder]);
    },
  );
});

describe('a bidder', () => {
  const LIAR = 'bidder-0';
  const repriced = (bid: Bid, change: number) => ({
    c: bid.c + change,
    steps: bid.steps?.map(({ above, c }) => ({ above, c: c + change })),
  });
  const restarted = (bid: Bid, factor: number) => ({
    D: factor * bid.D,
    startCosts: bid.startCosts?.map(({ downHours, D }) => ({ downHours, D: factor * D })),
  });
  const MISREPORTS: ((bid: Bid, periods: number) => object)[] = [
    (bid) => repriced(bid, 18),
    (bid) => repriced(bid, -18),
    (bid) => restarted(bid, 0),
    (bid) => restarted(bid, 4),
    (bid) => ({ b: bid.b > 0 ? 0 : 300, stopCost: bid.stopCost ? 0 : 500 }),
    () => ({ steps: undefined, startCosts: undefined }),
    ({ minUpHours = 0, minDownHours = 0 }) => ({
      minUpHours: minUpHours + 2,
      minDownHours: minDownHours + 2,
    }),
    ({ rampUp = 30, rampDown = 30 }) => ({ rampUp: rampUp / 2, rampDown: rampDown / 2 }),
    ({ pMin }) => ({ startLimit: pMin, stopLimit: pMin }),
    ({ available, pMax }, periods) => ({
      available: (available ?? new Array<number>(periods).fill(pMax)).map((mw) => 0.7 * mw),
    }),
    () => ({ givesReserve: false }),
    () => ({ mustRun: true }),
  ];

  function trueProfit(truth: Auction, { plan, awards }: Outcome): number {
    const { ownCost, surplus } = awards.find(({ bidder }) => bidder === LIAR)!;
    let profit = ownCost + surplus;
    for (const bid of truth.bids.filter(({ bidder }) => bidder === LIAR)) {
      const { up = new Array(truth.periods).fill(false), output = [] } =
        plan.find(({ unit }) => unit === bid.unit) ?? {};
      profit -= switchingCost(bid, up, truth);
      output.forEach(
        (mw, t) => (profit -= up[t] ? truth.discount ** t * truth.periodHours * hourlyCost(bid, mw) : 0),
      );
    }
    return profit;
  }

  test('gains nothing by misreporting a cost or by a stricter limit, and often loses', async () => {
    let losses = 0;
    for (const seed of seeds(12)) {
      const truth = drawAuction(100 + seed, { units: 3, periods: 4 });
      const honest = trueProfit(truth, await outcomeOf(truth));
      for (const misreport of MISREPORTS) {
        const lie = {
          ...truth,
          bids: truth.bids.map((bid) =>
            bid.bidder === LIAR ? { ...bid, ...misreport(bid, truth.periods) } : bid,
          ),
        };
        if (!isValid(lie)) continue;
        const profit = trueProfit(truth, await outcomeOf(lie));
        expect(profit).toBeLessThan(honest + 0.01);
        expect(profit).toBeGreaterThan(-Infinity);
        losses += Number(profit < honest - 0.01);
      }
    }
    expect(losses).toBeGreaterThan(25);
  });
});

describe('HiGHS', () => {
  const programme = new Programme();
  programme.row(1, [[programme.column(1, 1, 1, true), 1]], 1);
  const data = programme.data(1, Infinity);

  test('leaves a plan unproven where it declines a call', async () => {
    await loadHighs();
    expect(withModel(data, (model) => model.setSolution({ indices: [0], values: [0] }))).toBeUndefined();
  });

  test('fails the round in which it aborts, and is loaded anew for the next', async () => {
    await loadHighs();
    const abort = () => {
      throw new Error('Aborted()');
    };
    expect(() => withModel(data, abort)).toThrow('The solver, HiGHS, aborted or ran out of memory');
    expect(() => withModel(data, () => 0)).toThrow('has not been loaded');
    expect((await outcomeOf(roundOf([30, 70], [{ c: 10, D: 500, pMin: 50, pMax: 100 }]))).optimal).toBe(true);
  });
});
