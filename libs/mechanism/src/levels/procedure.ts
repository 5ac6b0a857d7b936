import type { Bounds, Outcome, Schedule } from '@powergavel/contracts';
import type { Clearer, PieceResult, PieceResults } from '../clearing/pieces';
import type { LowerBounds } from './bounds';
import type { Packing, Solution } from './types';

export interface LevelResult extends PieceResult {
  main?: Solution;
  bounds?: Omit<LowerBounds, 'prices'>;
  prices?: Bounds;
  /** The cost of the best plan found without each of some bidders. */
  without?: { bidder: number; cost: number }[];
  /** Those plans, in the same order: whole, or packed against the `main` given with them. */
  schedules?: { main?: Schedule; plans: unknown[] };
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

export type Counterfactual = Solution & { bidder: number };

export function counterfactualResult(found: Counterfactual[]): LevelResult {
  return {
    without: found.map(({ bidder, cost }) => ({ bidder, cost })),
    schedules: { plans: found.map(({ schedule }) => schedule) },
  };
}

export function packedResult(found: Counterfactual[], main: Schedule, packing: Packing): LevelResult {
  const plans = found.map(({ schedule }) => packing.pack(schedule, main));
  return { ...counterfactualResult(found), schedules: { main, plans } };
}

/** The counterfactual at a place in a result. A packed result needs the packing that made it. */
export function counterfactualAt(
  { without, schedules }: LevelResult,
  place: number,
  packing?: Packing,
): Counterfactual {
  const { main, plans } = schedules!;
  return {
    ...without![place],
    schedule: main ? packing!.unpack(plans[place], main) : (plans[place] as Schedule),
  };
}

export function counterfactualsIn(result: LevelResult): Counterfactual[] {
  return (result.without ?? []).map((_, place) => counterfactualAt(result, place));
}
