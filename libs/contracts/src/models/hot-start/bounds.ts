import { z } from 'zod';
import { boundPricesSchema, boundTreeSchema } from '../../bound-trees';
import { LIMITS } from '../../limits';
import { boundedList } from '../../primitives';
import { unitIndexesSchema } from '../model';

const sharingSchema = z.object({
  weights: z
    .array(boundPricesSchema)
    .describe(
      'For each kind, a weight for each level, by which its standby charge is shared out; none for an even share',
    ),
  trees: z
    .array(boundTreeSchema)
    .describe(
      'For each level. A fork is [kind, units]: at least so many up, or fewer. A branch is its price of a MW',
    ),
});

export const hotBoundsSchema = z.object({
  model: z.literal('hot-start'),
  kinds: z.array(unitIndexesSchema).describe('Units that cost the same to run. Every unit is in one kind'),
  sharings: boundedList(z.array(sharingSchema), LIMITS.boundSharings, 'sharings'),
});
export type HotBounds = z.output<typeof hotBoundsSchema>;
