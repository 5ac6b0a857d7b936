import { z } from 'zod';
import { coldScheduleSchema, coldStart } from './cold-start';
import { coldBoundsSchema } from './cold-start/bounds';
import { dayAhead } from './day-ahead';
import { dayAheadBoundsSchema } from './day-ahead/bounds';
import { dayAheadScheduleSchema } from './day-ahead/schedule';
import { hotScheduleSchema, hotStart } from './hot-start';
import { hotBoundsSchema } from './hot-start/bounds';
import type { ModelContract } from './model';

export type { ColdSchedule } from './cold-start';
export type { ColdBounds } from './cold-start/bounds';
export type { DayAheadBounds } from './day-ahead/bounds';
export { type Obligation, obligationsOf } from './day-ahead/obligations';
export { type DayAheadSchedule, fromSpells, type Spell, toSpells } from './day-ahead/schedule';
export type { HotSchedule } from './hot-start';
export type { HotBounds } from './hot-start/bounds';

export const modelSchema = z.enum(['cold-start', 'hot-start', 'day-ahead']);
export type Model = z.output<typeof modelSchema>;

/** A plan in compact form. */
export const scheduleSchema = z.discriminatedUnion('model', [
  coldScheduleSchema,
  hotScheduleSchema,
  dayAheadScheduleSchema,
]);
export type Schedule = z.output<typeof scheduleSchema>;

/** The prices from which lower bounds can be worked out again, with no search. */
export const boundsSchema = z.discriminatedUnion('model', [
  coldBoundsSchema,
  hotBoundsSchema,
  dayAheadBoundsSchema,
]);
export type Bounds = z.output<typeof boundsSchema>;

export const MODELS: Record<Model, ModelContract<Schedule>> = {
  'cold-start': coldStart,
  'hot-start': hotStart,
  'day-ahead': dayAhead,
};

/** The winners, in the order of the outcome's rows. */
export function unitsOfPlan(plan: Schedule): number[] {
  return MODELS[plan.model].unitsOf(plan);
}
