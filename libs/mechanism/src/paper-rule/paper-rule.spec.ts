import fc from 'fast-check';
import { type Auction, type ColdSchedule, PAPER_AUCTION } from '@powergavel/contracts';
import { clear } from '../clearing/clear';
import { coldStartCost } from '../cold-start';
import { createLevelMarket } from '../levels/market';
import { replayPath, settle } from '../settlement';
import { TABLE_2 } from '../test-support/paper-tables';
import { auctionWith, expectNear, smallAuctions } from '../test-support/small-auctions';
import { breakEvenRatios } from './shut';
import { paperTriggersOf } from './triggers';

/** The paper's s and S for the units in the order given. */
function triggersInOrder(auction: Auction) {
  const triggersOf = paperTriggersOf(createLevelMarket(auction));
  const triggers = auction.bids.map((_, unit) => triggersOf([...Array(unit).keys()], unit));
  return { s: triggers.map(({ s }) => s), S: triggers.map(({ S }) => S) };
}

describe("the paper's example", () => {
  const clearing = clear(PAPER_AUCTION, { rule: 'paper' });
  const { path } = settle(PAPER_AUCTION, clearing, {
    kind: 'metered',
    basis: 'expected',
    series: TABLE_2.map(({ demand }) => demand),
  });
  const replay = (schedule: ColdSchedule) =>
    Array.from(replayPath(PAPER_AUCTION, schedule, path, 0), ({ demand, up, output }) => ({
      demand,
      up,
      output,
    }));

  test('has s = (0, 0, 4, 21), not the printed (0, 0, 5, 21)', () => {
    expect(triggersInOrder(PAPER_AUCTION)).toEqual({ s: [0, 0, 4, 21], S: [0, 10, 20, 30] });
    expect(clearing.outcome.plan.map((row) => [row.unit, row.startAbove, row.stopAtOrBelow])).toEqual([
      ['unit-1', null, null],
      ['unit-2', 10, null],
      ['unit-3', 20, 3],
      ['unit-4', 30, 20],
    ]);
  });

  test('replays all 44 rows of Table 2', () => {
    expect(TABLE_2).toHaveLength(44);
    expect(replay(clearing.plans.main as ColdSchedule)).toEqual(TABLE_2);
  });

  test('misses the row of Table 2 for a demand of 4 with the printed s = 5', () => {
    const printed = structuredClone(clearing.plans.main as ColdSchedule);
    printed.tiers[2].stopAtOrBelow = 4;
    const missed = replay(printed).filter(({ up }, row) => up.join() !== TABLE_2[row].up.join());
    expect(missed.map(({ demand }) => demand)).toEqual([4]);
  });

  test('costs 60.748 a period against the least, 60.301, and says so', () => {
    const best = clear(PAPER_AUCTION).outcome;
    expect(clearing.outcome.costPerPeriod).toBeCloseTo(60.748, 3);
    expect(best.costPerPeriod).toBeCloseTo(60.301, 3);
    expect(clearing.outcome).toMatchObject({ rule: 'paper', optimal: false, lowerBound: best.expectedCost });
  });

  test("would have other triggers under the chain that MARKOV draws from, on 0..N, than under SHUT's", () => {
    const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
    const levels = [...Array(41).keys()];
    const transitions = levels.map((x) =>
      levels.map((y) => choose(40, y) * ((x + 1) / 42) ** y * (1 - (x + 1) / 42) ** (40 - y)),
    );
    const { plan } = clear(
      { ...PAPER_AUCTION, demand: { kind: 'markov', levels, transitions } },
      { rule: 'paper' },
    ).outcome;
    expect(plan.map(({ stopAtOrBelow }) => stopAtOrBelow)).toEqual([null, null, 0, 16]);
  });
});

