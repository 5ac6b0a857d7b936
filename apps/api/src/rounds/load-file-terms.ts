import { z } from 'zod';
import { type DemandReadOptions, MODELS, parseInput, termsSchema } from '@powergavel/contracts';
import { readDemand } from '@powergavel/importers';
import { parseJson } from '../http/bodies';

/** As much of the terms as reading the file needs. The rest is checked once they are whole. */
const partialTermsSchema = z.looseObject({
  ...termsSchema.pick({ model: true }).shape,
  periodHours: z.number().positive().optional(),
  demand: z
    .looseObject({
      kind: z.enum(['history', 'fitted', 'profile']).optional(),
      series: z.never('comes from the file').optional(),
    })
    .optional(),
});

/** The terms that were sent beside a load file, which supplies what they leave out. */
export async function termsWithLoadFile(
  termsJson: Uint8Array,
  file: Uint8Array,
  options: DemandReadOptions,
): Promise<object> {
  const terms = parseInput(partialTermsSchema, parseJson(termsJson));
  const { series, periodHours, spinningReserve } = await readDemand(file, {
    ...options,
    periodHours: terms.periodHours ?? options.periodHours,
  });
  const kind = terms.demand?.kind ?? MODELS[terms.model].demandKinds[0];
  const reserve = kind === 'profile' && spinningReserve && { spinningReserve };
  return {
    periods: series.length,
    ...terms,
    periodHours,
    demand: { kind, ...reserve, ...terms.demand, series },
  };
}
