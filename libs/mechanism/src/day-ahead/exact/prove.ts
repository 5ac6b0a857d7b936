import { Limits } from '../limits';
import { FREE, type Pattern, type Plan, type Problem } from '../problem';
import { formulate } from './formulation';
import { withModel } from './highs';

/** Unit-periods in which a unit may be up or down, and unit-periods in all, of a round that HiGHS is given. */
const MOST_CHOICES = 640;
const MOST_SIZE = 4000;

/** Branch-and-bound nodes, times the round's size. */
const NODE_WORK = 1e6;

/** Costs are scaled until the plan's is about this, which suits HiGHS's absolute tolerances. */
const SCALED_COST = 1e6;
const DEAREST = 1e13;

/** MW beyond which those tolerances cannot be trusted. */
const LARGEST_MW = 1e7;
const SMALLEST_MW = 1e-3;

const RELATIVE_GAP = 2e-8;

/** HiGHS is handed a plan that is optimal or nearly so. Its own hunt for one would take most of its time. */
const PROOF_ALONE = {
  output_flag: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/** Two of HiGHS's model statuses. */
const OPTIMAL = 7;
const OUT_OF_NODES = 16;

function sizeOf({ units, periods }: Problem): number {
  return periods * units.filter(({ passive }) => !passive).length;
}

export function isSmall(problem: Problem): boolean {
  const choices = problem.units
    .filter(({ standsBy }) => !standsBy)
    .reduce((sum, { forced }) => sum + forced.filter((state) => state === FREE).length, 0);
  return choices <= MOST_CHOICES && sizeOf(problem) <= MOST_SIZE;
}

function suitsHighs({ units, needs }: Problem): boolean {
  const largest = Math.max(...needs, ...units.map(({ pMin, range }) => pMin + range));
  return largest <= LARGEST_MW && largest >= SMALLEST_MW;
}

/** Branch and bound, from a good plan. It gives the best times up that it found, and a lower bound on any plan's cost. */
export function prove(problem: Problem, plan: Plan, effort: number): { pattern: Pattern; bound: number } {
  const unproven = { pattern: plan.pattern, bound: -Infinity };
  const { programme, upColumns } = formulate(problem, plan.pattern);
  const largestGain = programme.costs.reduce(
    (most, cost) => Math.max(most, -cost),
    Math.abs(programme.offset),
  );
  const scale = SCALED_COST / (Math.max(Math.abs(plan.cost), largestGain) || 1);
  if (!suitsHighs(problem) || !Number.isFinite(scale)) return unproven;
  const indices = upColumns.flatMap((columns) => columns ?? []);
  if (indices.length === 0) return unproven;
  const values = upColumns.flatMap((columns, unit) => (columns ? [...plan.pattern[unit]!] : []));
  const proven = withModel(programme.data(scale, DEAREST), (model) => {
    model.options.set({
      ...PROOF_ALONE,
      mip_rel_gap: RELATIVE_GAP,
      mip_abs_gap: 0,
      mip_feasibility_tolerance: 1e-8,
      mip_max_nodes: Math.ceil((effort * NODE_WORK) / sizeOf(problem)),
    });
    model.setSolution({ indices, values });
    const { modelStatus } = model.run();
    if (modelStatus !== OPTIMAL && modelStatus !== OUT_OF_NODES) return unproven;
    const { colValue } = model.getSolution();
    const limits = new Limits(problem.periods);
    const pattern = upColumns.map((columns, unit) => {
      const ups = columns && Uint8Array.from(columns, (column) => Number(colValue[column] > 0.5));
      return ups && limits.trace(problem.units[unit], ups) ? ups : plan.pattern[unit];
    });
    return { pattern, bound: Number(model.info.get('mip_dual_bound')) / scale };
  });
  return proven ?? unproven;
}
