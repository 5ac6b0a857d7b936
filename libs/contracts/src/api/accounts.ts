import { z } from 'zod';
import { nameSchema } from '../primitives';
import { pageQuerySchema } from './paging';

export const roleSchema = z.enum(['operator', 'bidder', 'auditor']);
export type Role = z.output<typeof roleSchema>;

export const newAccountSchema = z.strictObject({ name: nameSchema, role: roleSchema });
export type NewAccount = z.output<typeof newAccountSchema>;

export const nameFilterSchema = nameSchema.describe(
  "An account's exact name, or else part of a name in any case",
);

export const accountQuerySchema = pageQuerySchema.extend({
  role: roleSchema.optional(),
  name: nameFilterSchema.optional(),
  search: nameSchema
    .optional()
    .describe("Part of a name in any case, even where it is one account's whole name"),
});
export type AccountQuery = z.output<typeof accountQuerySchema>;

const identityFields = { id: z.string(), name: z.string(), role: roleSchema };

const rootKeyIdSchema = z
  .string()
  .describe(
    "The key from an invitation that it descends from, or its own id. Keys with one root see each other's sealed values",
  );

export const keySchema = z.object({
  id: z.string(),
  name: z.string().nullable().describe('Null for a key from an invitation'),
  issuedBy: z.string().nullable().describe('The key that issued it, or null for a key from an invitation'),
  rootKeyId: rootKeyIdSchema,
  createdAt: z.string(),
  revokedAt: z.string().nullable(),
});
export type Key = z.output<typeof keySchema>;

export const newKeySchema = z.strictObject({ name: nameSchema.describe('Who or what will use it') });
export type NewKey = z.output<typeof newKeySchema>;

export const accountSchema = z.object({
  ...identityFields,
  createdAt: z.string(),
  keys: z.array(keySchema),
});
export type Account = z.output<typeof accountSchema>;

export const invitationSchema = z.object({
  ...identityFields,
  inviteCode: z.string(),
  expiresAt: z.string(),
});
export type Invitation = z.output<typeof invitationSchema>;

export const invitationPreviewSchema = invitationSchema.omit({ inviteCode: true });
export type InvitationPreview = z.output<typeof invitationPreviewSchema>;

export const identitySchema = z.object({ ...identityFields, keyId: z.string(), rootKeyId: rootKeyIdSchema });
export type Identity = z.output<typeof identitySchema>;

export const redemptionSchema = z.strictObject({ inviteCode: z.string().min(1).max(200) });
export type Redemption = z.output<typeof redemptionSchema>;

export const issuedKeySchema = z.object({
  apiKey: z.string(),
  keyId: z.string(),
  account: z.object(identityFields),
});
export type IssuedKey = z.output<typeof issuedKeySchema>;
