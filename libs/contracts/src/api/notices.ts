import { z } from 'zod';
import { eventSchema, eventTypeSchema, roundIdStartSchema } from './events';
import { pageQuerySchema, periodQueryFields } from './paging';

/** An event, as an account that it concerns may see it: with no sealed value and no other account's name. */
export const noticeSchema = z.object({
  id: z.string(),
  type: eventTypeSchema,
  at: z.string(),
  roundId: z.string().nullable(),
  roundName: z.string().nullable(),
  message: z.string().describe('What happened, in a sentence'),
  detail: eventSchema.shape.detail.describe('Whichever of keyId, keyName, settlementId and binding apply'),
});
export type Notice = z.output<typeof noticeSchema>;

export const noticeQuerySchema = pageQuerySchema.extend({
  type: eventTypeSchema.optional(),
  roundId: roundIdStartSchema.optional(),
  ...periodQueryFields,
});
export type NoticeQuery = z.output<typeof noticeQuerySchema>;

export const newContactSchema = z.strictObject({
  email: z.email('must be one e-mail address, such as desk@example.com').max(254),
});
export type NewContact = z.output<typeof newContactSchema>;

export const contactSchema = z.object({
  email: z.string().nullable(),
  serverSendsMail: z.boolean().describe('False where the server has no SMTP_URL'),
});
export type Contact = z.output<typeof contactSchema>;
