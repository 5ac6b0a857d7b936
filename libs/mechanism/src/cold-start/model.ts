import type { ColdSchedule } from '@powergavel/contracts';
import type { LevelModel } from '../levels/model';
import { createColdStartSolver } from '.';
import { coldStartPolicy } from './policy';
import { coldStartStates, startRates } from './states';

export const coldStart: LevelModel<ColdSchedule> = {
  createSolver: createColdStartSolver,
  statesOf: coldStartStates,
  placingsOf(market, plan) {
    const rates = startRates(market, plan);
    return plan.tiers.flatMap(({ units, ...triggers }) =>
      units.map((unit) => ({
        unit,
        ...triggers,
        startsPerPeriod: rates[unit],
        chargesPerPeriod: rates[unit],
      })),
    );
  },
  policyOf: (_, plan) => coldStartPolicy(plan),
  remembersUnitsUp: true,
};
