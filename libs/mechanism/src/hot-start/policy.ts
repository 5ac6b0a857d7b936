import { type HotSchedule, MW_TOLERANCE } from '@powergavel/contracts';
import type { LevelMarket } from '../levels/types';
import { countBelow } from '../simulation/bisect';
import type { Policy } from '../simulation/policy';
import { isUpAt } from './schedule';

export function hotStartPolicy({ bids, demand: { levels } }: LevelMarket, schedule: HotSchedule): Policy {
  const highest = levels.length - 1;
  return {
    units: schedule.units,
    lowest: 0,
    highest,
    tiers: [],
    standbyOf: (unit) => bids[unit].D,
    next: (_, mw) => countBelow(levels, mw - MW_TOLERANCE, highest),
    isUp: (state, place) => isUpAt(schedule, state, place),
  };
}
