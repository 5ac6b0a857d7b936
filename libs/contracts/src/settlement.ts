import { z } from 'zod';
import { unitRefSchema } from './bid';
import { LIMITS } from './limits';
import { amountSchema, boundedList, moneySchema, seedSchema, seriesSchema } from './primitives';

export const basisSchema = z.enum(['expected', 'realised']);
export type Basis = z.output<typeof basisSchema>;

export const settlementRequestSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('simulated'),
    basis: basisSchema.default('expected'),
    seed: seedSchema.default(1),
    paths: z.int().min(1).max(LIMITS.paths).default(100),
  }),
  z.strictObject({
    kind: z.literal('metered'),
    basis: basisSchema.default('expected'),
    series: seriesSchema,
    initiallyUp: boundedList(z.array(unitRefSchema), LIMITS.unitsPerRound, 'units')
      .optional()
      .describe('The units up before the first period; by default those its demand would start, uncharged'),
    initialHours: boundedList(
      z.array(unitRefSchema.extend({ hours: amountSchema })),
      LIMITS.unitsPerRound,
      'units',
    )
      .optional()
      .describe(
        'How long units had been up or down before the first period; any other has served its minimum time',
      ),
    binding: z.boolean().optional().describe('Books the stretch for good. Anything else is a trial'),
    from: z
      .int()
      .min(0)
      .max(LIMITS.periods)
      .optional()
      .describe("The round's period that the series begins in"),
    replaces: z
      .string()
      .max(100)
      .optional()
      .describe('The id of the binding settlement that this one corrects'),
    delivered: boundedList(
      z.array(unitRefSchema.extend({ series: seriesSchema })),
      LIMITS.unitsPerRound,
      'units',
    )
      .optional()
      .describe(
        "Units' metered MW. What one lacks of its dispatch is charged to its bidder at the reserve price",
      ),
  }),
]);
export type SettlementRequest = z.output<typeof settlementRequestSchema>;

/** Over the paths. With one path (a metered settlement) every point is the mean and the error is 0. */
export const statisticSchema = z.object({
  mean: z.number(),
  standardError: z.number(),
  p5: z.number(),
  p50: z.number(),
  p95: z.number(),
});
export type Statistic = z.output<typeof statisticSchema>;

/** Money is discounted to the first period; energy (MWh) and starts are plain sums over a path. */
export const bidderSettlementSchema = z.object({
  bidder: z.string(),
  energy: statisticSchema,
  starts: statisticSchema,
  cost: statisticSchema,
  payment: statisticSchema,
  profit: statisticSchema,
});
export type BidderSettlement = z.output<typeof bidderSettlementSchema>;

/**
 * An entry is two lines that cancel: the buyer's, then the payee's. There is one for each award, in order, one for
 * the backstop, and a last for the fallbacks if the terms have any. The amount is the mean payment; a positive one is
 * received. In a stretch, an entry from a bidder to the backstop follows for each charge.
 */
export const ledgerLineSchema = z.object({
  entry: z.int(),
  account: z.enum(['buyer', 'bidder', 'backstop', 'fallback']),
  bidder: z.string().nullable().describe("On a bidder's line, its name; otherwise null"),
  amount: moneySchema,
});
export type LedgerLine = z.output<typeof ledgerLineSchema>;

export const settlementTotalsSchema = z.object({
  cost: statisticSchema,
  energyCost: statisticSchema,
  noLoadCost: statisticSchema,
  startUpCost: statisticSchema,
  backstopCost: statisticSchema,
  backstopEnergy: statisticSchema,
  fallbackCost: statisticSchema
    .optional()
    .describe('Where the terms have fallbacks: their part of energyCost'),
  fallbackEnergy: statisticSchema.optional(),
});
export type SettlementTotals = z.output<typeof settlementTotalsSchema>;

/** From period 0 to the end of the last stretch, unrounded. What is booked is each payment and charge, rounded. */
export const runningTotalsSchema = z.object({
  periods: z.int(),
  totals: z.object({
    cost: z.number(),
    energyCost: z.number(),
    noLoadCost: z.number(),
    startUpCost: z.number(),
    backstopCost: z.number(),
    backstopEnergy: z.number(),
    fallbackCost: z.number().optional(),
    fallbackEnergy: z.number().optional(),
  }),
  bidders: z.array(
    z.object({
      bidder: z.string(),
      energy: z.number(),
      starts: z.number(),
      cost: z.number(),
      payment: z.number(),
      shortEnergy: z.number().describe('MWh dispatched and not delivered'),
      charges: z.number(),
    }),
  ),
});
export type RunningTotals = z.output<typeof runningTotalsSchema>;

export const balanceSchema = z.object({
  settledPeriods: z.int(),
  bidders: z.array(z.object({ bidder: z.string(), amount: moneySchema })),
});
export type Balance = z.output<typeof balanceSchema>;

export const settlementResultSchema = z.object({
  kind: z.enum(['simulated', 'metered']),
  basis: basisSchema,
  currency: z.string(),
  paths: z.int(),
  periods: z.int(),
  totals: settlementTotalsSchema,
  bidders: z.array(bidderSettlementSchema),
  ledger: z.array(ledgerLineSchema),
  notes: z.array(z.string()),
  toDate: runningTotalsSchema
    .optional()
    .describe('For a stretch, whose other figures are the change in these'),
});
export type SettlementResult = z.output<typeof settlementResultSchema>;

/** All that is stored of the kept path; its periods are replayed from this. */
export interface KeptPath {
  demand: number[];
  /** The units up before the first period, as indexes into the bids in canonical order. */
  initiallyUp: number[];
  /** How long some of the units had been up or down, as [unit, hours]. */
  initialHours?: [number, number][];
}

export interface Settled {
  result: SettlementResult;
  path: KeptPath;
}

export const pathPeriodSchema = z.object({
  period: z.int().describe('From 0'),
  demand: z.number(),
  up: z.array(z.boolean()).describe('One for each plan row, in its order'),
  output: z.array(z.number()).describe('MW, one for each plan row'),
  backstop: z.number().describe('MW'),
  fallbacks: z.array(z.number()).optional().describe('MW, one for each fallback of the terms'),
});
export type PathPeriod = z.output<typeof pathPeriodSchema>;
