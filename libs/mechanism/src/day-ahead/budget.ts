import { isSmall } from './exact/prove';
import type { Problem } from './problem';

/** Counted work for all of a clearing's searches: about a minute on one core. */
const CLEARING_WORK = 1.6e10;

/** The most that one plan's search is given in a pass, for each unit and period. */
const WORK_A_NODE = 1.2e5;

/** How a clearing's counted work is shared out. */
export class Budget {
  /** Whether HiGHS is to prove its plans. */
  readonly isSmall: boolean;
  readonly attempts: number;
  readonly passes: number;
  private readonly nodes: number;

  constructor(
    problem: Problem,
    bidders: number,
    private readonly effort: number,
  ) {
    this.isSmall = isSmall(problem);
    this.attempts = this.isSmall ? 1 : 2;
    this.passes = bidders > 500 ? 1 : 2;
    this.nodes = problem.periods * problem.units.filter(({ passive }) => !passive).length;
  }

  /** For one attempt at the main plan. */
  get mainWork(): number {
    return (
      this.effort * Math.min(WORK_A_NODE * this.nodes, (0.15 * CLEARING_WORK) / (this.passes * this.attempts))
    );
  }

  /** For one of so many counterfactuals, in one pass. */
  counterfactualWork(count: number): number {
    return Math.min(this.mainWork, (this.effort * 0.85 * CLEARING_WORK) / (this.passes * count));
  }

  /** About what it takes to bring a Lagrangian bound near its best. */
  get boundWork(): number {
    return 2e4 * this.nodes;
  }

  /** For the plan that HiGHS starts from. */
  get warmUpWork(): number {
    return 100 * this.nodes * this.nodes;
  }
}