describe('equation (16)', () => {
  test.each([0.5, 0.9, 1])(
    'agrees with its own series, summed term by term, at a discount of %d',
    (discount) => {
      const { demand } = createLevelMarket({ ...PAPER_AUCTION, demand: { kind: 'binomial', levelCount: 8 } });
      const chain = (demand as { transitions: Float64Array }).transitions;
      const S = 4;
      breakEvenRatios(chain, 8, S, discount).forEach((ratio, s) => {
        let [time, upwards] = [0, 0];
        let at = Array.from({ length: 8 }, (_, x): number => (x === s ? 1 : 0));
        for (let t = 0; t < 2000; t++) {
          time += at.reduce((a, b) => a + b);
          const next = at.map((_, y) =>
            at.reduce((sum, chance, x) => sum + discount * chance * chain[x * 8 + y], 0),
          );
          upwards += next.slice(S + 1).reduce((a, b) => a + b);
          at = next.map((chance, y) => (y >= s && y <= S ? chance : 0));
        }
        expectNear(ratio, upwards / time);
      });
    },
  );
});

describe('equation (11)', () => {
  /** The least cost of two units, over every order and stop trigger, where the second starts only at the first's pMax. */
  function leastCostWithFixedStart(auction: Auction) {
    const market = createLevelMarket(auction);
    const levels = Array.from(market.demand.levels);
    const plans = [0, 1].flatMap((first) => {
      const base = { startAbove: null, stopAtOrBelow: null, units: [first] };
      const startAbove = market.bids[first].pMax;
      const stops = [null, ...levels.filter((mw) => mw <= startAbove)];
      return [
        [base],
        ...stops.map((stopAtOrBelow) => [base, { startAbove, stopAtOrBelow, units: [1 - first] }]),
      ];
    });
    return Math.min(...plans.map((tiers) => coldStartCost(market, { model: 'cold-start', tiers })));
  }

  // The cheap unit is too large for the lowest demand, and (11) holds it back until the dear one is full.
  const offering = (pMax: number) =>
    auctionWith({
      demand: { kind: 'history', series: [1, 10, 30] },
      bids: [
        { c: 20, pMax },
        { c: 10, pMin: 10, pMax: 30 },
      ],
    });

  // A bidder's profit is the cost without it less the round's cost, so a report that lowers the cost raises its profit.
  test('rewards a bidder for withholding capacity, where the cover rule does not', () => {
    expect(leastCostWithFixedStart(offering(10))).toBeCloseTo(500 / 3);
    expect(leastCostWithFixedStart(offering(1))).toBeCloseTo(420 / 3);
    expect(clear(offering(10)).outcome.costPerPeriod).toBeCloseTo(420 / 3);
    expect(clear(offering(1)).outcome.costPerPeriod).toBeCloseTo(420 / 3);
  });
});

describe("the paper's rule", () => {
  test('never beats the optimum, pays no negative surplus, and keeps its triggers in order', () => {
    const property = fc.property(smallAuctions('cold-start', 5), (auction) => {
      const { expectedCost, awards, plan } = clear(auction, { rule: 'paper' }).outcome;
      expect(expectedCost).toBeGreaterThanOrEqual(clear(auction).outcome.expectedCost - 1e-7);
      for (const { surplus } of awards) expect(surplus).toBeGreaterThanOrEqual(0);
      for (const trigger of ['startAbove', 'stopAtOrBelow'] as const) {
        const values = plan.map((row) => row[trigger] ?? -1);
        expect(values).toEqual(values.toSorted((a, b) => a - b));
      }
    });
    fc.assert(property, { seed: 16, numRuns: 40 });
  });

  test('clears an auction with no bids', () => {
    expect(clear({ ...PAPER_AUCTION, bids: [] }, { rule: 'paper' }).outcome.plan).toEqual([]);
  });

  test('takes 8 units, and refuses 9 or a hot-start auction', () => {
    const withUnits = (length: number) =>
      auctionWith({
        demand: { kind: 'binomial', levelCount: 8 },
        bids: Array.from({ length }, (_, c) => ({ c, pMax: 1 })),
      });
    expect(clear(withUnits(8), { rule: 'paper' }).outcome.plan).toHaveLength(8);
    expect(() => clear(withUnits(9), { rule: 'paper' })).toThrow(/rule: .*at most 8 units, not 9/);
    expect(() => clear({ ...PAPER_AUCTION, model: 'hot-start' }, { rule: 'paper' })).toThrow(
      /rule: .*cold-start/,
    );
  });
});
