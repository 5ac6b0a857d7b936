import { formatCount, LIMITS } from '../../limits';
import type { Fault } from '../../operating-limits';
import type { ModelContract } from '../model';
import { feasibilityFaults } from './feasibility';
import type { DayAheadSchedule } from './schedule';

function lengthFaults(path: string[], series: number[] | undefined, periods: number): Fault[] {
  if (!series || series.length === periods) return [];
  const message = `must have a value for each of the ${formatCount(periods)} periods, not ${formatCount(series.length)}`;
  return [[path, message]];
}

export const dayAhead: ModelContract<DayAheadSchedule> = {
  demandKinds: ['profile'],
  limitFields: [
    'steps',
    'startCosts',
    'stopCost',
    'minUpHours',
    'minDownHours',
    'rampUp',
    'rampDown',
    'startLimit',
    'stopLimit',
    'available',
    'mustProduce',
    'mustRun',
    'givesReserve',
    'initial',
  ],
  historyFields: [],
  bases: ['expected'],
  mostUnits: (periods) => Math.min(LIMITS.unitsPerRound, Math.floor(LIMITS.dayAheadSize / periods)),

  termFaults({ periods, demand }) {
    if (periods > LIMITS.dayAheadPeriods)
      return [[['periods'], `is past the limit of ${LIMITS.dayAheadPeriods} in a day-ahead round`]];
    if (demand.kind !== 'profile') return [];
    return [
      ...lengthFaults(['demand', 'series'], demand.series, periods),
      ...lengthFaults(['demand', 'spinningReserve'], demand.spinningReserve, periods),
    ];
  },

  bidFaults(bid, setting) {
    const faults = [
      ...lengthFaults(['available'], bid.available, setting.periods),
      ...lengthFaults(['mustProduce'], bid.mustProduce, setting.periods),
    ];
    return faults.length > 0 ? faults : feasibilityFaults(bid, setting);
  },

  unitsOf: ({ units, asInMain = [] }) => [...units, ...asInMain],
};
