import type { Problem } from '../problem';

/** So many peaks ahead are watched, each with its price of capacity changed by these multiples of itself. */
export const WATCHED = 4;
export const SHIFTS = [-1, 1, 4];
export const STRESSES = WATCHED * SHIFTS.length;

/** One period in so many may be a peak, if its reserve price is at least this share of the highest. */
const PERIODS_A_PEAK = 6;
const LEAST_SHARE = 0.1;

/** Periods times one unit's phases. Past this, a table of stresses takes too much memory, and no peak is watched. */
const MOST_PHASE_PERIODS = 1e5;

/**
 * The periods in which capacity is scarcest, as the price of reserve shows. What a plan loses beyond the Lagrangian
 * bound, it mostly loses there, by having too much up or too little. Trying other prices in them tells that in advance.
 */
export function peaksOf({ periods, units }: Problem, prices: Float64Array): number[] {
  const phases = units.map(({ minUp, minDown, startCosts }) => minUp + Math.max(minDown, startCosts.length));
  if (periods * Math.max(...phases) > MOST_PHASE_PERIODS) return [];
  const priceIn = (t: number): number => prices[2 * t + 1];
  const ranked = Array.from({ length: periods }, (_, t) => t).sort((a, b) => priceIn(b) - priceIn(a));

  return ranked
    .slice(0, Math.ceil(periods / PERIODS_A_PEAK))
    .filter((t) => priceIn(t) > LEAST_SHARE * priceIn(ranked[0]))
    .sort((a, b) => a - b);
}
