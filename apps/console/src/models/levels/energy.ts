import { periodsWorth } from '../../rounds/horizon';
import { meanOf } from '../../charts/levels';
import type { ModelView } from '../model-view';

/** Every period is alike in the long run, so energy is a period's mean times what the periods are worth. */
export const LONG_RUN_ENERGY: ModelView['energy'] = {
  produced: (row, round) => row.energyPerPeriod * periodsWorth(round),
  demanded: ({ round, outcome }) => meanOf(outcome.demand) * round.periodHours * periodsWorth(round),
};
