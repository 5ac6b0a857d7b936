import type { Model } from '@powergavel/contracts';
import { coldStart } from './cold-start';
import { dayAhead } from './day-ahead';
import { hotStart } from './hot-start';
import type { ModelOutput } from './model';

export const OUTPUTS: Record<Model, ModelOutput> = {
  'cold-start': coldStart,
  'hot-start': hotStart,
  'day-ahead': dayAhead,
};
