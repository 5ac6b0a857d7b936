import { FALLBACK_BIDDER, type Outcome, type PlanRow } from '@powergavel/contracts';
import type { Instructions } from '../models/model';
import type { Round } from '../recompute/round';
import { type Findings, unitName } from './findings';
import type { Costed } from './outcome';

const INSTRUCTIONS = ['startAbove', 'stopAtOrBelow', 'upAtLevels', 'up', 'output'] as const;

/** A unit of the main plan, and what the plan tells it to do. */
type Placed = Instructions & { unit: number };

function checkRows(
  round: Round,
  { money, operation }: Costed,
  rows: PlanRow[],
  placed: Placed[],
  findings: Findings,
): void {
  if (rows.length !== placed.length)
    return findings.add('plan-row', '', `has ${rows.length} rows, but plans.main has ${placed.length} units`);
  const moneyTolerance = money.moneyTolerance() * round.horizon;
  const energyTolerance = operation.energyTolerance();
  rows.forEach((row, index) => {
    const { unit } = placed[index];
    const bid = round.bids[unit];
    if (row.bidder !== bid.bidder || row.unit !== bid.unit)
      return findings.add(
        'plan-row',
        `[${index}]`,
        `is ${unitName(row)}, but plans.main has ${unitName(bid)} there`,
      );
    const here = findings.at(`[${index}]`).about(unitName(row));
    for (const field of INSTRUCTIONS) here.expectSame('plan-row', field, row[field], placed[index][field]);
    here.expectNear('plan-row', 'upShare', row.upShare, operation.periodsUp[unit], round.rounding);
    here.expectNear(
      'plan-row',
      'startsPerPeriod',
      row.startsPerPeriod,
      operation.startsOf([unit]),
      round.rounding,
    );
    here.expectNear(
      'plan-row',
      'energyPerPeriod',
      row.energyPerPeriod,
      operation.energy[unit],
      energyTolerance,
    );
    here.expectNear('plan-row', 'ownCost', row.ownCost, money.costOf([unit]) * round.horizon, moneyTolerance);
  });
}

/** The rows that bidders are shown must be the signed main plan, with its true figures. */
export function checkPlanRows(round: Round, main: Costed, outcome: Outcome, findings: Findings): void {
  const placed = main.plan
    .instructions(outcome)
    .map((instructions, at) => ({ ...instructions, unit: main.plan.units[at] }));
  const isFallback = ({ unit }: Placed): boolean => round.bids[unit].bidder === FALLBACK_BIDDER;
  checkRows(
    round,
    main,
    outcome.plan,
    placed.filter((unit) => !isFallback(unit)),
    findings.at('plan'),
  );
  const fallbacks = (outcome.fallbacks ?? []).map(({ name, ...row }) => ({
    bidder: FALLBACK_BIDDER,
    unit: name,
    ...row,
  }));
  checkRows(round, main, fallbacks, placed.filter(isFallback), findings.at('fallbacks'));
}
