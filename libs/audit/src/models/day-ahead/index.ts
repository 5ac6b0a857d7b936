import {
  type Bid,
  type DayAheadBounds,
  type DayAheadSchedule,
  fromSpells,
  type ProfileDemand,
  type RoundTerms,
} from '@powergavel/contracts';
import { roundOf } from '../../recompute/round';
import { sum } from '../../recompute/sum';
import { type Findings, unitName } from '../../verify/findings';
import type { RoundVerifier, Without } from '../model';
import { proveDayAheadBounds } from './bounds';
import { DayAheadPlan } from './plan';
import { followUnit, type UnitRun } from './unit-run';

const PROVEN_WITHIN = 1e-7;

function isWellShaped(
  plan: DayAheadSchedule,
  periods: number,
  findings: Findings,
  main?: DayAheadSchedule,
): boolean {
  const { units, spells, asInMain = [] } = plan;
  return findings.passes(() => {
    findings.expect(
      spells.length === units.length,
      'plan-rule',
      'spells',
      `must have a row for each of the ${units.length} units`,
    );
    spells.forEach((row, at) => {
      findings.expect(
        sum(row.map(([length]) => length)) === periods,
        'plan-rule',
        `spells[${at}]`,
        `must add up to the ${periods} periods`,
      );
      findings.expect(
        row.some(([, mw]) => mw !== null),
        'plan-rule',
        `spells[${at}]`,
        'is never up',
      );
    });
    const inMain = new Set(main?.units);
    findings.expect(
      asInMain.every((unit) => inMain.has(unit)),
      'plan-rule',
      'asInMain',
      main ? 'holds a unit that the main plan does not' : 'is for counterfactuals alone',
    );
  });
}

export function dayAhead(terms: RoundTerms, offered: Bid[]): RoundVerifier<DayAheadSchedule, DayAheadBounds> {
  const demand = terms.demand as ProfileDemand;
  const round = roundOf(terms, offered, terms.periods);
  const { bids } = round;
  const levels = [...new Set(demand.series)].sort((a, b) => a - b);
  const shares = levels.map((level) => demand.series.filter((mw) => mw === level).length / terms.periods);
  const whileDown = bids.map((bid) => followUnit(bid, new Array(terms.periods).fill(null), terms));
  let inMain = new Map<number, UnitRun>();

  const readPlan = (
    plan: DayAheadSchedule,
    findings: Findings,
    without?: Without<DayAheadSchedule>,
  ): DayAheadPlan | null => {
    if (!isWellShaped(plan, terms.periods, findings, without?.main)) return null;
    const runs = new Map(
      plan.units.map((unit, at) => [unit, followUnit(bids[unit], fromSpells(plan.spells[at]), terms)]),
    );
    for (const unit of plan.asInMain ?? []) runs.set(unit, inMain.get(unit)!);
    const units = [...runs.keys()];
    // A unit that the plan leaves out is down throughout, which its obligations may forbid or make it pay for.
    whileDown.forEach((run, unit) => {
      const matters = run.breach !== undefined || run.stops.length > 0;
      if (matters && !runs.has(unit) && bids[unit].bidder !== without?.bidder) runs.set(unit, run);
    });
    for (const [unit, { breach }] of runs)
      if (breach) findings.add('plan-rule', '', `${breach} for ${unitName(bids[unit])}`);
    if (!without) inMain = runs;
    return new DayAheadPlan(round, demand, units, runs);
  };
  return {
    round,
    demand: { levels, shares },
    provenWithin: PROVEN_WITHIN,
    mostProvenBids: Infinity,
    proveBounds: (bounds, findings) => proveDayAheadBounds(round, bounds, findings),
    readPlan,
  };
}
