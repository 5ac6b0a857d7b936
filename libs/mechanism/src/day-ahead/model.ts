import { InputError } from '@powergavel/contracts';
import type { Mechanism } from '../mechanism';
import { dayAheadSettlement } from './settlement';

function notYet(): never {
  throw new InputError([{ field: 'model', message: 'day-ahead rounds cannot be cleared yet' }]);
}

export const dayAhead: Mechanism = { createClearer: notYet, ...dayAheadSettlement };
