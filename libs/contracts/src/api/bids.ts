import { z } from 'zod';
import { unitBidSchema } from '../bid';
import { LIMITS } from '../limits';
import { limitFields } from '../operating-limits';
import { boundedList, nameSchema } from '../primitives';
import { receiptSchema } from '../statements';
import { nameFilterSchema } from './accounts';
import { pageQuerySchema } from './paging';

export const manyBidsSchema = z.strictObject({
  bids: boundedList(z.array(unitBidSchema).min(1), LIMITS.unitsPerRound, 'units'),
});

export const placedBidsSchema = z.object({ receipts: z.array(receiptSchema), notes: z.array(z.string()) });
export type PlacedBids = z.output<typeof placedBidsSchema>;

export const bidQuerySchema = pageQuerySchema.extend({
  bidder: nameFilterSchema.optional(),
  unit: nameSchema.optional().describe("A unit's exact name, or else for operators and auditors part of one"),
});
export type BidQuery = z.output<typeof bidQuerySchema>;

/** One revision of a unit's bid. The values are absent from a withdrawal, and while `sealed`. */
export const bidRevisionSchema = z.object({
  bidder: z.string(),
  unit: z.string(),
  revision: z.int(),
  action: z.enum(['place', 'withdraw']),
  receivedAt: z.string(),
  sealed: z
    .boolean()
    .describe('Placed with another key of this account, and unreadable until the round clears'),
  c: z.number().optional(),
  D: z.number().optional(),
  pMin: z.number().optional(),
  pMax: z.number().optional(),
  b: z.number().optional(),
  ...limitFields,
  receipt: receiptSchema.optional(),
});
export type BidRevision = z.output<typeof bidRevisionSchema>;

export const proofQuerySchema = z.strictObject({
  revision: z.coerce
    .number('must be a whole number')
    .int()
    .min(1)
    .max(LIMITS.revisionsPerBidder * 2)
    .optional(),
});
export type ProofQuery = z.output<typeof proofQuerySchema>;
