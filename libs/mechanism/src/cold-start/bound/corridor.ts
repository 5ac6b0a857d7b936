import { ALWAYS, startLevel, stopLevel } from '../pairs';

/** The pairs of triggers still open to a plan: for each S, those with s from `lowest[S]` to `highest[S]`. */
export interface Corridor {
  lowest: Int16Array;
  highest: Int16Array;
}

/** A point between the levels, just above `s` and `S`. */
export interface Fork {
  s: number;
  S: number;
}

export function widestCorridor(levelCount: number): Corridor {
  return { lowest: new Int16Array(levelCount - 1), highest: new Int16Array(levelCount - 1).map((_, S) => S) };
}

/**
 * Neither trigger falls along the order, so no plan has both a unit that starts below the fork and stops above it, and
 * one that starts above it and stops below. Every plan in the corridor is therefore in one of these two.
 */
export function split({ lowest, highest }: Corridor, fork: Fork): [Corridor, Corridor] {
  return [
    { lowest, highest: highest.map((s, S) => (S <= fork.S ? Math.min(s, fork.s) : s)) },
    { highest, lowest: lowest.map((s, S) => (S > fork.S ? Math.max(s, fork.s + 1) : s)) },
  ];
}

/**
 * The fork that most divides the units, given the MW that took each pair. A unit counts on a side by how deep in it it
 * lies. There is none if the pairs taken are in order.
 */
export function sharpestFork(taken: Float64Array, levelCount: number): Fork | undefined {
  const size = levelCount - 1;
  const [stopsAbove, startsAbove] = [new Float64Array(size * size), new Float64Array(size * size)];
  taken.forEach((mw, pair) => {
    if (mw === 0 || pair === ALWAYS) return;
    const [stop, start] = [stopLevel(pair), startLevel(pair)];
    for (let S = start; S < size; S++) {
      for (let s = 0; s < stop; s++) stopsAbove[S * size + s] += mw * Math.sqrt((stop - s) * (S - start + 1));
    }
    for (let S = 0; S < start; S++) {
      for (let s = stop; s < S; s++)
        startsAbove[S * size + s] += mw * Math.sqrt((s - stop + 1) * (start - S));
    }
  });
  const scores = stopsAbove.map((weight, at) => weight * startsAbove[at]);
  const sharpest = scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0);
  return scores[sharpest] > 0 ? { s: sharpest % size, S: Math.floor(sharpest / size) } : undefined;
}
