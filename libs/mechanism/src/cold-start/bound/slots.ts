import type { Occupancy } from '../occupancy';
import { levelSlotWork } from './tuning';

/** Each slot's energy price as a place on the price grid: `fraction` of the way from the price `below` to the next. */
export interface GridPlaces {
  below: Int32Array;
  fraction: Float64Array;
}

/** For each pair that some units take, the MW that they give when up, at each price of the grid. */
export type Supplies = Map<number, Float64Array>;

/** A pair table has a row for each pair of triggers, and in it a cell for each price of the grid. */
export const cellOf = (pair: number, gridPlace: number, gridSize: number): number =>
  pair * gridSize + gridPlace;

/** The long run, cut into slots. A slot has one level of demand and an energy price of its own. */
export interface Slots {
  /** Whether they are the periods of a history, or the levels. */
  arePeriods: boolean;
  /** For each slot, its level of demand. */
  level: ArrayLike<number>;
  /** For each slot, its share of the long run. */
  share: Float64Array;
  /** The counted steps of one call of each method below. */
  work: number;
  /** Fills an empty pair table with the share of time that a unit with each pair is up at each price. */
  tabulateTimeUp(places: GridPlaces, table: Float64Array): void;
  /** Takes from each slot's MW the mean output of the units, at the grid price `below` the slot's own. */
  subtractSupply(supplies: Supplies, below: Int32Array, unserved: Float64Array): void;
}

/** One slot for each level. It serves for any demand. */
export function levelSlots({ shares, up, never: pairCount }: Occupancy, gridSize: number): Slots {
  const levelCount = shares.length;
  const upAt = (pair: number, level: number): number => up[pair * levelCount + level];
  return {
    arePeriods: false,
    level: Int32Array.from(shares.keys()),
    share: shares,
    work: levelSlotWork(pairCount, levelCount),
    tabulateTimeUp({ below, fraction }, table) {
      for (let pair = 0; pair < pairCount; pair++) {
        for (let level = 0; level < levelCount; level++) {
          const cell = cellOf(pair, below[level], gridSize);
          const share = upAt(pair, level);
          table[cell] += share * (1 - fraction[level]);
          table[cell + 1] += share * fraction[level];
        }
      }
    },
    subtractSupply(supplies, below, unserved) {
      for (const [pair, supply] of supplies) {
        for (let level = 0; level < levelCount; level++) {
          unserved[level] -= (supply[below[level]] * upAt(pair, level)) / shares[level];
        }
      }
    },
  };
}
