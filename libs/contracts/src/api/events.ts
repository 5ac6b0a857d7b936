import { z } from 'zod';
import { nameSchema } from '../primitives';
import { pageQuerySchema, periodQueryFields } from './paging';

export const eventTypeSchema = z.enum([
  'account.created',
  'invitation.created',
  'key.issued',
  'key.revoked',
  'server-key.added',
  'round.created',
  'round.closed',
  'round.cancelled',
  'round.failed',
  'round.retried',
  'round.cleared',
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

export const eventQuerySchema = pageQuerySchema.extend({
  type: eventTypeSchema.optional(),
  actor: nameSchema.optional(),
  roundId: z.uuid("must be a round's id").optional(),
  ...periodQueryFields,
});
export type EventQuery = z.output<typeof eventQuerySchema>;
