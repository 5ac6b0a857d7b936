import { z } from 'zod';
import { demandProfileSchema } from './demand';
import { boundsSchema, modelSchema, scheduleSchema } from './models';
import { triggerSchema } from './models/cold-start';
import { obligationSchema } from './models/day-ahead/obligations';
import { moneySchema } from './primitives';

export const planRowSchema = z.object({
  bidder: z.string(),
  unit: z.string(),
  startAbove: triggerSchema,
  stopAtOrBelow: triggerSchema,
  upAtLevels: z
    .array(z.number())
    .optional()
    .describe('Hot start only: the levels, in MW, at which the unit runs'),
  up: z.array(z.boolean()).optional().describe('Day ahead only: whether the unit is up in each period'),
  output: z.array(z.number()).optional().describe('Day ahead only: MW in each period, 0 while down'),
  upShare: z.number().describe('The share of periods up: in the long run, or of a day-ahead round'),
  startsPerPeriod: z.number().describe('0 in a hot-start round, where starts are not charged'),
  energyPerPeriod: z.number().describe('MWh, spilled energy included'),
  ownCost: z.number().describe("The unit's part of expectedCost"),
});
export type PlanRow = z.output<typeof planRowSchema>;

/** As a unit's row, with the fallback's name. `ownCost` is what it is paid. */
export const fallbackRowSchema = planRowSchema
  .omit({ bidder: true, unit: true })
  .extend({ name: z.string() });
export type FallbackRow = z.output<typeof fallbackRowSchema>;

export const awardSchema = z.object({
  bidder: z.string(),
  costWithout: z.number(),
  ownCost: z.number(),
  surplus: z.number(),
  payment: moneySchema,
  pivotal: z
    .boolean()
    .describe(
      'The plan without this bidder buys more from the backstop, so the reserve price sets its reward',
    ),
  boundWithout: z
    .number()
    .optional()
    .describe('Where the outcome is not proven: a proven lower bound on costWithout'),
  obligations: z
    .array(z.object({ unit: z.string(), field: obligationSchema }))
    .optional()
    .describe("What the auction had to take of this bidder's units, whatever it cost"),
  note: z.string().optional().describe('Why the surplus is negative, where it is'),
});
export type Award = z.output<typeof awardSchema>;

const ruleCostSchema = z.object({
  toBidders: z.number(),
  toBackstop: z.number(),
  toFallbacks: z.number().optional().describe('Where the terms have any'),
  total: z.number(),
});

/** What the buyer would pay over the round for the same plan under each rule, if the bids stayed the same. */
export const pricingSchema = z.object({
  groves: ruleCostSchema,
  payAsBid: ruleCostSchema,
  uniform: ruleCostSchema.extend({
    makeWhole: z.number().describe('The part of toBidders that tops up losses'),
  }),
  caveat: z.string(),
});
export type Pricing = z.output<typeof pricingSchema>;

export const outcomeSchema = z.object({
  model: modelSchema,
  rule: z.enum(['optimal', 'paper']),
  currency: z.string(),
  expectedCost: z.number(),
  costPerPeriod: z.number(),
  optimal: z.boolean(),
  lowerBound: z.number(),
  gap: z.number(),
  demand: demandProfileSchema,
  plan: z.array(planRowSchema),
  fallbacks: z
    .array(fallbackRowSchema)
    .optional()
    .describe('Where the terms have any: those that the plan uses'),
  awards: z.array(awardSchema),
  costs: z
    .object({ energy: z.number(), noLoad: z.number(), startUp: z.number(), backstop: z.number() })
    .describe(
      'The parts of expectedCost; startUp holds stops too, and the standby charges of a hot-start round; energy holds the fallbacks; backstop holds lacking spinning reserve',
    ),
  backstopEnergyPerPeriod: z.number(),
  pricing: pricingSchema,
  reservePriceEffect: z
    .object({
      bidders: z
        .array(z.object({ bidder: z.string(), amount: z.number() }))
        .describe(
          'The pivotal bidders, each with the part of its payment that is backstop energy avoided, at the reserve price',
        ),
      inPayments: z.number().describe('The sum of those parts'),
      share: z.number().describe("Of the whole bill: those parts, and the backstop's own cost"),
    })
    .optional()
    .describe('Where any bidder is pivotal: how much of the bill the reserve price set'),
  prices: z
    .array(z.number())
    .optional()
    .describe("Day ahead only: each period's marginal price per MWh, with the units up fixed"),
  unmetDemand: z.array(z.number()).optional().describe('Day ahead only: MW from the backstop in each period'),
  lackingReserve: z
    .array(z.number())
    .optional()
    .describe('Day ahead only: MW of spinning reserve lacking in each period'),
});
export type Outcome = z.output<typeof outcomeSchema>;

/** As the API serves it. A bidder gets its own rows, and none of the sums from which a rival's could be worked out. */
export const visibleOutcomeSchema = outcomeSchema.partial({
  costs: true,
  backstopEnergyPerPeriod: true,
  pricing: true,
});
export type VisibleOutcome = z.output<typeof visibleOutcomeSchema>;

export const plansSchema = z.object({
  main: scheduleSchema,
  counterfactuals: z
    .array(z.object({ bidder: z.string(), schedule: scheduleSchema }))
    .describe(
      "The plan behind costWithout, for each bidder with a unit in `main` or an obligation; any other bidder's is `main` itself",
    ),
  bounds: boundsSchema.optional().describe('Where the outcome is not proven: the prices behind its bounds'),
});
export type Plans = z.output<typeof plansSchema>;

export interface Clearing {
  outcome: Outcome;
  plans: Plans;
}
