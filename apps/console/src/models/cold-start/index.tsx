import { LEVEL_DEMAND } from '../levels/demand-view';
import { LONG_RUN_ENERGY } from '../levels/energy';
import { PlanSection } from '../levels/plan-section';
import type { ModelView } from '../model-view';
import { TRIGGERS } from './triggers';

export const coldStart: ModelView = {
  name: 'Cold start',
  hint: 'Each start costs money. Winners get levels of demand at which to start and stop.',
  charge: {
    label: 'Start-up cost',
    per: 'a start',
    total: 'Starts',
    note: 'A unit is paid for every start.',
  },
  settlesFromState: true,
  demand: LEVEL_DEMAND,
  followsDemand: true,
  energy: LONG_RUN_ENERGY,
  Plan: (props) => <PlanSection {...props} rule={TRIGGERS} />,
};
