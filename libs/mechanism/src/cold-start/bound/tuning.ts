// Every setting of the lower bound. None can make the bound wrong: any prices prove one. They decide how tight it is
// and how long it takes. Work is in counted steps, each about one multiply-and-add of an inner loop.

/** Energy prices lie on a grid of this many. More would tighten a large fleet's bound by about 0.01%. */
export const GRID_SIZE = 64;

/** How an ascent moves: each price by about `firstStep` of itself in the first round, and `lastStep` in the last. */
export interface Pace {
  rounds: number;
  firstStep: number;
  lastStep: number;
}

/** The first ascent starts from a rough guess, so its steps begin large. Beyond the most rounds it gains nothing. */
export const FIRST_ASCENT = { work: 4e8, leastRounds: 60, mostRounds: 400, firstStep: 0.3, lastStep: 0.003 };

/** After a fork the prices are nearly right already. */
export const AFTER_A_FORK: Pace = { rounds: 20, firstStep: 0.06, lastStep: 0.008 };

/** Without a large bidder they have further to go. */
export const WITHOUT_A_BIDDER: Pace = { rounds: 30, firstStep: 0.15, lastStep: 0.008 };

/**
 * Forks go on within this work while the gap is wider than `narrowGap`. They end sooner once `patience` of them in a
 * row have closed less than `leastGain` of the gap: what is left then comes of units that run in fractions.
 */
export const FORKING = { work: 1.8e9, narrowGap: 0.002, patience: 6, leastGain: 0.04 };

/** A gap that is still wider than this is worth so much more work. */
export const WIDE_GAP = { gap: 0.01, work: 6e9 };

/**
 * The largest bidders get prices of their own within this work. They are kept if they raise the bound by `leastGain` of
 * the main gap, and the tries end when `patience` in a row do not.
 */
export const OWN_PRICES = { work: 7e8, leastGain: 0.05, patience: 2 };

/** Each branch puts its prices in the bundle: about 6 bytes each, with this many digits. */
export const STORED = { mostPrices: 1e6, digits: 4 };

/** With more kinds than this, a round of an ascent tries only one start trigger in `stride`, and those last taken. */
export const SKIMMING = { fromKinds: 100, stride: 4 };

/**
 * In the largest fleets it also tries only one stop trigger in so many, away from the start triggers last taken. This
 * must have no factor in common with `stride`, so that every pair has its turn.
 */
export const stopStrideFor = (kinds: number): number => (kinds > 400 ? 3 : 1);

/** The weight of the newest slope in Adam's running means. They forget fast, as a short ascent must. */
export const NEWEST_WEIGHT = { slope: 0.2, square: 0.05 };

/** Steps are relative, so a price of 0 would never move. It moves as if it were this share of a typical price. */
export const LEAST_PRICE_SHARE = { energy: 0.1, cover: 0.5 };

/** A history whose periods would take more counted steps a round than this gets a price for each level. */
export const MOST_PERIOD_WORK = 1.5e8;

/** A round with a price for each level visits every pair at every level three times. */
export const levelSlotWork = (pairs: number, levels: number): number => 3 * pairs * levels;

/** A round with a price for each period moves each price, walks each staircase twice, and sweeps the table. */
export const periodSlotWork = (periods: number, stairs: number, tableCells: number): number =>
  30 * periods + 8 * stairs + 4 * tableCells;

/** Turning the table of time up into margins reads and writes each cell twice. */
export const marginWork = (tableCells: number): number => 4 * tableCells;

/** Trying a unit at one pair: its fixed costs, and a term for each step. */
export const replyWork = (steps: number): number => 1 + steps;
