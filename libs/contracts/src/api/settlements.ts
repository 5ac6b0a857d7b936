import { z } from 'zod';
import { unitRefSchema } from '../bid';
import { seedSchema } from '../primitives';
import {
  balanceSchema,
  basisSchema,
  pathPeriodSchema,
  runningTotalsSchema,
  settlementResultSchema,
} from '../settlement';
import { pageOf } from './paging';

/** A bidder gets its own rows and ledger lines, and no totals. */
const visibleResultSchema = settlementResultSchema
  .partial({ totals: true })
  .extend({ toDate: runningTotalsSchema.partial({ totals: true }).optional() });

/** Which of the round's periods a stretch covers. */
const spanSchema = z.object({
  from: z.int(),
  periods: z.int(),
  startsAt: z.string().optional().describe("In a dated round: when the stretch begins, in the round's zone"),
  endsAt: z.string().optional(),
});
export type Span = z.output<typeof spanSchema>;

export const stretchPreviewSchema = spanSchema.extend({
  warnings: z.array(z.string()),
  fileNotes: z
    .array(z.string())
    .optional()
    .describe('How a meter file was read, and what was left out of it'),
  result: settlementResultSchema.describe('What would be booked'),
  balance: balanceSchema.describe('As it would then be'),
});
export type StretchPreview = z.output<typeof stretchPreviewSchema>;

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
  binding: z.boolean().optional().describe('Unless it is true, this is a trial and booked nothing'),
  ...spanSchema.partial().shape,
  replaces: z.string().optional(),
  replacedBy: z.string().optional(),
  result: visibleResultSchema
    .nullable()
    .describe('Once settled. A bidder gets its own row and ledger line, and no totals'),
});
export type Settlement = z.output<typeof settlementSchema>;

export const pathPageSchema = pageOf(
  pathPeriodSchema
    .partial({ backstop: true })
    .extend({ time: z.string().optional().describe('In a dated round') }),
).extend({
  units: z
    .array(unitRefSchema)
    .describe('What `up` and `output` are of: the plan, or for a bidder its own part'),
  periods: z.int().describe("The whole path's length. A period's number serves as a cursor"),
  from: z.int().optional().describe("For a stretch, the round's period in which the path begins"),
});
export type PathPage = z.output<typeof pathPageSchema>;
