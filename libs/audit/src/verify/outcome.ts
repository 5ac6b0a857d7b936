import type { Outcome, PlanRow } from '@powergavel/contracts';
import type { Account } from '../recompute/account';
import { commitmentAt, type Plan, type Round } from '../recompute/round';
import { ROUNDING } from '../recompute/rounding';
import { type Findings, unitName } from './findings';

/** The main plan, and what it does in the mean period. */
export interface Costed {
  plan: Plan;
  account: Account;
}

/** What the outcome repeats from the terms, and the distribution of demand that follows from them. */
export function checkSetting({ terms, law, rounding }: Round, outcome: Outcome, findings: Findings): void {
  findings.expectSame('outcome-terms', 'model', outcome.model, terms.model);
  findings.expectSame('outcome-terms', 'currency', outcome.currency, terms.currency);
  findings.expectSame('outcome-terms', 'rule', outcome.rule, 'optimal');

  const { levels, shares } = outcome.demand;
  const count = law.levels.length;
  if (levels.length !== count || shares.length !== count) {
    return findings.add('demand', 'demand', `must have the ${count} levels that the terms give`);
  }
  law.levels.forEach((mw, level) => {
    findings.expectNear('demand', `demand.levels[${level}]`, levels[level], mw, ROUNDING * mw);
    findings.expectNear('demand', `demand.shares[${level}]`, shares[level], law.shares[level], rounding);
  });
}

export function checkCosts(
  { horizon }: Round,
  { account }: Costed,
  outcome: Outcome,
  findings: Findings,
): void {
  const costs = account.costs();
  const tolerance = account.moneyTolerance();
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
    account.backstopEnergy,
    account.energyTolerance(),
  );
  checkBound(outcome, tolerance * horizon, findings);
}

/** That the bound is true takes a search. Here it need only agree with the other figures. */
function checkBound(
  { expectedCost, lowerBound, gap, optimal }: Outcome,
  tolerance: number,
  findings: Findings,
): void {
  const slack = expectedCost - lowerBound;
  findings.expect(slack >= -tolerance, 'bound', 'lowerBound', 'is above the cost of the plan');
  findings.expect(
    !optimal || slack <= tolerance,
    'bound',
    'optimal',
    'is true, but the bound is below the cost',
  );
  const rightGap = expectedCost === 0 ? Number(slack !== 0) : slack / Math.abs(expectedCost);
  findings.expectNear('bound', 'gap', gap, rightGap, ROUNDING * Math.abs(rightGap));
}

type Identity = Pick<PlanRow, 'bidder' | 'unit' | 'startAbove' | 'stopAtOrBelow' | 'upAtLevels'>;

/** The rows that a plan calls for, less their figures. `levels` are as the outcome spells them. */
function identitiesOf(round: Round, plan: Plan, levels: number[]): Identity[] {
  const { bids } = round;
  const nameOf = (index: number): Pick<Identity, 'bidder' | 'unit'> => ({
    bidder: bids[index].bidder,
    unit: bids[index].unit,
  });
  if (plan.model === 'hot-start') {
    const commitments = plan.up.map((_, level) => commitmentAt(round, plan, level));
    return plan.units.map((unit) => ({
      ...nameOf(unit),
      startAbove: null,
      stopAtOrBelow: null,
      upAtLevels: levels.filter((_, level) => commitments[level]?.[unit]),
    }));
  }
  return plan.tiers.flatMap(({ startAbove, stopAtOrBelow, band, units }) =>
    units.map((unit) => ({
      ...nameOf(unit),
      startAbove: band.start < 0 ? null : startAbove,
      stopAtOrBelow: band.stop < 0 ? null : stopAtOrBelow,
    })),
  );
}

/** The rows that bidders are shown must be the signed main plan, with its true figures. */
export function checkPlanRows(
  round: Round,
  { plan, account }: Costed,
  outcome: Outcome,
  findings: Findings,
): void {
  const identities = identitiesOf(round, plan, outcome.demand.levels);
  if (outcome.plan.length !== identities.length) {
    return findings.add(
      'plan-row',
      'plan',
      `has ${outcome.plan.length} rows, but plans.main has ${identities.length} units`,
    );
  }
  const moneyTolerance = account.moneyTolerance() * round.horizon;
  const energyTolerance = account.energyTolerance();
  outcome.plan.forEach((row, index) => {
    const [identity, unit] = [identities[index], plan.units[index]];
    if (row.bidder !== identity.bidder || row.unit !== identity.unit) {
      return findings.add(
        'plan-row',
        `plan[${index}]`,
        `is ${unitName(row)}, but plans.main has ${unitName(identity)} there`,
      );
    }
    const here = findings.at(`plan[${index}]`).about(unitName(row));
    for (const field of ['startAbove', 'stopAtOrBelow', 'upAtLevels'] as const) {
      here.expectSame('plan-row', field, row[field], identity[field]);
    }
    here.expectNear('plan-row', 'upShare', row.upShare, account.periodsUp[unit], round.rounding);
    here.expectNear(
      'plan-row',
      'startsPerPeriod',
      row.startsPerPeriod,
      account.startsOf([unit]),
      round.rounding,
    );
    here.expectNear(
      'plan-row',
      'energyPerPeriod',
      row.energyPerPeriod,
      account.energy[unit],
      energyTolerance,
    );
    here.expectNear(
      'plan-row',
      'ownCost',
      row.ownCost,
      account.costOf([unit]) * round.horizon,
      moneyTolerance,
    );
  });
}
