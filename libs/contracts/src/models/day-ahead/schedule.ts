import { z } from 'zod';
import { unitIndexesSchema } from '../model';

/** So many periods at one output in MW, or down where that is null. */
const spellSchema = z.tuple([z.int().min(1), z.number().nullable()]);
export type Spell = z.output<typeof spellSchema>;

export const dayAheadScheduleSchema = z.object({
  model: z.literal('day-ahead'),
  units: unitIndexesSchema.describe('Those that are ever up, ascending, but for those in `asInMain`'),
  spells: z
    .array(z.array(spellSchema))
    .describe(
      'For each of `units`, its periods in order, as [how many, MW]; the MW are null while it is down',
    ),
  asInMain: unitIndexesSchema
    .optional()
    .describe('In a counterfactual: further units, which run just as in the main plan'),
});
export type DayAheadSchedule = z.output<typeof dayAheadScheduleSchema>;

/** From the MW of each period, null while down. */
export function toSpells(outputs: Iterable<number | null>): Spell[] {
  const spells: Spell[] = [];
  for (const mw of outputs) {
    const last = spells.at(-1);
    if (last && last[1] === mw) last[0]++;
    else spells.push([1, mw]);
  }
  return spells;
}

export function fromSpells(spells: Spell[]): (number | null)[] {
  return spells.flatMap(([periods, mw]) => new Array<number | null>(periods).fill(mw));
}
