import type { Occupancy } from '../occupancy';

/** A price for each occasion, as a place on the grid: `fraction` of the way from `below` to the price after it. */
export interface GridPlaces {
  below: Int32Array;
  fraction: Float64Array;
}

/** For each pair that some units take, the MW that they give when up, at each price of the grid. */
export type Supplies = Map<number, Float64Array>;

/** The long run, cut into parts that each have one level of demand and get a price of their own. */
export interface Occasions {
  level: ArrayLike<number>;
  share: Float64Array;
  /** About the counted steps of one round of `tabulate` and `subtractSupply`. */
  work: number;
  /** Adds to `table[pair * gridSize + j]` the share of time that a unit with the pair is up at grid price j. */
  tabulate(places: GridPlaces, table: Float64Array): void;
  /** Takes from each occasion's MW the mean output of the units, at the grid price `below`. */
  subtractSupply(supplies: Supplies, below: Int32Array, unserved: Float64Array): void;
}

/** One occasion a level. It serves for any demand. */
export function byLevel({ shares, up, never }: Occupancy, gridSize: number): Occasions {
  const size = shares.length;
  return {
    level: Int32Array.from(shares.keys()),
    share: shares,
    work: 3 * never * size,
    tabulate({ below, fraction }, table) {
      for (let pair = 0; pair < never; pair++) {
        for (let x = 0; x < size; x++) {
          const share = up[pair * size + x];
          table[pair * gridSize + below[x]] += share * (1 - fraction[x]);
          table[pair * gridSize + below[x] + 1] += share * fraction[x];
        }
      }
    },
    subtractSupply(supplies, below, unserved) {
      for (const [pair, supply] of supplies) {
        for (let x = 0; x < size; x++) unserved[x] -= (supply[below[x]] * up[pair * size + x]) / shares[x];
      }
    },
  };
}
