import { z } from 'zod';
import { LIMITS } from '../../limits';
import { boundedList } from '../../primitives';

const perPeriodSchema = boundedList(z.array(z.number().min(0)), LIMITS.dayAheadPeriods, 'periods');

/** For each period: the discounted price of one MW over it. */
const pricesSchema = z.object({ energy: perPeriodSchema, reserve: perPeriodSchema });

export const dayAheadBoundsSchema = z.object({
  model: z.literal('day-ahead'),
  main: pricesSchema.describe('They bound the plan, and the plan without any bidder'),
  without: boundedList(
    z.array(pricesSchema.extend({ bidder: z.string() })),
    LIMITS.unitsPerRound,
    'bidders',
  ).describe('Further prices, which bound the plan without one bidder more closely'),
});
export type DayAheadBounds = z.output<typeof dayAheadBoundsSchema>;
