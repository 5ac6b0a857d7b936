// Every setting of the hot-start bound. None can make it wrong; they decide how tight it is and how long it takes.
// Work is in counted steps of an inner loop.
import { log2 } from '@powergavel/contracts';

/** How long charges are moved: for the main plan, and for each bidder that gets a sharing of its own. */
export const MAIN_SHARING = { work: 4e8, rounds: 400 };
export const OWN_SHARING = { work: 3e7, rounds: 25 };

/**
 * The largest bidders get sharings of their own within this work, and this many weights in the bundle. One is kept if
 * it raises the bound by `leastGain` of the cost.
 */
export const OWN_SHARINGS = { work: 3e8, mostWeights: 4e5, leastGain: 5e-5 };

/** The levels' first prices have settled after this many sweeps. */
export const PRICE_SWEEPS = 12;

/** The most forks at one level. */
export const FORKS = 300;

/** A charge grows by this share where its unit runs, in the first round; later by less. */
export const FIRST_STEP = 1.5;

/** Every level starts with a little of each charge, since a share of nothing could never grow. */
export const LEAST_SHARE = 1e-4;

/** Digits kept in the bundle. A branch's price needs more, as every MW is valued at it. */
export const DIGITS = { weight: 4, price: 7 };

/** Putting the kinds in order of price, which each level needs in each round and each sweep. */
export const sortingWork = (kinds: number): number => 20 * kinds * log2(kinds + 2);
