import { z } from 'zod';
import { roundTermsSchema } from './auction';
import { bidValuesSchema } from './bid';
import { outcomeSchema, plansSchema } from './outcome';
import { sha256Schema } from './primitives';
import { admissionsSchema } from './procurement';
import { balanceSchema, settlementRequestSchema, settlementResultSchema } from './settlement';

// Every hash here is SHA-256, in hex, of canonical JSON (RFC 8785). Signatures are Ed25519 over the canonical statement.

const signature = { keyId: z.string(), signature: z.base64() };
const header = { version: z.literal(1), roundId: z.string() };

export const publicKeySchema = z.object({
  keyId: z.string().describe('The first 16 characters of the fingerprint'),
  fingerprint: sha256Schema.describe("Of the key's SPKI DER encoding"),
  publicKey: z.string().describe('SPKI PEM'),
});
export type PublicKey = z.output<typeof publicKeySchema>;

export const receiptStatementSchema = z.strictObject({
  type: z.literal('powergavel.receipt'),
  ...header,
  termsHash: sha256Schema,
  bidder: z.string(),
  unit: z.string(),
  revision: z.int().min(1),
  action: z.enum(['place', 'withdraw']),
  receivedAt: z.string(),
  commitment: sha256Schema.describe('Of {roundId, termsHash, bidder, unit, revision, values, salt}'),
});
export type ReceiptStatement = z.output<typeof receiptStatementSchema>;

export const openingSchema = z.object({ values: bidValuesSchema.nullable(), salt: z.string() });
export type Opening = z.output<typeof openingSchema>;

export const receiptSchema = z.object({
  statement: receiptStatementSchema,
  ...signature,
  opening: openingSchema,
});
export type Receipt = z.output<typeof receiptSchema>;

export const signedCloseSchema = z.object({
  statement: z.strictObject({
    type: z.literal('powergavel.close'),
    ...header,
    termsHash: sha256Schema,
    closedAt: z.string(),
    treeSize: z.int().min(0),
    root: sha256Schema.describe('RFC 6962 root over the canonical receipt statements, in arrival order'),
    admissionHash: sha256Schema
      .optional()
      .describe("Where only listed bidders could bid: of the bundle's `admission`"),
  }),
  ...signature,
});
export type SignedClose = z.output<typeof signedCloseSchema>;

export const signedOutcomeSchema = z.object({
  statement: z.strictObject({
    type: z.literal('powergavel.outcome'),
    ...header,
    termsHash: sha256Schema,
    root: sha256Schema,
    engine: z.string(),
    outcomeHash: sha256Schema,
    plansHash: sha256Schema,
    clearedAt: z.string(),
    void: z.literal(true).optional().describe('The awards came to more than the budget'),
  }),
  ...signature,
});
export type SignedOutcome = z.output<typeof signedOutcomeSchema>;

export const signedSettlementSchema = z.object({
  statement: z.strictObject({
    type: z.literal('powergavel.settlement'),
    ...header,
    settlementId: z.string(),
    engine: z.string(),
    outcomeHash: sha256Schema,
    requestHash: sha256Schema,
    resultHash: sha256Schema,
    settledAt: z.string(),
  }),
  ...signature,
});
export type SignedSettlement = z.output<typeof signedSettlementSchema>;

export const signedBalanceSchema = z.object({
  statement: z.strictObject({
    type: z.literal('powergavel.balance'),
    ...header,
    lastSettlementId: z
      .string()
      .describe('The latest binding settlement, so that none can be left off the end'),
    balanceHash: sha256Schema,
  }),
  ...signature,
});
export type SignedBalance = z.output<typeof signedBalanceSchema>;

export const inclusionProofSchema = z.object({
  leafIndex: z.int().min(0),
  auditPath: z.array(sha256Schema),
  close: signedCloseSchema,
});
export type InclusionProof = z.output<typeof inclusionProofSchema>;

export const bundleSchema = z.object({
  format: z.literal('powergavel.audit'),
  version: z.literal(1),
  round: z.object({ id: z.string(), name: z.string() }),
  engine: z.string(),
  keys: z.array(publicKeySchema),
  terms: roundTermsSchema,
  statements: z.object({
    close: signedCloseSchema,
    outcome: signedOutcomeSchema,
    balance: signedBalanceSchema.optional(),
  }),
  admission: z
    .object({ bidders: admissionsSchema, salt: z.string() })
    .optional()
    .describe(
      'Who was admitted at the close. The salt keeps a bidder from matching its hash against guesses',
    ),
  balance: balanceSchema.optional().describe('Once anything is booked'),
  bids: z
    .array(z.object({ bidder: z.string(), unit: z.string(), revision: z.int(), values: bidValuesSchema }))
    .describe('The revisions that were cleared, in canonical order'),
  outcome: outcomeSchema,
  plans: plansSchema,
  receipts: z.array(receiptSchema).describe('Every revision, opened, in the order of the Merkle leaves'),
  settlements: z.array(
    z.object({
      id: z.string(),
      request: settlementRequestSchema,
      result: settlementResultSchema,
      signed: signedSettlementSchema,
    }),
  ),
});
export type Bundle = z.output<typeof bundleSchema>;
