import { type SettlementRequest, type SettlementResult, unitKey, type UnitRef } from '@powergavel/contracts';
import type { SoundPlan } from '../models/model';
import { meteredPath, type PathStart } from '../recompute/path';
import type { Round } from '../recompute/round';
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
  const start = startOf(round, plans.main, request, findings.at('request'));
  const path = meteredPath(series, round.terms.discount, start);
  const discounted = plans.main.replay(path);
  const undiscounted =
    round.terms.discount === 1 ? discounted : plans.main.replay(meteredPath(series, 1, start));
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

  const { fallbackCost, fallbackEnergy } = result.totals;
  totals.expectNear(
    'settlement',
    'fallbackCost.mean',
    fallbackCost?.mean ?? 0,
    discounted.costOf(round.fallbacks),
    moneyTolerance,
  );
  totals.expectNear(
    'settlement',
    'fallbackEnergy.mean',
    fallbackEnergy?.mean ?? 0,
    undiscounted.energyOf(round.fallbacks),
    energyTolerance,
  );

  result.bidders.forEach((row, index) => {
    const here = findings.at(`result.bidders[${index}]`).about(`bidder ${quote(row.bidder)}`);
    const units = round.unitsOf.get(row.bidder)!;
    const ownCost = discounted.costOf(units);
    const energy = undiscounted.energyOf(units);
    here.expectNear('settlement', 'energy.mean', row.energy.mean, energy, energyTolerance);
    here.expectSame('settlement', 'starts.mean', row.starts.mean, undiscounted.startsOf(units));
    here.expectNear('settlement', 'cost.mean', row.cost.mean, ownCost, moneyTolerance);

    const without = plans.without.get(row.bidder);
    if (request.basis === 'expected' || !without || without === plans.main) return;
    const other = without.replay(path);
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

function startOf({ bids }: Round, main: SoundPlan, request: MeteredRequest, findings: Findings): PathStart {
  const winners = new Map(main.units.map((index) => [unitKey(bids[index]), index]));
  const indexed = <Ref extends UnitRef>(field: string, units: Ref[]): [number, Ref][] =>
    units.flatMap((unit, place) => {
      const index = winners.get(unitKey(unit));
      if (index !== undefined) return [[index, unit]];
      findings.add('settlement', `${field}[${place}]`, `is ${unitName(unit)}, which is not a winner`);
      return [];
    });
  const { initiallyUp, initialHours = [] } = request;
  return {
    initiallyUp: initiallyUp && new Set(indexed('initiallyUp', initiallyUp).map(([index]) => index)),
    initialHours: new Map(indexed('initialHours', initialHours).map(([index, { hours }]) => [index, hours])),
  };
}
