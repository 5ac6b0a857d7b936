import {
  type DemandReadOptions,
  type ImportedDemand,
  parseInput,
  seriesSchema,
  termsSchema,
} from '@powergavel/contracts';
import { z } from 'zod';
import { countOf, fileError } from '../messages';
import { HOUR } from '../table/stamps';
import { isRecord } from '../text/json';
import { caseDemand } from './case-demand';
import { checkStatedLength, periodHoursOf } from './period-length';
import { checkPeriodKnown, optionUnit, scaleOf, unitNotes, withoutNoise } from './units';

const seriesFileSchema = z
  .object({
    series: seriesSchema,
    spinningReserve: seriesSchema.optional(),
    periodHours: termsSchema.shape.periodHours.unwrap().optional(),
    startsAt: z.iso.datetime({ offset: true, local: true }).optional(),
  })
  .refine(({ series, spinningReserve = series }) => spinningReserve.length === series.length, {
    path: ['spinningReserve'],
    message: 'must have a value for each period of the series',
  });

/** A bare list, the output of `import demand`, an auction file, or a pglib-uc case. */
function seriesFileIn(json: unknown): Record<string, unknown> {
  if (!isRecord(json)) return { series: json };
  if ('series' in json) return json;
  const { demand, periodHours = 1, reserves, startsAt } = json;
  const { series, spinningReserve } = isRecord(demand)
    ? demand
    : { series: demand, spinningReserve: reserves };
  if (series !== undefined) return { series, spinningReserve, periodHours, startsAt };
  throw fileError('the JSON must be a list of numbers, or hold one as "series", "demand" or "demand.series"');
}

/** Nulls at the end are periods not yet metered. */
function withoutNulls(file: Record<string, unknown>): { file: unknown; notes: string[] } {
  const series: unknown[] = Array.isArray(file.series) ? file.series : [];
  const length = series.findLastIndex((value) => value !== null) + 1;
  if (length === 0 || length === series.length) return { file, notes: [] };
  return {
    file: { ...file, series: series.slice(0, length) },
    notes: [
      `The end of the series is not yet metered, and was left out: ${countOf(series.length - length, 'period')}.`,
    ],
  };
}

export function jsonDemand(json: unknown, options: DemandReadOptions): ImportedDemand {
  const ofCase = caseDemand(json);
  const metered = ofCase ? { file: ofCase, notes: ofCase.notes } : withoutNulls(seriesFileIn(json));
  const file = parseInput(seriesFileSchema, metered.file);
  if (file.periodHours !== undefined)
    checkStatedLength(Math.round(file.periodHours * HOUR), options.periodHours);
  const { periodHours, notes } = periodHoursOf(file.periodHours, options.periodHours);
  const unit = optionUnit(options.unit ?? 'MW');
  checkPeriodKnown('series', unit, notes.length === 0);
  const { factor, perPeriod } = scaleOf(unit);
  const toMw = factor / (perPeriod ? periodHours : 1);
  const inMw = (values: number[]): number[] =>
    toMw === 1
      ? values
      : parseInput(
          seriesSchema,
          values.map((value) => withoutNoise(value * toMw)),
        );
  return {
    series: inMw(file.series),
    ...(file.spinningReserve && { spinningReserve: inMw(file.spinningReserve) }),
    periodHours,
    ...(file.startsAt && { startsAt: file.startsAt }),
    notes: [...notes, ...metered.notes, ...unitNotes('series', { unit, assumed: false }, periodHours)],
  };
}
