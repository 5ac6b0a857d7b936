import type { HotSchedule } from '@powergavel/contracts';
import { dispatch } from '../levels/dispatch';
import type { LevelMarket, RunningState, Solution } from '../levels/types';
import { NO_BIDDER } from '../market';

/** Whether the unit at this place in the schedule runs at a level. */
export function isUpAt({ up }: HotSchedule, level: number, place: number): boolean {
  const runs = up[level];
  let run = 0;
  for (let end = runs[0]; end <= place;) end += runs[++run];
  return run % 2 === 0;
}

/** The lengths of the alternating runs of winners that are up and down. */
function runsOf(isUp: Uint8Array): number[] {
  const runs: number[] = [];
  for (let place = 0, up = 1; place < isUp.length; up ^= 1) {
    const first = place;
    while (place < isUp.length && isUp[place] === up) place++;
    runs.push(place - first);
  }
  return runs;
}

/** One state for each level that recurs: commitment follows from demand alone. */
export function hotStartStates(market: LevelMarket, schedule: HotSchedule): RunningState[] {
  return Array.from(market.demand.shares, (share, level) => ({
    level,
    share,
    up: schedule.units.filter((_, place) => isUpAt(schedule, level, place)),
  })).filter(({ share }) => share > 0);
}

/**
 * The plan that runs these units at each level. Its winners are those that run at all, listed by average cost, so
 * that the units up are mostly a few long runs. A fallback costs nothing to keep up, so it always is.
 */
export function solutionOf(market: LevelMarket, chosen: number[][]): Solution {
  const { bids, demand, meritOrder, owner } = market;
  const isFallback = (unit: number): boolean => owner[unit] === NO_BIDDER;
  const fallbacks = Array.from(bids.keys()).filter(isFallback);
  const commitments = chosen.map((up) => [...up.filter((unit) => !isFallback(unit)), ...fallbacks]);
  const placeOf = new Int32Array(bids.length).fill(-1);
  for (const up of commitments) for (const unit of up) placeOf[unit] = 0;
  const averageCost = (unit: number): number => bids[unit].c + bids[unit].b / bids[unit].pMax;
  const units = Array.from(meritOrder)
    .filter((unit) => placeOf[unit] === 0)
    .sort((a, b) => averageCost(a) - averageCost(b));
  units.forEach((unit, place) => (placeOf[unit] = place));

  let cost = units.reduce((standby, unit) => standby + bids[unit].D, 0);
  const up = commitments.map((running, level) => {
    cost += demand.shares[level] * dispatch(market, running, demand.loads[level]).cost;
    const isUp = new Uint8Array(units.length);
    for (const unit of running) isUp[placeOf[unit]] = 1;
    return runsOf(isUp);
  });
  return { schedule: { model: 'hot-start', units, up }, cost };
}

export function winnersOf({ schedule }: Solution): number[] {
  return (schedule as HotSchedule).units;
}
