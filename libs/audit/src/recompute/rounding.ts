/** Two honest computations of a figure differ by less than this share of the amounts that went into it. */
export const ROUNDING = 1e-13;

/** What a long sum may add to that: each of its terms can round the same way. */
export const roundingOver = (terms: number): number => terms * Number.EPSILON;
