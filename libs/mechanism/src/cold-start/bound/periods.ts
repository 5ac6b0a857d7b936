import type { Occupancy } from '../occupancy';
import { ALWAYS, pairOf } from '../pairs';
import type { Occasions } from './occasions';

const NONE = -1;

/** Counted steps of a round: for the price of a period, and for each step of its staircase. */
const PERIOD_WORK = 30;
const STEP_WORK = 8;

/**
 * The pairs that are up in a period lie under a staircase in the plane of s and S. Its first step is the period's own,
 * and the rest are those of an `earlier` period. A step adds the pairs at or below `outer` in both triggers, less those
 * at or below `inner`, which the rest have already.
 */
interface Staircases {
  outer: Int32Array;
  inner: Int32Array;
  earlier: Int32Array;
  /** How many steps they have together. */
  steps: number;
}

/** The path is a cycle, so it is read from its peak, where every unit is up. */
function staircasesOf(path: Uint8Array, top: number): Staircases {
  const [outer, inner, earlier] = [0, 0, 0].map(() => new Int32Array(path.length).fill(NONE));
  const standing: { t: number; S: number }[] = [];
  let steps = 0;
  for (let k = 0, peak = path.indexOf(top); k < path.length; k++) {
    const t = (peak + k) % path.length;
    const x = path[t];
    let S = x - 1;
    let last = standing.at(-1);
    // A step ends when demand starts all of its pairs, or stops those by which it rose above this period's.
    for (; last && (last.S < x || path[last.t] >= x); last = standing.at(-1))
      S = Math.max(S, standing.pop()!.S);
    if (x === 0) continue;
    outer[t] = pairOf(x - 1, S);
    if (last) [inner[t], earlier[t]] = [pairOf(path[last.t] - 1, S), last.t];
    steps += standing.push({ t, S });
  }
  return { outer, inner, earlier, steps };
}

/** Gives each pair's row the sum of the rows at or above it in both triggers. */
function sumFromAbove(table: Float64Array, top: number, width: number): void {
  for (let S = top - 1; S >= 0; S--) {
    const [first, next] = [pairOf(0, S) * width, pairOf(0, S + 1) * width];
    for (let cell = next - width - 1; cell >= first; cell--) table[cell] += table[cell + width];
    if (S < top - 1) for (let cell = first; cell < next; cell++) table[cell] += table[cell + next - first];
  }
}

/** Gives each pair's row the sum of the rows at or below it in both triggers. */
function sumFromBelow(table: Float64Array, top: number, width: number): void {
  for (let S = 0; S < top; S++) {
    const [first, next] = [pairOf(0, S) * width, pairOf(0, S + 1) * width];
    for (let cell = first + width; cell < next; cell++) table[cell] += table[cell - width];
    if (S === 0) continue;
    for (let cell = first; cell < next - width; cell++) table[cell] += table[cell - S * width];
    for (let cell = next - width; cell < next; cell++) table[cell] += table[cell - (S + 1) * width];
  }
}

/** One occasion a period of a history. Prices then tell a rising hour from a falling one, and the bound is tighter. */
export function byPeriod({ levels, never }: Occupancy, path: Uint8Array, gridSize: number): Occasions {
  const top = levels.length - 1;
  const { outer, inner, earlier, steps } = staircasesOf(path, top);
  const share = 1 / path.length;
  const summedSupply = new Float64Array(never * gridSize);
  return {
    level: path,
    share: new Float64Array(path.length).fill(share),
    work: PERIOD_WORK * path.length + STEP_WORK * steps + 4 * summedSupply.length,
    tabulate({ below, fraction }, table) {
      for (let t = 0; t < path.length; t++) {
        const j = below[t];
        const upper = share * fraction[t];
        const lower = share - upper;
        table[ALWAYS * gridSize + j] += lower;
        table[ALWAYS * gridSize + j + 1] += upper;
        for (let step = outer[t] === NONE ? NONE : t; step !== NONE; step = earlier[step]) {
          table[outer[step] * gridSize + j] += lower;
          table[outer[step] * gridSize + j + 1] += upper;
          if (inner[step] === NONE) break;
          table[inner[step] * gridSize + j] -= lower;
          table[inner[step] * gridSize + j + 1] -= upper;
        }
      }
      sumFromAbove(table, top, gridSize);
    },
    subtractSupply(supplies, below, unserved) {
      summedSupply.fill(0);
      for (const [pair, supply] of supplies) summedSupply.set(supply, pair * gridSize);
      sumFromBelow(summedSupply, top, gridSize);
      for (let t = 0; t < path.length; t++) {
        const j = below[t];
        let output = summedSupply[ALWAYS * gridSize + j];
        for (let step = outer[t] === NONE ? NONE : t; step !== NONE; step = earlier[step]) {
          output += summedSupply[outer[step] * gridSize + j];
          if (inner[step] !== NONE) output -= summedSupply[inner[step] * gridSize + j];
        }
        unserved[t] -= output;
      }
    },
  };
}
