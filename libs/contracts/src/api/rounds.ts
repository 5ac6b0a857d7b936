import { z } from 'zod';
import { checkTerms, termsSchema, WELL_FORMED } from '../auction';
import { demandKindSchema, demandProfileSchema } from '../demand';
import { LIMITS } from '../limits';
import { modelSchema } from '../models';
import { payableCurrencySchema } from '../money';
import { moneySchema, nameSchema, timeSchema } from '../primitives';
import { admissionsSchema, admittedSchema, procurementFields } from '../procurement';
import { pageQuerySchema, periodQueryFields } from './paging';

export const roundStatusSchema = z.enum(['open', 'clearing', 'cleared', 'failed', 'cancelled', 'void']);
export type RoundStatus = z.output<typeof roundStatusSchema>;

export const newRoundSchema = termsSchema
  .extend({
    name: nameSchema,
    currency: payableCurrencySchema.default('USD'),
    closesAt: timeSchema.refine((time) => !time.startsWith('9999'), 'must be before the year 9999').nullish(),
    maxUnitsPerBidder: z.int().min(1).max(LIMITS.unitsPerRound).default(LIMITS.defaultUnitsPerBidder),
    ...procurementFields,
    bidders: admissionsSchema
      .optional()
      .describe('Admits these accounts alone. It is no part of the public terms'),
  })
  .superRefine(checkTerms, WELL_FORMED);
export type NewRound = z.output<typeof newRoundSchema>;

/** One bidder may be sent by itself. */
export const newAdmissionsSchema = z.preprocess(
  (body: object) =>
    typeof body === 'object' && body !== null && 'name' in body ? { bidders: [body] } : body,
  z.strictObject({ bidders: admissionsSchema }),
);

export const admissionSchema = z.object({ ...admittedSchema.shape, admittedAt: z.string() });
export type Admission = z.output<typeof admissionSchema>;

export const roundQuerySchema = pageQuerySchema.extend({
  status: roundStatusSchema.optional(),
  name: nameSchema.optional().describe('Part of the name, in any case'),
  bidder: nameSchema
    .optional()
    .describe(
      "Rounds this bidder bid in, by its exact name or else a part. Another's shows only in cleared rounds",
    ),
  ...periodQueryFields,
});
export type RoundQuery = z.output<typeof roundQuerySchema>;

export const outcomeQuerySchema = roundQuerySchema.omit({ status: true });
export type OutcomeQuery = z.output<typeof outcomeQuerySchema>;

export const progressSchema = z.object({ stage: z.string(), fraction: z.number().describe('From 0 to 1') });
export type Progress = z.output<typeof progressSchema>;

export const roundSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: roundStatusSchema,
  model: modelSchema,
  periods: z.int(),
  periodHours: z.number(),
  discount: z.number(),
  reservePrice: z.number(),
  currency: z.string(),
  maxUnitsPerBidder: z.int(),
  demandKind: demandKindSchema,
  termsHash: z.string(),
  createdAt: z.string(),
  closesAt: z.string().nullable(),
  closedAt: z.string().nullable(),
  clearedAt: z.string().nullable(),
  bidCount: z.int().describe("Units on offer: for a bidder its own, otherwise everyone's"),
  progress: progressSchema.nullable().describe('While clearing'),
  failure: z.string().nullable().describe('Why a failed round failed'),
  ...termsSchema.pick({ startsAt: true, timeZone: true, effort: true }).shape,
  ...z.object(procurementFields).omit({ description: true }).shape,
  restricted: z.boolean().optional().describe('True where only listed bidders may bid'),
  admitted: z.boolean().optional().describe('For a bidder, in a restricted round'),
  maxMW: admittedSchema.shape.maxMW,
  won: z
    .object({
      units: z.int(),
      energy: z.number().describe('MWh expected over the round'),
      payment: moneySchema,
    })
    .optional()
    .describe('For a bidder that bid, once the round has cleared'),
});
export type Round = z.output<typeof roundSchema>;

export const roundDetailSchema = roundSchema.extend({
  demandProfile: demandProfileSchema,
  description: procurementFields.description,
  fallbacks: termsSchema.shape.fallbacks,
});
export type RoundDetail = z.output<typeof roundDetailSchema>;

export const outcomeSummarySchema = z.object({
  roundId: z.string(),
  name: z.string(),
  clearedAt: z.string(),
  currency: z.string(),
  expectedCost: z.number(),
  optimal: z.boolean(),
  gap: z.number(),
  totalPayment: z.string(),
});
export type OutcomeSummary = z.output<typeof outcomeSummarySchema>;
