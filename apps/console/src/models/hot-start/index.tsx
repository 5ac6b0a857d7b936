import { LEVEL_DEMAND } from '../levels/demand-view';
import { LONG_RUN_ENERGY } from '../levels/energy';
import { PlanSection } from '../levels/plan-section';
import type { ModelView } from '../model-view';
import { RUNNING_LEVELS } from './running-levels';

export const hotStart: ModelView = {
  name: 'Hot start',
  hint: 'Winners are paid to stand by, and each period the cheapest of them run.',
  charge: {
    label: 'Standby charge',
    per: 'a period',
    total: 'Standby',
    note: 'A winner is paid to stand by in every period.',
  },
  settlesFromState: false,
  demand: LEVEL_DEMAND,
  followsDemand: true,
  energy: LONG_RUN_ENERGY,
  Plan: (props) => <PlanSection {...props} rule={RUNNING_LEVELS} />,
};
