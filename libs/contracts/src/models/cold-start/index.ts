import { z } from 'zod';
import { LIMITS } from '../../limits';
import { LEVEL_DEMAND_KINDS, type ModelContract, unitIndexesSchema } from '../model';

export const triggerSchema = z.number().nullable();

export const coldScheduleSchema = z.object({
  model: z.literal('cold-start'),
  tiers: z
    .array(z.object({ startAbove: triggerSchema, stopAtOrBelow: triggerSchema, units: unitIndexesSchema }))
    .describe('The start-up order, in runs of units that share their triggers'),
});
export type ColdSchedule = z.output<typeof coldScheduleSchema>;

export const coldStart: ModelContract<ColdSchedule> = {
  demandKinds: LEVEL_DEMAND_KINDS,
  limitFields: ['steps', 'stopCost', 'minUpHours', 'minDownHours'],
  historyFields: ['minUpHours', 'minDownHours'],
  bases: ['expected', 'realised'],
  mostUnits: () => LIMITS.unitsPerRound,
  unitsOf: ({ tiers }) => tiers.flatMap(({ units }) => units),
};
