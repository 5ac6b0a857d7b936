import type { Model } from '@powergavel/contracts';
import { coldStart } from './cold-start';
import { hotStart } from './hot-start';
import type { ModelView } from './model-view';

export const MODELS: Record<Model, ModelView> = { 'cold-start': coldStart, 'hot-start': hotStart };
