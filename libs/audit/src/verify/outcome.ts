import type { Outcome } from '@powergavel/contracts';
import type { MeanPeriod, RoundVerifier, SoundPlan } from '../models/model';
import { ROUNDING } from '../recompute/rounding';
import { type Findings } from './findings';

/** The main plan, and what it does in the mean period. */
export interface Costed extends MeanPeriod {
  plan: SoundPlan;
}

/** What the outcome repeats from the terms, and the distribution of demand that follows from them. */
export function checkSetting(
  { round, demand: law }: RoundVerifier,
  outcome: Outcome,
  findings: Findings,
): void {
  const { terms, rounding } = round;
  findings.expectSame('outcome-terms', 'model', outcome.model, terms.model);
  findings.expectSame('outcome-terms', 'currency', outcome.currency, terms.currency);
  findings.expectSame('outcome-terms', 'rule', outcome.rule, 'optimal');

  const { levels, shares, means } = outcome.demand;
  const count = law.levels.length;
  if (levels.length !== count || shares.length !== count || means?.length !== law.means?.length) {
    return findings.add('demand', 'demand', `must have the ${count} levels that the terms give`);
  }
  law.levels.forEach((mw, level) => {
    findings.expectNear('demand', `demand.levels[${level}]`, levels[level], mw, ROUNDING * mw);
    findings.expectNear('demand', `demand.shares[${level}]`, shares[level], law.shares[level], rounding);
  });
  law.means?.forEach((mw, level) =>
    findings.expectNear('demand', `demand.means[${level}]`, means![level], mw, ROUNDING * law.levels[level]),
  );
}

export function checkCosts(
  { round: { horizon }, provenWithin }: RoundVerifier,
  { plan, money, operation }: Costed,
  outcome: Outcome,
  findings: Findings,
): void {
  const costs = money.costs();
  const tolerance = money.moneyTolerance();
  const checkTotal = (field: string, stated: number, perPeriod: number): boolean =>
    findings.expectNear('cost', field, stated, perPeriod * horizon, tolerance * horizon);

  findings.expectNear('cost', 'costPerPeriod', outcome.costPerPeriod, costs.total, tolerance);
  checkTotal('expectedCost', outcome.expectedCost, costs.total);
  for (const part of ['energy', 'noLoad', 'startUp', 'backstop'] as const) {
    checkTotal(`costs.${part}`, outcome.costs[part], costs[part]);
  }
  findings.expectNear(
    'cost',
    'backstopEnergyPerPeriod',
    outcome.backstopEnergyPerPeriod,
    operation.backstopEnergy,
    operation.energyTolerance(),
  );
  checkBound(outcome, tolerance * horizon, provenWithin, findings);
  if (plan.checkOwnFields) return plan.checkOwnFields(outcome, findings);
  for (const field of ['prices', 'unmetDemand', 'lackingReserve'] as const) {
    findings.expect(
      outcome[field] === undefined,
      'unknown-field',
      field,
      `is not part of a ${outcome.model} outcome`,
    );
  }
}

/** That the bound agrees with the other figures. `checkRanges` sees whether it is true. */
function checkBound(
  { expectedCost, lowerBound, gap, optimal }: Outcome,
  tolerance: number,
  provenWithin: number,
  findings: Findings,
): void {
  const slack = expectedCost - lowerBound;
  findings.expect(slack >= -tolerance, 'bound', 'lowerBound', 'is above the cost of the plan');
  findings.expect(
    !optimal || slack <= tolerance + provenWithin * Math.abs(expectedCost),
    'bound',
    'optimal',
    'is true, but the bound is below the cost',
  );
  const rightGap = expectedCost === 0 ? Number(slack !== 0) : slack / Math.abs(expectedCost);
  findings.expectNear('bound', 'gap', gap, rightGap, ROUNDING * Math.abs(rightGap));
}
