import type { ModelView } from '../model-view';
import { FORECAST } from './demand-view';
import { discountedMwh, forecastOf } from './forecast';
import { Schedule } from './schedule';

export const dayAhead: ModelView = {
  name: 'Day ahead',
  hint: 'Demand is a known forecast, and bids state every real limit. Winners get an output for each period.',
  charge: {
    label: 'Start-up cost',
    per: 'a start',
    total: 'Starts and stops',
    note: 'Each winner gets a firm schedule that keeps its limits.',
  },
  demand: FORECAST,
  energy: {
    produced: ({ output = [] }, round) => discountedMwh(output, round),
    demanded: ({ terms }) => discountedMwh(forecastOf(terms).series, terms),
  },
  Plan: Schedule,
  followsDemand: false,
  settlesFromState: false,
};
