import { z } from 'zod';
import { boundPricesSchema, boundTreeSchema } from '../../bound-trees';
import { LIMITS } from '../../limits';
import { boundedList } from '../../primitives';

/** Prices are for one MW over one period. */
export const coldBoundsSchema = z.object({
  model: z.literal('cold-start'),
  energyBy: z
    .enum(['period', 'level'])
    .describe('Whether energy has a price for each period of a history, or each level'),
  grid: boundedList(boundPricesSchema, LIMITS.boundGrid, 'prices').describe(
    'Ascending from 0. An energy price between two of these counts as a mixture of them',
  ),
  marks: boundPricesSchema.describe('For each level, the MW up to which its cover is priced'),
  prices: boundedList(
    z.array(z.object({ energy: boundPricesSchema, cover: boundPricesSchema })),
    LIMITS.boundBranches,
    'sets of prices',
  ),
  trees: boundedList(z.array(boundTreeSchema), LIMITS.boundBranches, 'trees').describe(
    'A fork is [stop, start], as indexes of levels, and a branch is an index into `prices`',
  ),
});
export type ColdBounds = z.output<typeof coldBoundsSchema>;
