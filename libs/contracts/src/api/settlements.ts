import { z } from 'zod';
import { unitRefSchema } from '../bid';
import { seedSchema } from '../primitives';
import { basisSchema, pathPeriodSchema, settlementResultSchema } from '../settlement';
import { pageOf } from './paging';

export const settlementSchema = z.object({
  id: z.string(),
  roundId: z.string(),
  status: z.enum(['queued', 'settled', 'failed']),
  kind: z.enum(['simulated', 'metered']),
  basis: basisSchema,
  seed: seedSchema.nullable(),
  paths: z.int(),
  createdAt: z.string(),
  settledAt: z.string().nullable(),
  failure: z.string().nullable(),
  result: settlementResultSchema
    .partial({ totals: true })
    .nullable()
    .describe('Once settled. A bidder gets its own row and ledger line, and no totals'),
});
export type Settlement = z.output<typeof settlementSchema>;

export const pathPageSchema = pageOf(pathPeriodSchema.partial({ backstop: true })).extend({
  units: z
    .array(unitRefSchema)
    .describe('What `up` and `output` are of: the plan, or for a bidder its own part'),
  periods: z.int().describe("The whole path's length. A period's number serves as a cursor"),
});
export type PathPage = z.output<typeof pathPageSchema>;
