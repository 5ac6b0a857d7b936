import type { Model } from '@powergavel/contracts';
import { coldStart } from './cold-start/model';
import { dayAhead } from './day-ahead/model';
import { hotStart } from './hot-start/model';
import { levelMechanism } from './levels/mechanism';
import type { Mechanism } from './mechanism';
import { createPaperClearer } from './paper-rule';

export const MECHANISMS: Record<Model, Mechanism> = {
  'cold-start': { ...levelMechanism(coldStart), createPaperClearer },
  'hot-start': levelMechanism(hotStart),
  'day-ahead': dayAhead,
};
