// Every setting of the lower bound. None can make the bound wrong: any prices prove one. They decide how tight it is
// and how long it takes. Work is in counted steps, each about one multiply-and-add of an inner loop.

/** How an ascent moves: each price by about `firstStep` of itself in the first round, and `lastStep` in the last. */
export interface Pace {
  rounds: number;
  firstStep: number;
  lastStep: number;
}

/** The first ascent starts from a rough guess, so its steps begin large. Beyond the most rounds it gains nothing. */
export const FIRST_ASCENT = { leastRounds: 60, mostRounds: 400, firstStep: 0.3, lastStep: 0.003 };

/** After a fork the prices are nearly right already. */
export const AFTER_A_FORK: Pace = { rounds: 20, firstStep: 0.06, lastStep: 0.008 };

/** Forks go on while the gap is wider than this share of the cost, within a number of forks and of counted steps. */
export const FORKING = { narrowGap: 0.01, mostForks: 60, work: 6e9 };

/** The weight of the newest slope in Adam's running means. They forget fast, as a short ascent must. */
export const NEWEST_WEIGHT = { slope: 0.2, square: 0.05 };

/** Steps are relative, so a price of 0 would never move. It moves as if it were this share of a typical price. */
export const LEAST_PRICE_SHARE = { energy: 0.1, cover: 0.5 };

/** Taken off the bound, as a share of the sizes of its terms, so that rounding cannot lift it above the optimum. */
export const ROUNDING_ALLOWANCE = 1e-9;

/** A history whose periods would take more counted steps a round than this gets a price for each level. */
export const MOST_PERIOD_WORK = 1.5e8;

/** A round with a price for each level visits every pair at every level three times. */
export const levelSlotWork = (pairs: number, levels: number): number => 3 * pairs * levels;

/** A round with a price for each period moves each price, walks each staircase twice, and sweeps the table. */
export const periodSlotWork = (periods: number, stairs: number, tableCells: number): number =>
  30 * periods + 8 * stairs + 4 * tableCells;

/** The rest of a round turns the table into margins, and tries each kind at each pair. */
export const replyWork = (tableCells: number, kinds: number, pairs: number): number =>
  4 * tableCells + 2 * kinds * pairs;
