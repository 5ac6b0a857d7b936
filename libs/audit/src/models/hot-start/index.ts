import {
  type Bid,
  type HotBounds,
  type HotSchedule,
  LIMITS,
  MW_TOLERANCE,
  type RoundTerms,
} from '@powergavel/contracts';
import type { Account } from '../../recompute/account';
import type { MeteredPath } from '../../recompute/path';
import { sum } from '../../recompute/sum';
import type { Findings } from '../../verify/findings';
import { accountFor, loadsByState, type Regime, serveMetered } from '../levels/dispatch';
import { type LevelRound, levelRoundOf } from '../levels/level-round';
import { longRunOf } from '../levels/long-run';
import type { RoundVerifier, SoundPlan } from '../model';
import { proveBounds } from './bound';

/** The units that a plan runs at a level, as a 0 or 1 for every unit of the round. */
function unitsUpAt({ bids }: LevelRound, { units, up }: HotSchedule, level: number): Uint8Array {
  const isUp = new Uint8Array(bids.length);
  let place = 0;
  up[level].forEach((length, run) => {
    // Runs are by turns up and down.
    if (run % 2 === 0) for (let at = place; at < place + length; at++) isUp[units[at]] = 1;
    place += length;
  });
  return isUp;
}

function runsFit({ law }: LevelRound, { units, up }: HotSchedule, findings: Findings): boolean {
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

function chargeStandby({ units }: HotSchedule, periods: number, account: Account): void {
  for (const unit of units) account.charge(unit, periods * account.round.bids[unit].D);
}

/** A metered demand is served by the units of the level at or above it, or of the highest. */
function replay(round: LevelRound, plan: HotSchedule, path: MeteredPath): Account {
  const account = accountFor(round, path);
  const { levels } = round.law;
  const levelOf = new Int32Array(path.loads.length);
  let level = 0;
  for (const period of path.ascending) {
    while (level < levels.length - 1 && path.loads[period].mw > levels[level] + MW_TOLERANCE) level++;
    levelOf[period] = level;
  }
  for (const [at, loads] of loadsByState(path, levelOf))
    serveMetered(round, [unitsUpAt(round, plan, at), loads], account);
  chargeStandby(plan, sum(path.loads.map(({ weight }) => weight)), account);
  return account;
}

function soundPlan(round: LevelRound, plan: HotSchedule): SoundPlan {
  const regimes = (): Regime[] =>
    round.loads.map((mw, level) => [
      unitsUpAt(round, plan, level),
      [{ mw, weight: round.law.shares[level] }],
    ]);
  return {
    units: plan.units,
    instructions({ demand }) {
      const atLevels = regimes().map(([isUp]) => isUp);
      return plan.units.map((unit) => ({
        startAbove: null,
        stopAtOrBelow: null,
        upAtLevels: demand.levels.filter((_, level) => atLevels[level]?.[unit]),
      }));
    },
    ...longRunOf(round, regimes, (account) => chargeStandby(plan, 1, account)),
    replay: (path) => replay(round, plan, path),
  };
}

export function hotStart(terms: RoundTerms, bids: Bid[]): RoundVerifier<HotSchedule, HotBounds> {
  const round = levelRoundOf(terms, bids);
  return {
    round,
    demand: round.law,
    provenWithin: 0,
    mostProvenBids: LIMITS.provenBids,
    proveBounds: (prices, findings) => proveBounds(round, prices, findings),
    readPlan: (plan, findings) => (runsFit(round, plan, findings) ? soundPlan(round, plan) : null),
  };
}
