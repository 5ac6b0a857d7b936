import { MW_TOLERANCE } from '@powergavel/contracts';
import { addSupply } from './limits';
import type { Pattern, Plan, Problem } from './problem';
import { unitCost } from './unit-costs';

/** MW. A shortfall of less than this is rounding, and is not bought. */
const NEGLIGIBLE_MW = MW_TOLERANCE / 2;

/** The MW lacking in each row; negative where there is a surplus. */
export function shortfalls({ units, needs }: Problem, { pattern, above }: Omit<Plan, 'cost'>): Float64Array {
  const supply = new Float64Array(needs.length);
  pattern.forEach((ups, unit) => ups && addSupply(units[unit], ups, above[unit], supply));
  return needs.map((need, row) => need - supply[row]);
}

/** The MW bought from the backstop in each row. */
export function bought(problem: Problem, plan: Omit<Plan, 'cost'>): Float64Array {
  return shortfalls(problem, plan).map((mw) => (mw > NEGLIGIBLE_MW ? mw : 0));
}

export function planOf(problem: Problem, pattern: Pattern, above: Float64Array[]): Plan {
  let cost = 0;
  pattern.forEach(
    (ups, unit) => (cost += ups ? unitCost(problem, problem.units[unit], ups, above[unit]) : 0),
  );
  bought(problem, { pattern, above }).forEach((mw, row) => (cost += problem.penalties[row >> 1] * mw));
  return { pattern, above, cost };
}
