import { type ColdSchedule, MW_TOLERANCE } from '@powergavel/contracts';
import { hasLasted } from '../../recompute/round';
import { ROUNDING } from '../../recompute/rounding';
import { type Findings, unitName } from '../../verify/findings';
import type { LevelRound } from '../levels/level-round';
import { type Band, hasLongRun, type Occupancy } from './occupancy';

export interface ColdRound extends LevelRound {
  occupancy(band: Band): Occupancy;
}

export interface Tier {
  /** MW; a null trigger is −∞. */
  startAbove: number;
  stopAtOrBelow: number;
  band: Band;
  units: number[];
}

/** The backstop must never be used while a winner is idle. */
export function checkCover({ bids, rounding }: ColdRound, { tiers }: ColdSchedule, findings: Findings): void {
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

export function readTiers(round: ColdRound, schedule: ColdSchedule, findings: Findings): Tier[] | null {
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

function faultOf({ law }: ColdRound, tier: Tier, before: Tier | undefined): string | null {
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
function levelOf({ law: { levels } }: ColdRound, trigger: number | null, findings: Findings): number | null {
  if (trigger === null) return -1;
  const exact = levels.indexOf(trigger);
  const level = exact >= 0 ? exact : levels.findIndex((mw) => Math.abs(mw - trigger) <= ROUNDING * mw);
  return findings.expect(level >= 0, 'plan-rule', '', `is ${trigger}, which is not a level of demand`)
    ? level
    : null;
}

/** Round the history, no unit may be up or down for less than its minimum time. */
export function checkMinimumTimes(round: ColdRound, tiers: Tier[], findings: Findings): void {
  const { bids, terms } = round;
  tiers.forEach(({ band, units }, index) => {
    const { shortest } = round.occupancy(band);
    if (!shortest) return;
    for (const bid of units.map((unit) => bids[unit])) {
      for (const [state, field] of [
        ['up', 'minUpHours'],
        ['down', 'minDownHours'],
      ] as const) {
        const hours = shortest[state] * terms.periodHours;
        if (hasLasted(hours, bid[field] ?? 0, terms)) continue;
        const message = `leaves ${unitName(bid)} ${state} for only ${hours} hours, which is less than its ${field}`;
        findings.add('plan-rule', `tiers[${index}]`, message);
      }
    }
  });
}
