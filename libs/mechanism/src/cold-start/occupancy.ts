import { eliminateUpwards, restrictChain } from '../levels/demand/chain';
import type { DemandModel } from '../levels/types';
import { ALWAYS, neverPair, pairOf } from './pairs';

/** How a unit runs under each pair of triggers. It depends on demand alone, and covers only the levels that recur. */
export interface Occupancy {
  /** MW, ascending: what triggers and the cover rule use. */
  levels: Float64Array;
  /** The MW at which each level is costed, ascending. Under mean rounding they lie below the levels. */
  loads: Float64Array;
  /** For each of `levels`, its index among all the demand's levels. */
  demandLevel: Int32Array;
  /** The long-run share of periods at each level, the manual's q(x). */
  shares: Float64Array;
  /** The pair of a unit that is never up, and the last in the tables. */
  never: number;
  /** `up[pair * levels.length + x]`: the long-run share of periods with demand at x and the unit up. */
  up: Float64Array;
  /** Starts a period, by pair. */
  starts: Float64Array;
}

/** Inside the band (s, S] a unit is up when demand came in from above. One elimination for each s serves every S. */
function fillFromChain({ levels, shares, up, starts }: Occupancy, transitions: Float64Array): void {
  const size = levels.length;
  const stopChance = new Float64Array(size);
  for (let s = 0; s < size - 1; s++) {
    for (let y = 0; y < size; y++) stopChance[y] += transitions[y * size + s];
    const visits = transitions.slice();
    eliminateUpwards(visits, size, s + 1);
    const fromAbove = new Float64Array(size);
    for (let S = size - 2; S >= s; S--) {
      const pair = pairOf(s, S);
      const row = up.subarray(pair * size, (pair + 1) * size);
      for (let x = s + 1; x <= S; x++) row[x] = fromAbove[x] += shares[S + 1] * visits[(S + 1) * size + x];
      for (let y = S; y > s; y--) for (let x = s + 1; x < y; x++) row[x] += row[y] * visits[y * size + x];
      // In the long run a unit starts as often as it stops.
      for (let y = s + 1; y < size; y++) starts[pair] += row[y] * stopChance[y];
    }
  }
}

/** A unit is up while the lowest level since demand last exceeded S is above s. One pass tracks that for every S. */
function fillFromCycle({ levels, up, starts }: Occupancy, path: Uint8Array): void {
  const size = levels.length;
  const top = size - 1;
  // Just after the peak every unit is up, whatever went before.
  const peak = path.indexOf(top);
  const lowest = new Int32Array(size).fill(size);
  const periodsAt = Array.from(levels, () => new Int32Array(pairOf(0, top)));
  for (let t = 1, previous = top; t <= path.length; t++) {
    const x = path[(peak + t) % path.length];
    for (let S = previous; S < x; S++) {
      starts[pairOf(lowest[S], S)]++;
      lowest[S] = size;
    }
    const periods = periodsAt[x];
    for (let S = x, row = pairOf(0, x); S < top; row += ++S) {
      if (x < lowest[S]) lowest[S] = x;
      periods[row + lowest[S]]++;
    }
    previous = x;
  }
  for (let S = 0; S < top; S++) {
    const row = pairOf(0, S);
    for (let s = 0, count = 0; s <= S; s++) starts[row + s] = (count += starts[row + s]) / path.length;
    for (let x = 1; x <= S; x++) {
      for (let s = x - 1, count = 0; s >= 0; s--) {
        up[(row + s) * size + x] = (count += periodsAt[x][row + s + 1]) / path.length;
      }
    }
  }
}

function computeOccupancy(demand: DemandModel): Occupancy {
  const demandLevel = Int32Array.from(demand.levels.keys()).filter((level) => demand.shares[level] > 0);
  const size = demandLevel.length;
  const shares = Float64Array.from(demandLevel, (level) => demand.shares[level]);
  const never = neverPair(size);
  const occupancy: Occupancy = {
    levels: Float64Array.from(demandLevel, (level) => demand.levels[level]),
    loads: Float64Array.from(demandLevel, (level) => demand.loads[level]),
    demandLevel,
    shares,
    never,
    up: new Float64Array((never + 1) * size),
    starts: new Float64Array(never + 1),
  };
  occupancy.up.set(shares, ALWAYS * size);
  for (let S = 0; S < size - 1; S++) {
    for (let s = 0; s <= S; s++) occupancy.up.set(shares.subarray(S + 1), pairOf(s, S) * size + S + 1);
  }
  if (demand.law === 'cycle') fillFromCycle(occupancy, demand.path);
  else fillFromChain(occupancy, restrictChain(demand.transitions, demand.levels.length, demandLevel));
  return occupancy;
}

const tables = new WeakMap<DemandModel, Occupancy>();

/** Computed once for each demand. */
export function occupancyOf(demand: DemandModel): Occupancy {
  if (!tables.has(demand)) tables.set(demand, computeOccupancy(demand));
  return tables.get(demand)!;
}
