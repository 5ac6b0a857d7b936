import { z } from 'zod';
import { moneySchema, nameSchema } from '../primitives';
import { basisSchema } from '../settlement';

export const statementQuerySchema = z.strictObject({
  bidder: nameSchema.optional().describe("One bidder's alone. A bidder gets its own in any case"),
});
export type StatementQuery = z.output<typeof statementQuerySchema>;

const figuresSchema = z.object({
  energy: z.number().describe('MWh dispatched'),
  starts: z.number(),
  shortEnergy: z.number().describe('MWh dispatched and not delivered'),
  payment: moneySchema,
  charges: moneySchema.describe('For the energy not delivered'),
  amount: moneySchema.describe('The payment less the charges'),
  balance: moneySchema.describe('All that was booked up to here'),
});
export type StatementFigures = z.output<typeof figuresSchema>;

export const statementLineSchema = figuresSchema.extend({
  settlementId: z.string(),
  bookedAt: z.string(),
  from: z.int(),
  periods: z.int(),
  startsAt: z.string().optional().describe("In a dated round: when the stretch begins, in the round's zone"),
  endsAt: z.string().optional(),
  replaces: z.string().optional().describe("A correction's figures are the differences that it booked"),
  replacedBy: z.string().optional(),
});
export type StatementLine = z.output<typeof statementLineSchema>;

/** Of one binding settlement, or of all the round's. */
export const statementSchema = z.object({
  round: z.object({ id: z.string(), name: z.string() }),
  currency: z.string(),
  basis: basisSchema,
  timeZone: z.string().optional(),
  periods: z.int().describe("The round's"),
  settledPeriods: z.int().describe('As of the last line'),
  bidders: z.array(
    z.object({
      bidder: z.string(),
      award: moneySchema,
      lines: z.array(statementLineSchema).describe('In the order of booking'),
      total: figuresSchema,
    }),
  ),
});
export type Statement = z.output<typeof statementSchema>;
