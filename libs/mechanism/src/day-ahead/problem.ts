/**
 * A unit's bid, in whole periods. Throughout the model q is output above pMin, in MW, and 0 while the unit is down.
 * What the period before the round demands is already in `least`, `most`, `ceiling` and `forced`.
 */
export interface Unit {
  /** Its index among the market's bids, and its bidder's among the bidders. */
  bid: number;
  owner: number;
  /** Units of one kind differ in nothing but their names. */
  kind: number;
  pMin: number;
  /** pMax − pMin, or as much of that as the round could use. */
  range: number;
  /** The cost of an hour up at pMin. */
  floorCost: number;
  /** The q at which each step of the cost curve ends, and its price per MWh. The last has no end. */
  stepEnds: number[];
  stepPrices: number[];
  /** The most that q rises and falls in a period; at most `range`. */
  rampUp: number;
  rampDown: number;
  /** The highest ceiling in a run's first period and in its last, and the highest q in its last. */
  startCeiling: number;
  stopCeiling: number;
  stopMost: number;
  minUp: number;
  minDown: number;
  /** By the periods down since a stop in the round. The last entry holds for any longer time. */
  startCosts: number[];
  /** By the period of the start, for a unit that has been down since before the round. */
  firstStartCosts: Float64Array;
  stopCost: number;
  /** 1 if it gives spinning reserve, or else 0. */
  reserve: number;
  initiallyUp: boolean;
  /** For each period: UP or DOWN where the unit has no choice, or else FREE. */
  forced: Int8Array;
  /** For each period up: the least q, the most q, and the highest ceiling. */
  least: Float64Array;
  most: Float64Array;
  ceiling: Float64Array;
  /** Whatever the others do, it loses nothing by being up whenever it can be. */
  standsBy: boolean;
  /** It stands by, and loses nothing by running at its most: wind and sun, mostly. */
  passive: boolean;
}

export const UP = 1;
export const FREE = 0;
export const DOWN = -1;

/**
 * A period has two rows: row 2t is its demand, and row 2t + 1 its spinning reserve. Prices are by row too, and like
 * every cost here they are for a whole period and discounted.
 */
export interface Problem {
  periods: number;
  /** In the order that breaks ties. */
  units: Unit[];
  /** MW, by row. */
  needs: Float64Array;
  /** β^t, and h · β^t. */
  weights: Float64Array;
  hourWeights: Float64Array;
  /** V · h · β^t: what a MW lacking in either row of the period costs. */
  penalties: Float64Array;
}

/** For each period, 1 where a unit is up. */
export type Ups = Uint8Array;

/** The units up, for each unit. One that is left out of the round has null, and costs nothing. */
export type Pattern = (Ups | null)[];

export interface Plan {
  pattern: Pattern;
  /** Each unit's q in each period. */
  above: Float64Array[];
  cost: number;
}

/** Counted work, in steps of a few nanoseconds each. */
export interface Meter {
  work: number;
}
