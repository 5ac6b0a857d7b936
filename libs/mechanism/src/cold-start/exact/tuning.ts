// Every setting of the exact searches. They decide which rounds are proven, and never what the optimum is.
// Work is in counted steps, each about one multiply-and-add of an inner loop.

/** The programme over every set runs where it takes some seconds and about 300 MB at most. */
export const EVERY_SET = { mostWork: 3e9, mostCells: 6e7 };

/** A set is dispatched once. Then each pair is reached from the half of the kinds that it holds, and has an idle cost. */
export const everySetWork = (sets: number, kinds: number, pairs: number, levels: number): number =>
  sets * (1000 + pairs * (kinds / 2 + levels / 3));

/**
 * Beyond that, the pruned search is tried on rounds of up to so many units and sets. The main plan gets less work than
 * a counterfactual, because a round whose main plan is hard is hopeless. All of it is about a minute on two cores.
 * A history whose periods take more than `mostPeriodWork` a round gets a price for each level.
 */
export const PROOFS = {
  mostUnits: 48,
  mostSets: 4.3e9,
  mainWork: 3.2e9,
  workWithout: 4e9,
  workInAll: 4e10,
  mostPeriodWork: 1e7,
};

/** The pruned search makes up for prices that are a little off, so ascents are short until it proves hard. */
export const PROOF_ASCENTS = {
  main: { rounds: 80, firstStep: 0.3, lastStep: 0.003 },
  without: { rounds: 20, firstStep: 0.15, lastStep: 0.008 },
  further: { rounds: 120, firstStep: 0.1, lastStep: 0.002 },
  /** A search that needs more work than this is worth that further ascent, which about halves it. */
  hardWork: 1.5e8,
};

/**
 * The first ceiling lies above the bound by `leastGap` of it or, for a counterfactual, by the main plan's gap. That
 * distance rises until a plan is found under it, with only so many sets of each size kept; more of them where it is hard.
 */
export const CEILINGS = { leastGap: 0.002, rise: 1.5, sets: 30, setsWhereHard: 400 };

/** A search is given up early if its growth so far foretells too much work. Fewer sets than this foretell nothing. */
export const FORETELLING_SETS = 3000;

/** What one pruned search may hold, and about what each of its parts takes. */
export const MOST_BYTES = 2.5e8;
export const BYTES = { set: 24, strip: 20, choice: 1, bound: 8, join: 80 };

/** The outlook is summed in advance over digits that make up to this many sets: 2.5 MB a group on 100 levels. */
export const SETS_IN_A_GROUP = 64;

/** Each row of those sums is one pass over the pairs, and a kind's own rows take about twenty. */
export const outlookWork = (rows: number, kinds: number, pairs: number): number =>
  (rows + 20 * kinds) * pairs;

/** Dispatching a set at every level, and keeping its place among the others. */
export const SET_WORK = 1000;

/** A unit that may join a set is tried against each strip, before any cell. */
export const joinWork = (strips: number): number => 40 + 3 * strips;

/** A cell's idle cost has a term for each level between its triggers. */
export const cellWork = (band: number): number => 15 + band;
