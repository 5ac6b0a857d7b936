import { power } from '@powergavel/contracts';

/** A demand, and how much it counts: a share of the long run, or a discount factor. */
export interface Load {
  mw: number;
  weight: number;
  /** On a metered path: is told each unit's MW in this period. */
  watch?(outputOf: (unit: number) => number): void;
}

/** What the operator stated of the period before a path's first. */
export interface PathStart {
  initiallyUp?: Set<number>;
  /** By unit, how long it had been up or down. Any other unit has served its minimum time. */
  initialHours?: Map<number, number>;
}

/** A metered series, ready to have many plans run over it. */
export interface MeteredPath extends PathStart {
  loads: Load[];
  /** The periods, by ascending MW. */
  ascending: number[];
}

export function meteredPath(series: number[], discount: number, start: PathStart): MeteredPath {
  return {
    loads: series.map((mw, period) => ({ mw, weight: power(discount, period) })),
    ascending: [...series.keys()].sort((a, b) => series[a] - series[b]),
    ...start,
  };
}
