import { z } from 'zod';
import { LIMITS } from '../../limits';
import { LEVEL_DEMAND_KINDS, type ModelContract, unitIndexesSchema } from '../model';

export const hotScheduleSchema = z.object({
  model: z.literal('hot-start'),
  units: unitIndexesSchema,
  up: z
    .array(z.array(z.int().min(0)))
    .describe(
      'For each demand level, the lengths of alternating runs of `units` up and down; the first is up, and may be 0',
    ),
});
export type HotSchedule = z.output<typeof hotScheduleSchema>;

export const hotStart: ModelContract<HotSchedule> = {
  demandKinds: LEVEL_DEMAND_KINDS,
  limitFields: [],
  historyFields: [],
  bases: ['expected', 'realised'],
  mostUnits: () => LIMITS.unitsPerRound,
  unitsOf: ({ units }) => units,
};
