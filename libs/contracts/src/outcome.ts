import { z } from 'zod';
import { demandProfileSchema } from './demand';
import { modelSchema, scheduleSchema } from './models';
import { triggerSchema } from './models/cold-start';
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
  upShare: z.number().describe('Long-run share of periods up'),
  startsPerPeriod: z.number().describe('0 in a hot-start round, where starts are not charged'),
  energyPerPeriod: z.number().describe('MWh, spilled energy included'),
  ownCost: z.number().describe("The unit's part of expectedCost"),
});
export type PlanRow = z.output<typeof planRowSchema>;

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
});
export type Award = z.output<typeof awardSchema>;

const ruleCostSchema = z.object({ toBidders: z.number(), toBackstop: z.number(), total: z.number() });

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
  awards: z.array(awardSchema),
  costs: z
    .object({ energy: z.number(), noLoad: z.number(), startUp: z.number(), backstop: z.number() })
    .describe('The parts of expectedCost; startUp holds the standby charges of a hot-start round'),
  backstopEnergyPerPeriod: z.number(),
  pricing: pricingSchema,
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
      "The plan behind costWithout, for each bidder with a unit in `main`; any other bidder's is `main` itself",
    ),
});
export type Plans = z.output<typeof plansSchema>;

export interface Clearing {
  outcome: Outcome;
  plans: Plans;
}
