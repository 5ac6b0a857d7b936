import type { Basis, Model } from '@powergavel/contracts';

interface PortableCase {
  title: string;
  auction: object;
  /** Tells that the case reaches the solver that its title names. */
  optimal: boolean;
  settlement: { basis: Basis; paths: number };
}

/** In [0, 1), and with no short binary form, so that rounding shows. */
const spread = (index: number, stride: number) => ((index * stride) % 101) / 101;

const fleet = (units: number) =>
  Array.from({ length: units }, (_, index) => ({
    bidder: `bidder-${index % 3}`,
    unit: `unit-${index}`,
    c: 12 + 45 * spread(index, 37),
    D: 90 + 800 * spread(index, 59),
    b: 60 * spread(index, 23),
    pMin: 3 + 12 * spread(index, 71),
    pMax: 20 + 40 * spread(index, 13),
  }));

/** Days of a rising and falling load, which peaks at about two thirds of what the fleet can give. */
const load = (units: number, periods: number) =>
  Array.from(
    { length: periods },
    (_, hour) => units * (22 - Math.abs((hour % 24) - 12) + 6 * spread(hour, 43)),
  );

function underTriggers(title: string, units: number, kind: string, optimal: boolean): PortableCase {
  const demand = { kind, series: load(units, 480), levelCount: 12 };
  return {
    title,
    auction: { periods: 700, discount: 0.9973, reservePrice: 400, seed: 5, demand, bids: fleet(units) },
    optimal,
    settlement: { basis: 'realised', paths: 5 },
  };
}

function scheduled(title: string, units: number, periods: number, optimal: boolean): PortableCase {
  const demand = {
    kind: 'profile',
    series: load(units, periods),
    spinningReserve: Array(periods).fill(units),
  };
  const bids = fleet(units).map((bid, index) => ({
    ...bid,
    minUpHours: 1 + (index % 4),
    rampUp: bid.pMax / 3,
  }));
  return {
    title,
    auction: { periods, discount: 0.9973, reservePrice: 400, seed: 5, demand, bids },
    optimal,
    settlement: { basis: 'expected', paths: 1 },
  };
}

export const PORTABLE_CASES: Record<Model, PortableCase[]> = {
  'cold-start': [
    underTriggers('an exact round', 6, 'fitted', true),
    underTriggers('a searched round', 36, 'history', false),
  ],
  'hot-start': [
    underTriggers('an exact round', 6, 'history', true),
    underTriggers('a searched round', 90, 'fitted', false),
  ],
  'day-ahead': [scheduled('an exact round', 4, 8, true), scheduled('a searched round', 36, 24, false)],
};
