import { z } from 'zod';
import { nameSchema } from '../primitives';
import { pageQuerySchema } from './paging';

export const roleSchema = z.enum(['operator', 'bidder', 'auditor']);
export type Role = z.output<typeof roleSchema>;

export const newAccountSchema = z.strictObject({ name: nameSchema, role: roleSchema });
export type NewAccount = z.output<typeof newAccountSchema>;

export const accountQuerySchema = pageQuerySchema.extend({
  role: roleSchema.optional(),
  name: nameSchema.optional(),
});
export type AccountQuery = z.output<typeof accountQuerySchema>;

const identityFields = { id: z.string(), name: z.string(), role: roleSchema };

export const accountSchema = z.object({
  ...identityFields,
  createdAt: z.string(),
  keys: z.array(z.object({ id: z.string(), createdAt: z.string(), revokedAt: z.string().nullable() })),
});
export type Account = z.output<typeof accountSchema>;

export const invitationSchema = z.object({
  ...identityFields,
  inviteCode: z.string(),
  expiresAt: z.string(),
});
export type Invitation = z.output<typeof invitationSchema>;

export const identitySchema = z.object({ ...identityFields, keyId: z.string() });
export type Identity = z.output<typeof identitySchema>;

export const redemptionSchema = z.strictObject({ inviteCode: z.string().min(1).max(200) });
export type Redemption = z.output<typeof redemptionSchema>;

export const issuedKeySchema = z.object({
  apiKey: z.string(),
  keyId: z.string(),
  account: z.object(identityFields),
});
export type IssuedKey = z.output<typeof issuedKeySchema>;
