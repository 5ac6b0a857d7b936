import { isSmall } from './exact/prove';
import type { Problem } from './problem';

/** Counted work for the first pass of a round of the usual size, and that size: units that are not passive, times periods. */
const PASS_WORK = 9e9;
const USUAL_SIZE = 3500;

/** The shares of that work which each pass gets. */
const PASS_SHARES = [1, 0.6, 0.5];

/** The share of a pass that goes on the main plan, and the most that one counterfactual gets. */
const MAIN_SHARE = 0.2;
const COUNTERFACTUAL_SHARE = 0.04;

/** With more bidders than this, a pass is mostly overhead, and there is only one. */
const MANY_BIDDERS = 300;

/** How a clearing's counted work is shared out. */
export class Budget {
  /** Whether HiGHS is to prove its plans. */
  readonly isSmall: boolean;
  readonly attempts: number;
  readonly passes: number;
  /** About what it takes to bring a Lagrangian bound near its best. */
  readonly boundWork: number;
  /** For the plan that HiGHS starts from. */
  readonly warmUpWork: number;
  private readonly passWork: number;

  constructor(problem: Problem, bidders: number, effort: number) {
    const size = problem.periods * problem.units.filter(({ passive }) => !passive).length;
    const relative = size / USUAL_SIZE;
    this.isSmall = isSmall(problem);
    this.attempts = this.isSmall ? 1 : 2;
    this.passes = bidders > MANY_BIDDERS ? 1 : PASS_SHARES.length;
    this.boundWork = 2e4 * size;
    this.warmUpWork = 200 * size * Math.min(size, 600);
    this.passWork = effort * PASS_WORK * Math.min(relative, Math.sqrt(Math.sqrt(relative)));
  }

  /** For one attempt at the main plan. */
  mainWork(pass: number): number {
    return (this.workOf(pass) * MAIN_SHARE) / this.attempts;
  }

  /** For one of so many counterfactuals. */
  counterfactualWork(pass: number, count: number): number {
    return this.workOf(pass) * Math.min(COUNTERFACTUAL_SHARE, (1 - MAIN_SHARE) / count);
  }

  /** A pass after the last is for new winners, which have had none. */
  private workOf(pass: number): number {
    return this.passWork * (PASS_SHARES[pass] ?? 1);
  }
}
