import {
  type ColdSchedule,
  type HotSchedule,
  MW_TOLERANCE,
  type Plans,
  type Schedule,
} from '@powergavel/contracts';
import { hasLongRun } from '../recompute/occupancy';
import type { Plan, Round, Tier } from '../recompute/round';
import { ROUNDING } from '../recompute/rounding';
import { sum } from '../recompute/sum';
import { type Findings, quote, unitName } from './findings';

export interface SoundPlans {
  main: Plan;
  /** For each bidder, the plan without it: `main` for a loser, and none where the bundle's cannot be costed. */
  without: Map<string, Plan>;
}

/** Checks every plan against the rules. Null where the main plan is too broken to cost. */
export function checkPlans(round: Round, plans: Plans, findings: Findings): SoundPlans | null {
  const main = readPlan(round, plans.main, findings.at('main'));
  if (!main) return null;
  const winners = new Set(main.units.map((unit) => round.bids[unit].bidder));
  const without = new Map<string, Plan>();
  for (const bidder of round.unitsOf.keys()) if (!winners.has(bidder)) without.set(bidder, main);

  const owed = new Set(winners);
  plans.counterfactuals.forEach(({ bidder, schedule }, index) => {
    const here = findings.at(`counterfactuals[${index}]`).about(`the plan without ${quote(bidder)}`);
    if (!owed.delete(bidder)) {
      return here.add(
        'counterfactual',
        'bidder',
        winners.has(bidder) ? 'comes twice' : 'has no unit in the main plan',
      );
    }
    const plan = readPlan(round, schedule, here.at('schedule'));
    if (!plan) return;
    without.set(bidder, plan);
    for (const unit of plan.units.filter((unit) => round.bids[unit].bidder === bidder)) {
      here.add('counterfactual', 'schedule', `still holds ${unitName(round.bids[unit])}`);
    }
  });
  for (const bidder of owed)
    findings.add('counterfactual', 'counterfactuals', `lacks the plan without ${quote(bidder)}`);
  return { main, without };
}

function readPlan(round: Round, schedule: Schedule, findings: Findings): Plan | null {
  if (!findings.expectSame('plan-rule', 'model', schedule.model, round.terms.model)) return null;
  const units =
    schedule.model === 'cold-start' ? schedule.tiers.flatMap((tier) => tier.units) : schedule.units;
  if (!unitsAreBids(round, units, findings)) return null;
  if (schedule.model === 'hot-start') return commitmentsFit(round, schedule, findings) ? schedule : null;
  checkCover(round, schedule, findings);
  const tiers = readTiers(round, schedule, findings);
  return tiers && { model: 'cold-start', units, tiers };
}

function unitsAreBids({ bids }: Round, units: number[], findings: Findings): boolean {
  const seen = new Uint8Array(bids.length);
  for (const unit of units) {
    if (unit >= bids.length || seen[unit]) {
      const fault =
        unit >= bids.length
          ? `unit ${unit}, but there are ${bids.length} bids`
          : `${unitName(bids[unit])} twice`;
      findings.add('plan-rule', '', `holds ${fault}`);
      return false;
    }
    seen[unit] = 1;
  }
  return true;
}

function commitmentsFit({ law }: Round, { units, up }: HotSchedule, findings: Findings): boolean {
  return findings.passes(() => {
    findings.expect(
      up.length === law.levels.length,
      'plan-rule',
      'up',
      `must have a row for each of the ${law.levels.length} levels`,
    );
    const bad = up.findIndex((runs) => sum(runs) !== units.length);
    findings.expect(
      bad < 0,
      'plan-rule',
      `up[${bad}]`,
      `must have runs that add up to the ${units.length} units`,
    );
  });
}

/** The backstop must never be used while a winner is idle. */
function checkCover({ bids, rounding }: Round, { tiers }: ColdSchedule, findings: Findings): void {
  let capacity = 0;
  tiers.forEach(({ startAbove, units }, index) => {
    if (startAbove !== null && startAbove > capacity * (1 + rounding) + MW_TOLERANCE) {
      findings.add(
        'plan-rule',
        `tiers[${index}].startAbove`,
        `is ${startAbove}, above the ${capacity} MW of the units before it`,
      );
    }
    for (const unit of units) capacity += bids[unit].pMax;
  });
}

function readTiers(round: Round, schedule: ColdSchedule, findings: Findings): Tier[] | null {
  const tiers: Tier[] = [];
  const isSound = findings.passes(() =>
    schedule.tiers.forEach((stated, index) => {
      const here = findings.at(`tiers[${index}]`);
      const start = levelOf(round, stated.startAbove, here.at('startAbove'));
      const stop = levelOf(round, stated.stopAtOrBelow, here.at('stopAtOrBelow'));
      if (start === null || stop === null) return;
      const tier = {
        startAbove: stated.startAbove ?? -Infinity,
        stopAtOrBelow: stated.stopAtOrBelow ?? -Infinity,
        band: { start, stop },
        units: stated.units,
      };
      const fault = faultOf(round, tier, tiers.at(-1));
      if (fault) here.add('plan-rule', '', fault);
      tiers.push(tier);
    }),
  );
  return isSound ? tiers : null;
}

function faultOf({ law }: Round, tier: Tier, before: Tier | undefined): string | null {
  const { startAbove, stopAtOrBelow, band, units } = tier;
  if (units.length === 0) return 'has no units';
  if (stopAtOrBelow > startAbove) return 'has its stop trigger above its start trigger';
  if (before && (startAbove < before.startAbove || stopAtOrBelow < before.stopAtOrBelow)) {
    return 'has a trigger below that of the tier before it';
  }
  if (band.stop < 0 && band.start >= 0) return 'never stops, so its start trigger must be null too';
  return hasLongRun(law, band) ? null : 'has no long-run cost: demand never reaches either trigger';
}

/** The index of the level that a trigger names, −1 for a null trigger, or null after a finding. */
function levelOf({ law: { levels } }: Round, trigger: number | null, findings: Findings): number | null {
  if (trigger === null) return -1;
  const exact = levels.indexOf(trigger);
  const level = exact >= 0 ? exact : levels.findIndex((mw) => Math.abs(mw - trigger) <= ROUNDING * mw);
  return findings.expect(level >= 0, 'plan-rule', '', `is ${trigger}, which is not a level of demand`)
    ? level
    : null;
}
