import type { Model } from '@powergavel/contracts';
import { coldStart } from './cold-start';
import { dayAhead } from './day-ahead';
import { hotStart } from './hot-start';
import type { ModelView } from './model-view';

export const MODEL_VIEWS: Record<Model, ModelView> = {
  'cold-start': coldStart,
  'hot-start': hotStart,
  'day-ahead': dayAhead,
};
