import {
  type MeteredRequest,
  type RunningTotals,
  type SettlementResult,
  unitKey,
  type UnitRef,
} from '@powergavel/contracts';
import type { SoundPlan } from '../models/model';
import { type MeteredPath, meteredPath, type PathStart } from '../recompute/path';
import type { Round } from '../recompute/round';
import { type Findings, quote, unitName } from './findings';
import type { SoundPlans } from './plans';

/** What is stated of a path: a metered settlement's means, or a stretch's running totals. */
interface Figures {
  totals: RunningTotals['totals'];
  bidders: Omit<RunningTotals['bidders'][number], 'shortEnergy' | 'charges'>[];
  /** Where they are in the settlement, and what follows each one's name. */
  place: string;
  suffix: string;
}

export function meansOf({ totals, bidders }: SettlementResult): Figures {
  return {
    totals: Object.fromEntries(
      Object.entries(totals).map(([name, { mean }]) => [name, mean]),
    ) as Figures['totals'],
    bidders: bidders.map(({ bidder, energy, starts, cost, payment }) => ({
      bidder,
      energy: energy.mean,
      starts: starts.mean,
      cost: cost.mean,
      payment: payment.mean,
    })),
    place: 'result',
    suffix: '.mean',
  };
}

/** Runs the plans over the metered series again, and compares every figure. Gives the path that it ran. */
export function checkMetered(
  round: Round,
  plans: SoundPlans,
  request: MeteredRequest,
  { place, suffix, ...stated }: Figures,
  findings: Findings,
): MeteredPath {
  const { series } = request;
  const start = startOf(round, plans.main, request, findings.at('request'));
  const path = meteredPath(series, round.terms.discount, start);
  const discounted = plans.main.replay(path);
  const undiscounted =
    round.terms.discount === 1 ? discounted : plans.main.replay(meteredPath(series, 1, start));
  const costs = discounted.costs();
  const [moneyTolerance, energyTolerance] = [discounted.moneyTolerance(), undiscounted.energyTolerance()];

  const totals = findings.at(`${place}.totals`);
  const rightCosts = {
    cost: costs.total,
    energyCost: costs.energy,
    noLoadCost: costs.noLoad,
    startUpCost: costs.startUp,
    backstopCost: costs.backstop,
  };
  for (const field of Object.keys(rightCosts) as (keyof typeof rightCosts)[]) {
    totals.expectNear('settlement', field + suffix, stated.totals[field], rightCosts[field], moneyTolerance);
  }
  totals.expectNear(
    'settlement',
    `backstopEnergy${suffix}`,
    stated.totals.backstopEnergy,
    undiscounted.backstopEnergy,
    energyTolerance,
  );

  const { fallbackCost, fallbackEnergy } = stated.totals;
  totals.expectNear(
    'settlement',
    `fallbackCost${suffix}`,
    fallbackCost ?? 0,
    discounted.costOf(round.fallbacks),
    moneyTolerance,
  );
  totals.expectNear(
    'settlement',
    `fallbackEnergy${suffix}`,
    fallbackEnergy ?? 0,
    undiscounted.energyOf(round.fallbacks),
    energyTolerance,
  );

  stated.bidders.forEach((row, index) => {
    const here = findings.at(`${place}.bidders[${index}]`).about(`bidder ${quote(row.bidder)}`);
    const units = round.unitsOf.get(row.bidder)!;
    const ownCost = discounted.costOf(units);
    const energy = undiscounted.energyOf(units);
    here.expectNear('settlement', `energy${suffix}`, row.energy, energy, energyTolerance);
    here.expectSame('settlement', `starts${suffix}`, row.starts, undiscounted.startsOf(units));
    here.expectNear('settlement', `cost${suffix}`, row.cost, ownCost, moneyTolerance);

    const without = plans.without.get(row.bidder);
    if (request.basis === 'expected' || !without || without === plans.main) return;
    const other = without.replay(path);
    const tolerance = moneyTolerance + other.moneyTolerance();
    here.expectNear(
      'settlement',
      `payment${suffix}`,
      row.payment,
      other.costs().total - (costs.total - ownCost),
      tolerance,
    );
  });
  return path;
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
