import type { Bounds, Outcome, Schedule } from '@powergavel/contracts';
import type { Clearer, PieceResult, PieceResults } from '../clearing/pieces';
import type { LowerBounds } from './bounds';
import type { Solution } from './types';

export interface LevelResult extends PieceResult {
  main?: Solution;
  bounds?: Omit<LowerBounds, 'prices'>;
  prices?: Bounds;
  /** The cost of the best plan found without each of some bidders. */
  without?: { bidder: number; cost: number }[];
  /** Those plans, in the same order. */
  schedules?: Schedule[];
}

export type LevelResults = PieceResults<LevelResult>;

/** What the searches found. */
export interface Findings {
  rule: Outcome['rule'];
  main: Solution;
  /** By bidder, ascending, for each with a unit in `main`. */
  without: Map<number, Solution>;
  /** Unless every plan is proven optimal. */
  bounds?: LowerBounds;
}

/** The pieces into which one way of searching is cut. */
export interface Procedure extends Pick<Clearer<LevelResult>, 'pending' | 'run'> {
  findings(results: LevelResults): Findings;
}

export function boundsResult({ prices, ...bounds }: LowerBounds): LevelResult {
  return { bounds, ...(prices && { prices }) };
}

export function boundsIn({ bounds, prices }: LevelResult): LowerBounds | undefined {
  return bounds && { ...bounds, prices };
}

export function counterfactualResult(found: (Solution & { bidder: number })[]): LevelResult {
  return {
    without: found.map(({ bidder, cost }) => ({ bidder, cost })),
    schedules: found.map(({ schedule }) => schedule),
  };
}

export function counterfactualsIn({
  without = [],
  schedules = [],
}: LevelResult): (Solution & { bidder: number })[] {
  return without.map((entry, k) => ({ ...entry, schedule: schedules[k] }));
}
