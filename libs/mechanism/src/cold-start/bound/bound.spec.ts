import fc from 'fast-check';
import type { Auction } from '@powergavel/contracts';
import { createLevelMarket } from '../../levels/market';
import { limitedAuctions } from '../../test-support/limited-auctions';
import { auctionWith, expectNear, wholeNumber } from '../../test-support/small-auctions';
import { createColdStartSolver } from '..';
import { createFleet } from '../fleet';
import { ALWAYS, pairOf, startLevel, stopLevel } from '../pairs';
import { sample } from '../test-support/small-fleets';
import { lowerBounds } from '.';
import { type Corridor, sharpestFork, split, widestCorridor } from './corridor';
import { Cover } from './cover';
import { periodSlots } from './period-slots';

const historyOf = (series: number[]) =>
  createFleet(
    createLevelMarket(auctionWith({ demand: { kind: 'history', series }, bids: [{ c: 1, pMax: 10 }] })),
  );

function boundsOf(auction: Auction, { dearerBy = 0, gridSize = 64 } = {}) {
  const market = createLevelMarket(auction);
  const { main, without } = createColdStartSolver(market).solveExactly();
  const known = { ...main, cost: main.cost + dearerBy };
  return { main, without, bounds: lowerBounds(createFleet(market), known, gridSize) };
}

const limited = (units: number, numRuns: number) =>
  fc.sample(limitedAuctions('cold-start', units), { seed: 1, numRuns });

describe('the lower bound', () => {
  test.each([
    ['plain bids', sample(7, 25), { gridSize: 64 }, 0.05],
    ['a grid of four prices', sample(7, 25), { gridSize: 4 }, 0.15],
    ['real limits and fallbacks', limited(7, 40), {}, 0.05],
    ['a known plan that is far dearer than the optimum', sample(5, 15), { dearerBy: 1000 }, 0.1],
  ])(
    'is never above the optimum, with or without a bidder, and mostly near it: %s',
    (_, auctions, options, typical) => {
      const gaps = auctions.map((auction) => {
        const { main, without, bounds } = boundsOf(auction, options);
        const gapOf = (optimum: number, bound: number) => {
          expect(bound).toBeLessThanOrEqual(optimum);
          return (optimum - bound) / Math.max(1, Math.abs(optimum));
        };
        return [
          gapOf(main.cost, bounds.main),
          Math.max(...without.map(({ cost }, k) => gapOf(cost, bounds.without[k]))),
        ];
      });
      const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];
      expect(median(gaps.map(([main]) => main))).toBeLessThan(typical);
      expect(median(gaps.map(([, widestWithout]) => widestWithout))).toBeLessThan(3 * typical);
    },
  );

  test('follows prices up to the reserve price without a bidder that cannot be spared', () => {
    const bids = [10, 20].map((c) => ({ c, pMax: 10 }));
    const { bounds } = boundsOf(auctionWith({ demand: { kind: 'history', series: [15] }, bids }));
    expectNear(bounds.without[0], 10 * 20 + 5 * 100, 0.001);
  });

  test('is not fooled by a unit far larger than demand', () => {
    const bids = [
      { c: 10, pMax: 20 },
      { c: 5, pMin: 1e9, pMax: 1e9 },
    ];
    const { bounds } = boundsOf(auctionWith({ demand: { kind: 'history', series: [10] }, bids }));
    expect(bounds.main).toBeCloseTo(100, 0);
  });

  test('does not depend on where a cycle is cut', () => {
    const series = [30, 12, 12, 45, 60, 33, 10, 52];
    const bids = Array.from({ length: 6 }, (_, k) => ({
      c: 2 + k,
      b: 30,
      D: 200 - 30 * k,
      pMin: 4,
      pMax: 14,
    }));
    const bounds = [0, 3, 5].map((cut) => {
      const demand = { kind: 'history', series: [...series.slice(cut), ...series.slice(0, cut)] };
      return boundsOf(auctionWith({ demand, bids })).bounds.main;
    });
    for (const bound of bounds) expectNear(bound, bounds[0], 1e-3);
  });
});

