import type { PlanRow, Schedule } from '@powergavel/contracts';
import type { Block } from '../cost-curve';
import type { Market } from '../market';
import type { LowerBounds } from './bounds';

interface Levels {
  /** MW, ascending: what triggers and the cover rule use. Levels that never recur are here too, with a share of 0. */
  levels: Float64Array;
  /** The MW at which each level is costed: the level itself, or under mean rounding the mean of its values. */
  loads: Float64Array;
  /** q(x): the long-run share of periods at each level. */
  shares: Float64Array;
}

export type DemandModel =
  /** `transitions[from * levels.length + to]`; each row sums to 1. */
  | (Levels & { law: 'chain'; transitions: Float64Array })
  /** `path` holds the level of each period; the first follows the last. */
  | (Levels & { law: 'cycle'; path: Uint8Array });

export interface UnitBlock extends Block {
  unit: number;
}

/** An auction whose demand moves between levels. Its round costs `horizon` times g, the long-run cost a period. */
export interface LevelMarket extends Market {
  /** All units by c, then tieRank. */
  meritOrder: Int32Array;
  /** All units' blocks by price, then tieRank: the order in which output above pMin is handed out. */
  supply: UnitBlock[];
  demand: DemandModel;
}

export interface Solution {
  schedule: Schedule;
  /** g, the long-run cost a period. */
  cost: number;
}

/** A shorter form of a plan that is much like the main plan, as plain JSON. */
export interface Packing<Plan extends Schedule = Schedule, Packed = unknown> {
  pack(plan: Plan, main: Plan): Packed;
  unpack(packed: Packed, main: Plan): Plan;
}

/** How one model searches. Every method is a pure function of the market and its arguments. */
export interface Solver {
  /** Whether `solveExactly` fits the counted work budget. */
  exact: boolean;
  /** The proven optimum, and for each bidder the proven optimum without it. */
  solveExactly(): { main: Solution; without: Solution[] };
  /** How many independent first searches to run side by side, the cheapest winning; 1 unless given. */
  attempts?: number;
  /** A good plan; never worse than `start`, where one is given. */
  search(start?: Solution, attempt?: number): Solution;
  /** Searches on from all the attempts together, to a plan no worse than the best. Without it, that one is taken. */
  refine?(attempts: Solution[]): Solution;
  /** Splits bidders into the batches in which their counterfactuals are searched; even ones unless given. */
  batches?(bidders: number[]): number[][];
  /**
   * A good plan with none of the bidder's units, starting from the main plan. `pass` counts the times that the main
   * plan has changed, and `earlier` is the best such plan from the passes before.
   */
  searchWithout(bidder: number, main: Solution, pass?: number, earlier?: Solution): Solution;
  /** Counterfactuals are kept whole unless this is given. */
  packing?: Packing;
  /** Proven lower bounds on g, with and without each bidder. */
  lowerBound(main: Solution): LowerBounds;
}

/** A state that demand and commitment are in for some share of the long run. */
export interface RunningState {
  /** An index into the demand's levels. */
  level: number;
  share: number;
  /** The indexes of the units that are up. */
  up: ArrayLike<number>;
}

/** A winner's place in the plan, and how often it is charged its D. */
export interface Placing extends Pick<
  PlanRow,
  'startAbove' | 'stopAtOrBelow' | 'upAtLevels' | 'startsPerPeriod'
> {
  unit: number;
  chargesPerPeriod: number;
}
