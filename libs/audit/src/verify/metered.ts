import { type SettlementRequest, type SettlementResult, unitKey, type UnitRef } from '@powergavel/contracts';
import { meteredPath, replay } from '../recompute/replay';
import type { Plan, Round } from '../recompute/round';
import { sum } from '../recompute/sum';
import { type Findings, quote, unitName } from './findings';
import type { SoundPlans } from './plans';

type MeteredRequest = Extract<SettlementRequest, { kind: 'metered' }>;

/** Runs the plans over the metered series again, and compares every mean. */
export function checkMetered(
  round: Round,
  plans: SoundPlans,
  request: MeteredRequest,
  result: SettlementResult,
  findings: Findings,
): void {
  const { series } = request;
  const initiallyUp =
    request.initiallyUp &&
    indexesOf(round, plans.main, request.initiallyUp, findings.at('request.initiallyUp'));
  const path = meteredPath(series, round.terms.discount, initiallyUp);
  const discounted = replay(round, plans.main, path);
  const undiscounted = replay(round, plans.main, meteredPath(series, 1, initiallyUp));
  const costs = discounted.costs();
  const [moneyTolerance, energyTolerance] = [discounted.moneyTolerance(), undiscounted.energyTolerance()];

  const totals = findings.at('result.totals');
  const rightCosts = {
    cost: costs.total,
    energyCost: costs.energy,
    noLoadCost: costs.noLoad,
    startUpCost: costs.startUp,
    backstopCost: costs.backstop,
  };
  for (const field of Object.keys(rightCosts) as (keyof typeof rightCosts)[]) {
    totals.expectNear(
      'settlement',
      `${field}.mean`,
      result.totals[field].mean,
      rightCosts[field],
      moneyTolerance,
    );
  }
  totals.expectNear(
    'settlement',
    'backstopEnergy.mean',
    result.totals.backstopEnergy.mean,
    undiscounted.backstopEnergy,
    energyTolerance,
  );

  result.bidders.forEach((row, index) => {
    const here = findings.at(`result.bidders[${index}]`).about(`bidder ${quote(row.bidder)}`);
    const units = round.unitsOf.get(row.bidder)!;
    const ownCost = discounted.costOf(units);
    const energy = sum(units.map((unit) => undiscounted.energy[unit]));
    here.expectNear('settlement', 'energy.mean', row.energy.mean, energy, energyTolerance);
    here.expectSame('settlement', 'starts.mean', row.starts.mean, undiscounted.startsOf(units));
    here.expectNear('settlement', 'cost.mean', row.cost.mean, ownCost, moneyTolerance);

    const without = plans.without.get(row.bidder);
    if (request.basis === 'expected' || !without || without === plans.main) return;
    const other = replay(round, without, path);
    const tolerance = moneyTolerance + other.moneyTolerance();
    here.expectNear(
      'settlement',
      'payment.mean',
      row.payment.mean,
      other.costs().total - (costs.total - ownCost),
      tolerance,
    );
  });
}

function indexesOf({ bids }: Round, main: Plan, units: UnitRef[], findings: Findings): Set<number> {
  const indexOf = new Map(main.units.map((index) => [unitKey(bids[index]), index]));
  const indexes = new Set<number>();
  units.forEach((unit, place) => {
    const index = indexOf.get(unitKey(unit));
    if (index === undefined)
      findings.add('settlement', `[${place}]`, `is ${unitName(unit)}, which is not a winner`);
    else indexes.add(index);
  });
  return indexes;
}
