/** Two honest computations of a figure differ by less than this share of the amounts that went into it. */
export const ROUNDING = 1e-12;

/** The same for a sum with a term for each of many periods or paths, each of which may add an error. */
export const roundingOver = (terms: number): number => ROUNDING + terms * Number.EPSILON;
