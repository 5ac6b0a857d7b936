import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Account } from '../../recompute/account';
import type { MeteredPath } from '../../recompute/path';
import { hasLasted } from '../../recompute/round';
import { sum } from '../../recompute/sum';
import { accountFor, loadsByState, serveMetered } from '../levels/dispatch';
import type { LevelRound } from '../levels/level-round';
import type { Tier } from './tiers';

/** What a plan does over a metered path. */
export function replay(round: LevelRound, tiers: Tier[], path: MeteredPath): Account {
  const account = accountFor(round, path);
  const hasMinimumTime = (unit: number): boolean =>
    !!(round.bids[unit].minUpHours || round.bids[unit].minDownHours);
  if (tiers.some(({ units }) => units.some(hasMinimumTime))) replayByUnit(round, tiers, path, account);
  else replayByTier(round, tiers, path, account);
  return account;
}

/**
 * Tiers before `upTo` are up and those from `downFrom` on are down. Those between have not met a trigger yet, so
 * each of their units is still as the path's start states it.
 */
function replayByTier(round: LevelRound, tiers: Tier[], path: MeteredPath, account: Account): void {
  const { loads, initiallyUp } = path;
  const [tierStarts, tierStops] = [0, 1].map(() => new Float64Array(tiers.length));
  const stateOf = new Int32Array(loads.length);
  const radix = tiers.length + 1;

  let upTo = tiers.filter(({ startAbove }) => startAbove < (initiallyUp ? 0 : loads[0].mw)).length;
  let downFrom = initiallyUp ? tiers.length : upTo;
  loads.forEach(({ mw, weight }, period) => {
    for (; upTo < tiers.length && mw > tiers[upTo].startAbove; upTo++) {
      if (upTo >= downFrom) tierStarts[upTo] += weight;
      else for (const unit of tiers[upTo].units) if (!initiallyUp?.has(unit)) account.start(unit, weight);
    }
    downFrom = Math.max(downFrom, upTo);
    while (downFrom > 0 && mw <= tiers[downFrom - 1].stopAtOrBelow) {
      downFrom--;
      if (downFrom < upTo) tierStops[downFrom] += weight;
      else for (const unit of tiers[downFrom].units) if (initiallyUp?.has(unit)) account.stop(unit, weight);
    }
    upTo = Math.min(upTo, downFrom);
    stateOf[period] = upTo * radix + downFrom;
  });

  tiers.forEach(({ units }, tier) => {
    for (const unit of units) {
      account.start(unit, tierStarts[tier]);
      account.stop(unit, tierStops[tier]);
    }
  });
  for (const [state, group] of loadsByState(path, stateOf)) {
    const running = tiers.slice(0, state % radix);
    serveMetered(round, [unitsUp(round, running, Math.floor(state / radix), initiallyUp), group], account);
  }
}

function unitsUp({ bids }: LevelRound, tiers: Tier[], upTo: number, initiallyUp?: Set<number>): Uint8Array {
  const isUp = new Uint8Array(bids.length);
  tiers.forEach(({ units }, tier) => {
    for (const unit of units) if (tier < upTo || initiallyUp?.has(unit)) isUp[unit] = 1;
  });
  return isUp;
}

/**
 * A unit that has not served its minimum time stays as it is, whatever its triggers say. If those up then cannot
 * meet demand, further winners that are free to be up are so, in order, until they can.
 */
function replayByUnit(round: LevelRound, tiers: Tier[], path: MeteredPath, account: Account): void {
  const { bids, fallbacks, terms } = round;
  const { loads, initiallyUp, initialHours } = path;
  const winners = tiers.flatMap(({ units, startAbove, stopAtOrBelow }) =>
    units
      .filter((unit) => !fallbacks.includes(unit))
      .map((unit) => ({
        unit,
        startAbove,
        stopAtOrBelow,
        wasUp: initiallyUp ? startAbove < 0 || initiallyUp.has(unit) : loads[0].mw > startAbove,
        /** The period in which it last started or stopped. */
        since: -(initialHours?.get(unit) ?? Infinity) / terms.periodHours,
      })),
  );
  const fallbackCapacity = sum(fallbacks.map((unit) => bids[unit].pMax));
  loads.forEach((load, period) => {
    const isFree = ({ unit, wasUp, since }: (typeof winners)[number]): boolean =>
      hasLasted(
        (period - since) * terms.periodHours,
        (wasUp ? bids[unit].minUpHours : bids[unit].minDownHours) ?? 0,
        terms,
      );
    const isUp = new Uint8Array(bids.length);
    let capacity = fallbackCapacity;
    const run = (unit: number): void => {
      isUp[unit] = 1;
      capacity += bids[unit].pMax;
    };
    for (const winner of winners) {
      const isCalled = load.mw > (winner.wasUp ? winner.stopAtOrBelow : winner.startAbove);
      if (isCalled === winner.wasUp || isFree(winner) ? isCalled : winner.wasUp) run(winner.unit);
    }
    for (const winner of winners) {
      const { unit, wasUp } = winner;
      if (!isUp[unit] && load.mw > capacity + MW_TOLERANCE && (wasUp || isFree(winner))) run(unit);
      if (wasUp === (isUp[unit] === 1)) continue;
      if (wasUp) account.stop(unit, load.weight);
      else account.start(unit, load.weight);
      winner.wasUp = !wasUp;
      winner.since = period;
    }
    serveMetered(round, [isUp, [load]], account);
  });
}
