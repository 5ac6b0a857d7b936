import type { Occupancy } from '../occupancy';
import { ALWAYS, pairOf, startLevel, stopLevel } from '../pairs';

/** A price for each occasion, as a place on the grid: `fraction` of the way from `below` to the price after it. */
export interface GridPlaces {
  below: Int32Array;
  fraction: Float64Array;
}

/** The long run, cut into parts that each have one level of demand and get a price of their own. */
export interface Occasions {
  level: ArrayLike<number>;
  share: Float64Array;
  /** About the counted steps of one round of `tabulate` and `subtractSupply`. */
  work: number;
  /** Adds to `table[pair * gridSize + j]` the share of time that a unit with the pair is up at grid price j. */
  tabulate(places: GridPlaces, table: Float64Array, gridSize: number): void;
  /** Takes from each occasion's MW the mean output of units with the pair, which when up give `supply[below]`. */
  subtractSupply(pair: number, supply: Float64Array, below: Int32Array, unserved: Float64Array): void;
}

/** One occasion a level. It serves for any demand. */
export function byLevel({ shares, up, never }: Occupancy): Occasions {
  const size = shares.length;
  return {
    level: Int32Array.from(shares.keys()),
    share: shares,
    work: 3 * never * size,
    tabulate({ below, fraction }, table, gridSize) {
      for (let pair = 0; pair < never; pair++) {
        for (let x = 0; x < size; x++) {
          const share = up[pair * size + x];
          table[pair * gridSize + below[x]] += share * (1 - fraction[x]);
          table[pair * gridSize + below[x] + 1] += share * fraction[x];
        }
      }
    },
    subtractSupply(pair, supply, below, unserved) {
      for (let x = 0; x < size; x++) unserved[x] -= (supply[below[x]] * up[pair * size + x]) / shares[x];
    },
  };
}

/** For each S and period, how many values of s leave a unit up. The path is a cycle, so it is read from its peak. */
function stopsSurvived(path: Uint8Array, top: number): Uint8Array[] {
  const peak = path.indexOf(top);
  return Array.from({ length: top }, (_, S) => {
    const survived = new Uint8Array(path.length);
    for (let step = 0, count = 0; step < path.length; step++) {
      const t = (peak + step) % path.length;
      survived[t] = count = path[t] > S ? S + 1 : Math.min(count, path[t]);
    }
    return survived;
  });
}

/** One occasion a period of a history. Prices then tell a rising hour from a falling one, and the bound is tighter. */
export function byPeriod({ levels }: Occupancy, path: Uint8Array): Occasions {
  const survived = stopsSurvived(path, levels.length - 1);
  const share = 1 / path.length;
  return {
    level: path,
    share: new Float64Array(path.length).fill(share),
    work: 5 * path.length * levels.length,
    tabulate({ below, fraction }, table, gridSize) {
      const add = (pair: number, t: number): void => {
        table[pair * gridSize + below[t]] += share * (1 - fraction[t]);
        table[pair * gridSize + below[t] + 1] += share * fraction[t];
      };
      for (let t = 0; t < path.length; t++) add(ALWAYS, t);
      survived.forEach((counts, S) => {
        const first = pairOf(0, S);
        // A period is entered at the highest s that it survives, and then handed down to the lower ones.
        for (let t = 0; t < counts.length; t++) if (counts[t] > 0) add(first + counts[t] - 1, t);
        for (let cell = (first + S) * gridSize - 1; cell >= first * gridSize; cell--) {
          table[cell] += table[cell + gridSize];
        }
      });
    },
    subtractSupply(pair, supply, below, unserved) {
      const s = stopLevel(pair);
      const counts = pair === ALWAYS ? path : survived[startLevel(pair)];
      for (let t = 0; t < counts.length; t++) if (counts[t] > s) unserved[t] -= supply[below[t]];
    },
  };
}
