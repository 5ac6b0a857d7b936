import { z } from 'zod';
import { LIMITS } from './limits';
import { amountSchema, boundedList, priceSchema } from './primitives';

const hoursSchema = amountSchema;
const perPeriodSchema = boundedList(z.array(amountSchema).min(1), LIMITS.dayAheadPeriods, 'periods');

/** The optional fields of a bid. None has a default, so a bid without them hashes as it always did. */
export const limitFields = {
  steps: boundedList(z.array(z.strictObject({ above: amountSchema, c: priceSchema })), LIMITS.steps, 'steps')
    .optional()
    .describe('Each MWh of output above `above` MW costs this `c` instead'),
  startCosts: boundedList(
    z.array(z.strictObject({ downHours: hoursSchema, D: amountSchema })),
    LIMITS.startCosts,
    'start costs',
  )
    .optional()
    .describe('A start after at least so many hours down costs this `D` instead'),
  stopCost: amountSchema.optional().describe('Paid in the first period down'),
  minUpHours: hoursSchema.optional().describe('The shortest run up; rounded up to whole periods'),
  minDownHours: hoursSchema.optional().describe('The shortest time down; rounded up to whole periods'),
  rampUp: amountSchema.optional().describe('The fastest rise of the output above pMin, in MW an hour'),
  rampDown: amountSchema.optional().describe('The fastest fall of the output above pMin, in MW an hour'),
  startLimit: amountSchema.optional().describe('The most MW in the first period of a run'),
  stopLimit: amountSchema.optional().describe('The most MW in the last period before a stop'),
  available: perPeriodSchema.optional().describe('The most MW in each period; below pMin, the unit is down'),
  mustProduce: perPeriodSchema.optional().describe('The least MW in each period'),
  mustRun: z.boolean().optional().describe('Up in every period'),
  givesReserve: z
    .boolean()
    .optional()
    .describe('Whether spare capacity is spinning reserve; true unless given'),
  initial: z
    .strictObject({
      up: z.boolean(),
      hours: z.number().positive().max(LIMITS.magnitude),
      output: amountSchema.optional(),
    })
    .optional()
    .describe('The period before the first: up or down, for how long, and if up at what MW'),
};
export type LimitField = keyof typeof limitFields;
export const LIMIT_FIELDS = Object.keys(limitFields) as LimitField[];

type Offer = z.output<z.ZodObject<typeof limitFields>> & Record<'c' | 'D' | 'pMin' | 'pMax', number>;

/** A fault of a bid or of terms: where it is, and its cause. */
export type Fault = [path: (string | number)[], message: string];

function* stepFaults({ steps = [], c, pMin, pMax }: Offer): Generator<Fault> {
  for (const [index, step] of steps.entries()) {
    const before = index > 0 ? steps[index - 1] : undefined;
    if (step.above < pMin) yield [['steps', index, 'above'], 'must not be below pMin'];
    else if (step.above >= pMax) yield [['steps', index, 'above'], 'must be below pMax'];
    else if (before && step.above <= before.above)
      yield [['steps', index, 'above'], 'must be above that of the step before it'];
    // Where the first step begins at pMin, c prices only what the unit cannot help producing.
    if (step.above > pMin && step.c < (before?.c ?? c))
      yield [['steps', index, 'c'], 'must not be below the price before it: prices never fall above pMin'];
  }
}

function* startCostFaults({ startCosts = [], D }: Offer): Generator<Fault> {
  for (const [index, start] of startCosts.entries()) {
    const before = index > 0 ? startCosts[index - 1] : undefined;
    if (before && start.downHours <= before.downHours)
      yield [['startCosts', index, 'downHours'], 'must be above that of the start cost before it'];
    if (start.D < (before?.D ?? D))
      yield [['startCosts', index, 'D'], 'must not be below the cost of a start after a shorter time down'];
  }
}

function* outputFaults(offer: Offer): Generator<Fault> {
  const { pMin, pMax, initial } = offer;
  for (const field of ['startLimit', 'stopLimit'] as const) {
    if ((offer[field] ?? pMin) < pMin) yield [[field], 'must not be below pMin'];
  }
  for (const field of ['available', 'mustProduce'] as const) {
    const period = offer[field]?.findIndex((mw) => mw > pMax) ?? -1;
    if (period >= 0) yield [[field, period], 'must not be above pMax'];
  }
  if (initial?.output === undefined) return;
  if (initial.up && (initial.output < pMin || initial.output > pMax))
    yield [['initial', 'output'], 'must be between pMin and pMax'];
  if (!initial.up && initial.output > 0) yield [['initial', 'output'], 'must be 0 for a unit that is down'];
}

/** What is wrong with a bid in any round. */
export function offerFaults(offer: Offer): Fault[] {
  if (offer.pMin > offer.pMax) return [[['pMin'], 'must not be above pMax']];
  return [...stepFaults(offer), ...startCostFaults(offer), ...outputFaults(offer)];
}

/** A share of a period this small is floating-point error: 0.3 hours are three periods of 0.1. */
const PERIOD_TOLERANCE = 1e-9;

/** The fewest whole periods that last so many hours; 0 for none or fewer. */
export function wholePeriods(hours: number, periodHours: number): number {
  return Math.max(0, Math.ceil(hours / periodHours - PERIOD_TOLERANCE));
}
