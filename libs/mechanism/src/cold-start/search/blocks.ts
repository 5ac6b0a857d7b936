import type { Ladder } from './ladder';
import type { Space } from './space';
import type { Block, Range } from './triggers';

/** A run of the rungs, both ends included. */
export interface Focus {
  first: number;
  last: number;
}

/** A unit's triggers may go as far as those of the tier so many `rungs` away, and so many `levels` beyond. */
export interface Freedom {
  rungs: number;
  levels: number;
}

const OUT_OF_FOCUS: Freedom = { rungs: 0, levels: 1 };

/** Rung t's units, those that gain most a MW from starting a rung earlier rather than a rung later first. */
function inStartingOrder({ fleet }: Space, { rungs }: Ladder, t: number): number[] {
  const { kinds } = rungs[t];
  if (kinds.length < 2) return kinds.slice();
  const before = Math.max(0, t - 1);
  const after = Math.min(rungs.length - 1, t + 1);
  const moreStarts = fleet.occupancy.starts[rungs[before].pair] - fleet.occupancy.starts[rungs[after].pair];
  const keyed = kinds.map((kind) => {
    let cost = fleet.startCost[kind] * moreStarts;
    for (let k = before; k < after; k++) cost += rungs[k].netCost(rungs[k + 1], kind);
    return { kind, key: cost / fleet.capacity[kind] };
  });
  return keyed.sort((a, b) => a.key - b.key).map(({ kind }) => kind);
}

/** Single units at both ends of a tier, where they may join its neighbours, and ever larger runs between. */
function taper(kinds: number[]): number[][] {
  const runs: number[][] = [];
  for (let from = 0; from < kinds.length;) {
    const size = Math.max(1, Math.floor(Math.min(from / 2, (kinds.length - from) / 3)));
    runs.push(kinds.slice(from, from + size));
    from += size;
  }
  return runs;
}

function rangeAround({ rungs }: Ladder, t: number, { rungs: reach, levels }: Freedom): Range {
  const low = rungs[Math.max(0, t - reach)];
  const high = rungs[Math.min(rungs.length - 1, t + reach)];
  return {
    // The losers' rung has no s of its own to stay near.
    lowStop: Math.min(low.stop, rungs[rungs.length - 2].stop) - levels,
    highStop: high.stop + levels,
    lowStart: low.start - levels,
    highStart: high.start + levels,
  };
}

/** The ladder as an order for `TriggerSearch`, losers included. Tiers out of focus stay whole and barely move. */
export function blocksOf(space: Space, ladder: Ladder, { first, last }: Focus, freedom: Freedom): Block[] {
  const { rungs } = ladder;
  return rungs.flatMap(({ kinds }, t) => {
    if (t < first || t > last)
      return t === rungs.length - 1 ? [] : [{ kinds, range: rangeAround(ladder, t, OUT_OF_FOCUS) }];
    space.work += 300 * kinds.length;
    const range = rangeAround(ladder, t, freedom);
    return taper(inStartingOrder(space, ladder, t)).map((run) => ({ kinds: run, range }));
  });
}
