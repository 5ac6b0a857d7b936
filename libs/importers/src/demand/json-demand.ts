import {
  type DemandReadOptions,
  type ImportedDemand,
  parseInput,
  seriesSchema,
  termsSchema,
} from '@powergavel/contracts';
import { z } from 'zod';
import { fileError } from '../messages';
import { HOUR } from '../table/stamps';
import { isRecord } from '../text/json';
import { checkStatedLength, periodHoursOf } from './period-length';
import { isEnergy, megaFactor, unitNotes, withoutNoise } from './units';

const seriesFileSchema = z.object({
  series: seriesSchema,
  periodHours: termsSchema.shape.periodHours.unwrap().optional(),
});

/** A bare list, the output of `import demand`, an auction file, or a pglib-uc case. */
function seriesFileIn(json: unknown): unknown {
  if (!isRecord(json)) return { series: json };
  if ('series' in json) return json;
  const { demand, periodHours = 1 } = json;
  const series = isRecord(demand) ? demand.series : demand;
  if (series !== undefined) return { series, periodHours };
  throw fileError('the JSON must be a list of numbers, or hold one as "series", "demand" or "demand.series"');
}

export function jsonDemand(json: unknown, options: DemandReadOptions): ImportedDemand {
  const file = parseInput(seriesFileSchema, seriesFileIn(json));
  if (file.periodHours !== undefined)
    checkStatedLength(Math.round(file.periodHours * HOUR), options.periodHours);
  const { periodHours, notes } = periodHoursOf(file.periodHours, options.periodHours);
  const { unit = 'MW' } = options;
  if (unit === 'MW') return { series: file.series, periodHours, notes };
  const factor = megaFactor(unit) / (isEnergy(unit) ? periodHours : 1);
  const series = parseInput(
    seriesSchema,
    file.series.map((value) => withoutNoise(value * factor)),
  );
  return {
    series,
    periodHours,
    notes: [...notes, ...unitNotes('series', { unit, assumed: false }, periodHours)],
  };
}
