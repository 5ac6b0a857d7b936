import { z } from 'zod';
import { nameFilterSchema } from './accounts';
import { pageQuerySchema, periodQueryFields } from './paging';

export const eventTypeSchema = z.enum([
  'account.created',
  'invitation.created',
  'key.issued',
  'key.revoked',
  'email.changed',
  'server-key.added',
  'round.created',
  'bidder.admitted',
  'round.closing',
  'round.closed',
  'round.cancelled',
  'round.failed',
  'round.retried',
  'round.cleared',
  'round.voided',
  'settlement.requested',
  'settlement.settled',
  'settlement.failed',
  'bids.read',
  'bundle.read',
]);
export type EventType = z.output<typeof eventTypeSchema>;

export const eventSchema = z.object({
  id: z.string(),
  at: z.string(),
  type: eventTypeSchema,
  actor: z.string().nullable().describe("The account's name, or null where the server acted by itself"),
  roundId: z.string().nullable(),
  detail: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
});
export type AuditEvent = z.output<typeof eventSchema>;

/** An id, or its start as a page shows it. It comes out as its hex digits alone. */
export const roundIdStartSchema = z
  .string()
  .trim()
  .regex(
    /^[\dA-Fa-f]{8}(-?[\dA-Fa-f]){0,24}-?(…|\.{3})?$/,
    "must be a round's id, or at least its first 8 characters",
  )
  .transform((id) => id.toLowerCase().replace(/[^\da-f]/g, ''))
  .describe("A round's id, or at least its first 8 characters");

export const eventQuerySchema = pageQuerySchema.extend({
  type: eventTypeSchema.optional(),
  actor: nameFilterSchema.optional(),
  roundId: roundIdStartSchema.optional(),
  ...periodQueryFields,
});
export type EventQuery = z.output<typeof eventQuerySchema>;
