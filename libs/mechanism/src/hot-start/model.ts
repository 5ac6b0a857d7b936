import type { HotSchedule } from '@powergavel/contracts';
import type { LevelModel } from '../levels/model';
import { createHotStartSolver } from '.';
import { hotStartPolicy } from './policy';
import { hotStartStates, isUpAt } from './schedule';

export const hotStart: LevelModel<HotSchedule> = {
  createSolver: createHotStartSolver,
  statesOf: hotStartStates,
  placingsOf(market, plan) {
    const levels = Array.from(market.demand.levels);
    return plan.units.map((unit, place) => ({
      unit,
      startAbove: null,
      stopAtOrBelow: null,
      upAtLevels: levels.filter((_, level) => isUpAt(plan, level, place)),
      startsPerPeriod: 0,
      chargesPerPeriod: 1,
    }));
  },
  policyOf: hotStartPolicy,
  remembersUnitsUp: false,
};