describe('a price for every period', () => {
  const GRID = 3;
  const periods = fc.array(
    fc.record({ mw: wholeNumber(0, 7), below: wholeNumber(0, GRID - 2), tenths: wholeNumber(0, 10) }),
    { minLength: 2, maxLength: 40 },
  );

  /** Whether a unit with the pair is up in each period, on a second turn round the cycle. */
  function replay(path: Uint8Array, pair: number) {
    let up = false;
    const turn = () => Array.from(path, (x) => (up = x > (up ? stopLevel(pair) : startLevel(pair))));
    turn();
    return turn();
  }

  test('counts the time up and the output of every pair as a replay does', () => {
    for (const rows of fc.sample(periods, { seed: 1, numRuns: 100 })) {
      const { market, occupancy } = historyOf(rows.map(({ mw }) => mw));
      const { path } = market.demand as { path: Uint8Array };
      const below = Int32Array.from(rows, (row) => row.below);
      const fraction = Float64Array.from(rows, (row) => row.tenths / 10);
      const pairs = Array.from({ length: occupancy.never }, (_, pair) => pair);
      const supplies = new Map(pairs.map((pair) => [pair, Float64Array.of(pair + 1, pair ** 2 + 3, 0)]));
      const blank = () => ({
        table: new Float64Array(pairs.length * GRID),
        unserved: new Float64Array(path.length),
      });
      const [found, expected] = [blank(), blank()];
      for (const pair of pairs) {
        replay(path, pair).forEach((up, t) => {
          if (!up) return;
          expected.table[pair * GRID + below[t]] += (1 - fraction[t]) / path.length;
          expected.table[pair * GRID + below[t] + 1] += fraction[t] / path.length;
          expected.unserved[t] -= supplies.get(pair)![below[t]];
        });
      }

      const slots = periodSlots(occupancy, path, GRID);
      slots.tabulateTimeUp({ below, fraction }, found.table);
      slots.subtractSupply(supplies, below, found.unserved);

      found.table.forEach((share, cell) => expectNear(share, expected.table[cell]));
      expect(found.unserved).toEqual(expected.unserved);
    }
  });
});

describe('cover', () => {
  test.each([0.5, 4, 11, 25, 1e9])(
    'pays a unit of %d MW for the MW from its start trigger up to each level',
    (capacity) => {
      const { occupancy } = historyOf([3, 8, 8, 20, 21, 40]);
      const { levels, shares } = occupancy;
      const prices = Float64Array.of(2, 0, 7, 1, 30);
      const cover = new Cover(occupancy);
      cover.setPrices(prices);
      for (let start = -1; start < levels.length - 1; start++) {
        const counted = levels.map((mw) => Math.max(0, Math.min(capacity, mw - (levels[start] ?? 0))));
        const unfilled = levels.slice();
        cover.fill(unfilled, 1, capacity, start);
        expectNear(
          cover.payFor(capacity, start),
          counted.reduce((sum, mw, x) => sum + shares[x] * prices[x] * mw, 0),
        );
        expect(unfilled).toEqual(levels.map((mw, x) => mw - counted[x]));
      }
    },
  );
});

describe('a fork', () => {
  const LEVELS = 6;
  const points = [0, 1, 2, 3, 4].flatMap((start) =>
    Array.from({ length: start + 1 }, (_, stop) => ({ stop, start })),
  );
  type Point = (typeof points)[number];
  const holds = (plan: Point[]) => (corridor: Corridor) =>
    plan.every(
      ({ stop, start }) => corridor.lowestStop[start] <= stop && stop <= corridor.highestStop[start],
    );

  function takenBy(plan: Point[]) {
    const taken = new Float64Array(points.length + 1);
    taken[ALWAYS] = 100;
    for (const { stop, start } of plan) taken[pairOf(stop, start)] = 10;
    return taken;
  }

  const couples = points.flatMap((first) => points.map((second) => [first, second]));

  test('keeps every plan whose triggers are in order', () => {
    const rising = (a: Point, b: Point) => a.stop <= b.stop && a.start <= b.start;
    const plans = couples
      .filter(([first, second]) => rising(first, second))
      .flatMap((plan) => points.filter((third) => rising(plan[1], third)).map((third) => [...plan, third]));
    const corridors = points.map((fork) => split(widestCorridor(LEVELS), fork));
    expect(plans.filter((plan) => corridors.some((halves) => !halves.some(holds(plan))))).toEqual([]);
    expect(plans.filter((plan) => sharpestFork(takenBy(plan), LEVELS))).toEqual([]);
  });

  test('parts two units whose triggers are out of order', () => {
    const crossed = couples.filter(
      ([first, second]) => first.start < second.start && first.stop > second.stop,
    );
    const unparted = crossed.filter((plan) =>
      split(widestCorridor(LEVELS), sharpestFork(takenBy(plan), LEVELS)!).some(holds(plan)),
    );
    expect(crossed.length).toBeGreaterThan(10);
    expect(unparted).toEqual([]);
  });
});
