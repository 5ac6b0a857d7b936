// Every setting of the exact searches. They decide which rounds are proven, and never what the optimum is.
// Work is in counted steps, each about one multiply-and-add of an inner loop.

/** The programme over every set runs where it takes some seconds and about 300 MB at most. */
export const EVERY_SET = { mostWork: 3e9, mostCells: 6e7 };

/** A set is dispatched once. Then each pair is reached from the half of the kinds that it holds, and has an idle cost. */
export const everySetWork = (sets: number, kinds: number, pairs: number, levels: number): number =>
  sets * (1000 + pairs * (kinds / 2 + levels / 3));
