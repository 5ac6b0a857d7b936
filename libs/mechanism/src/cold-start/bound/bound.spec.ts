import fc from 'fast-check';
import { auctionWith, expectNear, wholeNumber } from '../../test-support/small-auctions';
import { ExactSearch } from '../exact';
import { ALWAYS, pairOf, startLevel, stopLevel } from '../pairs';
import { costOfPlan } from '../plan';
import { prepare, sample } from '../test-support/small-fleets';
import { lowerBound } from '.';
import { type Corridor, sharpestFork, split, widestCorridor } from './corridor';
import { Cover } from './cover';
import { periodSlots } from './period-slots';

const historyOf = (series: number[]) =>
  prepare(auctionWith({ demand: { kind: 'history', series }, bids: [{ c: 1, pMax: 10 }] })).fleet;

describe('the lower bound', () => {
  test.each([64, 4])(
    'is never above the exact optimum, and mostly near it, on a grid of %i prices',
    (gridPrices) => {
      const gaps = sample(7, 100).map((auction) => {
        const { fleet, grid } = prepare(auction, gridPrices);
        const optimum = costOfPlan(fleet, new ExactSearch(fleet).best(fleet.stock));
        const bound = lowerBound(fleet, grid, optimum + 1, 3e5);
        expect(bound).toBeLessThanOrEqual(optimum + 1e-12 * Math.abs(optimum));
        return (optimum - bound) / Math.max(1, Math.abs(optimum));
      });
      expect(gaps.sort((a, b) => a - b)[50]).toBeLessThan(gridPrices === 64 ? 0.05 : 0.15);
    },
  );

  test('holds when it is told that the best plan known is far dearer than the optimum', () => {
    for (const auction of sample(5, 25)) {
      const { fleet, grid } = prepare(auction);
      const optimum = costOfPlan(fleet, new ExactSearch(fleet).best(fleet.stock));
      const bound = lowerBound(fleet, grid, optimum + 2 * Math.abs(optimum) + 100, 3e5);
      expect(bound).toBeLessThanOrEqual(optimum + 1e-12 * Math.abs(optimum));
    }
  });

  test('is not fooled by a unit far larger than demand', () => {
    const bids = [
      { c: 10, pMax: 20 },
      { c: 5, pMin: 1e9, pMax: 1e9 },
    ];
    const { fleet, grid } = prepare(auctionWith({ demand: { kind: 'history', series: [10] }, bids }));
    expect(lowerBound(fleet, grid, 100, 1e6)).toBeCloseTo(100, 0);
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
      const { fleet, grid } = prepare(auctionWith({ demand, bids }));
      return lowerBound(fleet, grid, 300, 0);
    });
    for (const bound of bounds) expectNear(bound, bounds[0], 1e-6);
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
      const pay = new Float64Array(levels.length);
      for (let start = -1; start < levels.length - 1; start++) {
        const counted = levels.map((mw) => Math.max(0, Math.min(capacity, mw - (levels[start] ?? 0))));
        cover.setPrices(prices);
        cover.payByStart(capacity, pay);
        cover.add(1, capacity, start);
        expectNear(
          pay[start + 1],
          counted.reduce((sum, mw, x) => sum + shares[x] * prices[x] * mw, 0),
        );
        expect(cover.unfilled).toEqual(levels.map((mw, x) => mw - counted[x]));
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
