import type { Basis } from '@powergavel/contracts';
import type { Choice } from '../ui/field';

export const BASES: Choice<Basis>[] = [
  {
    value: 'expected',
    label: 'Expected',
    hint: 'Each bidder gets the payment in the result, whatever demand comes.',
  },
  {
    value: 'realised',
    label: 'Realised',
    hint: 'Each gets its cost and what it saved, on the demand that comes.',
  },
];
