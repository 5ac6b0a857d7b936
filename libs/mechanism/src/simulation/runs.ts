import { type KeptPath, type Plans, powers, type SettlementRequest, unitKey } from '@powergavel/contracts';
import type { LevelModel } from '../levels/model';
import type { LevelMarket } from '../levels/types';
import type { PathAccount } from './account';
import { CostTable } from './cost-table';
import { createDemandSampler } from './demand-sampler';
import { hasMinimumTimes, HeldUnits, runHeld } from './minimum-times';
import { PlanRunner } from './plan-runner';
import { type Commitment, commitmentIn, type Policy, statedCommitment, unitsUpIn } from './policy';
import { createRandom } from './random';

/** The plans on one path. */
export interface Run {
  account: PathAccount;
  /** The cost of each counterfactual plan, in their order. */
  costsWithout: number[];
  /** Good until the next run is taken. */
  keep(): KeptPath;
}

/** Smaller weights add nothing to any sum, and would slow the arithmetic as they near underflow. */
const LEAST_WEIGHT = 1e-100;

/** β^t. */
export function discountWeights(discount: number, periods: number): Float64Array {
  return powers(discount, periods).map((weight) => (weight < LEAST_WEIGHT ? 0 : weight));
}

function keptPath(policy: Policy, demand: Float64Array, start: Commitment): KeptPath {
  return { demand: Array.from(demand), initiallyUp: policy.tiers.length > 0 ? unitsUpIn(policy, start) : [] };
}

export function* simulatedRuns(
  model: LevelModel,
  market: LevelMarket,
  plans: Plans,
  weights: Float64Array,
  { seed, paths }: SettlementRequest & { kind: 'simulated' },
): Generator<Run> {
  const { loads } = market.demand;
  const sampler = createDemandSampler(market.demand, createRandom(seed));
  const policy = model.policyOf(market, plans.main);
  const runner = new PlanRunner(market, policy, weights);
  const firstState = sampler.startOf(policy);
  const counterfactuals = plans.counterfactuals.map(({ schedule }) => {
    const without = model.policyOf(market, schedule);
    return { table: new CostTable(market, without), firstState: sampler.startOf(without) };
  });

  const path = new Uint8Array(weights.length);
  const demand = new Float64Array(weights.length);
  for (let count = 0; count < paths; count++) {
    const drawn = sampler.draw(path);
    for (let t = 0; t < path.length; t++) demand[t] = loads[path[t]];
    const start = commitmentIn(firstState());
    yield {
      account: runner.run(demand, start),
      costsWithout: counterfactuals.map((plan) => plan.table.costOf(drawn, plan.firstState(), weights)),
      keep: () => keptPath(policy, demand, start),
    };
  }
}

export function meteredRun(
  model: LevelModel,
  market: LevelMarket,
  plans: Plans,
  weights: Float64Array,
  { series, initiallyUp, initialHours }: SettlementRequest & { kind: 'metered' },
): Run {
  const demand = Float64Array.from(series);
  const indexOf = new Map(market.bids.map((bid, unit) => [unitKey(bid), unit]));
  const stated = initiallyUp?.map((ref) => indexOf.get(unitKey(ref))!);
  const served = new Map(initialHours?.map((ref) => [indexOf.get(unitKey(ref))!, ref.hours]));
  const startOf = (policy: Policy): Commitment =>
    stated ? statedCommitment(policy, stated) : commitmentIn(policy.next(policy.lowest, demand[0]));
  const run = (policy: Policy): PathAccount =>
    hasMinimumTimes(market, policy)
      ? runHeld(market, policy, new HeldUnits(market, policy, startOf(policy), served), demand, weights)
      : new PlanRunner(market, policy, weights).run(demand, startOf(policy));

  const policy = model.policyOf(market, plans.main);
  return {
    account: run(policy),
    costsWithout: plans.counterfactuals.map(
      ({ schedule }) => run(model.policyOf(market, schedule)).totals.cost,
    ),
    keep: () => ({
      ...keptPath(policy, demand, startOf(policy)),
      ...(initialHours && { initialHours: [...served] }),
    }),
  };
}
