import type { Model } from '@powergavel/contracts';
import { coldStart } from './cold-start';
import { dayAhead } from './day-ahead';
import { hotStart } from './hot-start';
import type { ModelVerifier } from './model';

export const VERIFIERS: Record<Model, ModelVerifier> = {
  'cold-start': coldStart,
  'hot-start': hotStart,
  'day-ahead': dayAhead,
};
