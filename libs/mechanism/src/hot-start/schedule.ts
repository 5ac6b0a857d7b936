import type { HotSchedule } from '@powergavel/contracts';
import { dispatch } from '../dispatch';
import type { Market, RunningState, Solution } from '../types';

/** The units that run at a level. */
export function unitsUpAt({ units, up }: HotSchedule, level: number): number[] {
  return units.filter((_, place) => up[level][place] === '1');
}

/** One state for each level that recurs: commitment follows from demand alone. */
export function hotStartStates(market: Market, schedule: HotSchedule): RunningState[] {
  return Array.from(market.demand.shares, (share, level) => ({
    level,
    share,
    up: unitsUpAt(schedule, level),
  })).filter(({ share }) => share > 0);
}

/** The plan that runs these units at each level. Its winners are those that run at all, by average cost. */
export function solutionOf(market: Market, commitments: number[][]): Solution {
  const { bids, demand, meritOrder } = market;
  const placeOf = new Int32Array(bids.length).fill(-1);
  for (const up of commitments) for (const unit of up) placeOf[unit] = 0;
  const averageCost = (unit: number): number => bids[unit].c + bids[unit].b / bids[unit].pMax;
  const units = Array.from(meritOrder)
    .filter((unit) => placeOf[unit] === 0)
    .sort((a, b) => averageCost(a) - averageCost(b));
  units.forEach((unit, place) => (placeOf[unit] = place));

  let cost = units.reduce((standby, unit) => standby + bids[unit].D, 0);
  const text = new TextDecoder();
  const [downMark, upMark] = new TextEncoder().encode('01');
  const up = commitments.map((running, level) => {
    cost += demand.shares[level] * dispatch(market, running, demand.levels[level]).cost;
    const marks = new Uint8Array(units.length).fill(downMark);
    for (const unit of running) marks[placeOf[unit]] = upMark;
    return text.decode(marks);
  });
  return { schedule: { model: 'hot-start', units, up }, cost };
}

export function winnersOf({ schedule }: Solution): number[] {
  return (schedule as HotSchedule).units;
}
