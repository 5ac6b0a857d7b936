// Makes a settlement's request from JSON or from a meter file, and fills in what the round and the file already say.
import { z } from 'zod';
import {
  basisSchema,
  demandReadOptionsSchema,
  InputError,
  LIMITS,
  type MeteredRequest,
  parseInput,
  periodAt,
  periodClock,
  type SettlementRequest,
  settlementRequestSchema,
  StretchConflict,
} from '@powergavel/contracts';
import type { RoundRow, Transaction } from '@powergavel/database';
import { isRecord, readDemand } from '@powergavel/importers';
import { calendarOf, listedTermsOf } from '@powergavel/rounds';
import { parseJson, type Upload } from '../http/bodies';
import { bookingsOf } from '../stretches/bookings';

export const meteredFileOptionsSchema = demandReadOptionsSchema.omit({ periodHours: true }).extend({
  basis: basisSchema.optional().describe('For a file'),
  binding: z.stringbool('must be true or false').optional().describe('For a file'),
  from: z.coerce
    .number('must be a whole number')
    .int()
    .min(0)
    .max(LIMITS.periods)
    .optional()
    .describe('For a file without dates'),
  replaces: z.string().max(100).optional().describe('For a file'),
});
export type MeteredFileOptions = z.output<typeof meteredFileOptionsSchema>;

type Fields = Record<string, unknown>;

function refuse(field: string, message: string): never {
  throw new InputError([{ field, message }]);
}

const asksForStretch = ({ binding, from, replaces, delivered }: Fields | MeteredRequest): boolean =>
  binding === true || (from ?? replaces ?? delivered) !== undefined;

/** The period in which a dated file begins. */
function periodOfFile(round: RoundRow, fileStart: string, stated: unknown): number {
  const calendar = calendarOf(round);
  const period = periodAt(calendar.startsAt!, round.periodHours, fileStart);
  const roundStart = periodClock(calendar)!(0);
  if (period === null)
    refuse('file', `begins at ${fileStart}, inside a period of a round that begins at ${roundStart}`);
  if (period < 0 || period >= round.periods)
    throw new StretchConflict(
      'file',
      `begins at ${fileStart}, outside the round, which begins at ${roundStart}`,
    );
  if (stated !== undefined && stated !== period)
    refuse('from', `differs from the file's dates, which begin in period ${period}`);
  return period;
}

async function fieldsOfFile(
  round: RoundRow,
  upload: Upload,
  given: Fields,
  options: MeteredFileOptions,
): Promise<{ body: unknown; fileNotes: string[] }> {
  const rest = parseJson(upload.terms ?? new Uint8Array()) ?? {};
  if (!isRecord(rest) || 'series' in rest)
    refuse('terms', 'must be a JSON object with no `series`: the file gives that');
  const fields = { kind: 'metered', ...rest, ...given } as Fields;
  const { startsAt, timeZone = 'UTC' } = listedTermsOf(round);
  const isPlaced = startsAt !== undefined && asksForStretch(fields);
  const load = await readDemand(upload.bytes, {
    ...options,
    periodHours: round.periodHours,
    timeZone: options.timeZone ?? (isPlaced ? timeZone : undefined),
  });
  if (isPlaced && load.startsAt) fields.from = periodOfFile(round, load.startsAt, fields.from);
  return { body: { ...fields, series: load.series }, fileNotes: load.notes };
}

/** A stretch is paid on the round's own basis, and a correction begins where the stretch it replaces did. */
async function completeStretch(
  database: Transaction,
  round: RoundRow,
  fields: Fields,
): Promise<SettlementRequest> {
  const { basis = 'expected' } = listedTermsOf(round);
  const request = parseInput(settlementRequestSchema, { basis, ...fields }) as MeteredRequest;
  if (request.basis !== basis) refuse('basis', `must be ${basis}, as the round's terms say, or left out`);
  if (request.from !== undefined) return request;
  if (request.replaces === undefined)
    refuse(
      'from',
      'is required: the period that the stretch begins in. A dated file gives it, if the round has `startsAt`',
    );
  const wrong = (await bookingsOf(database, round.id)).find(({ id }) => id === request.replaces);
  return { ...request, from: wrong?.from ?? 0 };
}

/** `implied` is what the route itself says of the request. */
export async function readSettlementRequest(
  database: Transaction,
  round: RoundRow,
  upload: Upload,
  { basis, binding, from, replaces, ...options }: MeteredFileOptions,
  implied: Fields = {},
): Promise<{ request: SettlementRequest; fileNotes: string[] }> {
  const inQuery = Object.entries({ basis, binding, from, replaces }).filter(
    ([, value]) => value !== undefined,
  );
  if (upload.isJson && inQuery.length > 0) refuse(inQuery[0][0], 'belongs in the body when the body is JSON');
  const { body, fileNotes } = upload.isJson
    ? { body: upload.json() ?? {}, fileNotes: [] }
    : await fieldsOfFile(round, upload, { ...Object.fromEntries(inQuery), ...implied }, options);
  return { request: await requestOf(database, round, body, implied), fileNotes };
}

async function requestOf(
  database: Transaction,
  round: RoundRow,
  body: unknown,
  implied: Fields,
): Promise<SettlementRequest> {
  if (!isRecord(body)) return parseInput(settlementRequestSchema, body);
  const fields = { ...body, ...implied };
  if (!asksForStretch(fields)) return parseInput(settlementRequestSchema, fields);
  if (fields.kind !== 'metered') refuse('kind', 'must be metered: a simulated settlement is always a trial');
  return completeStretch(database, round, fields);
}
