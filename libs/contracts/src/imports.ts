import { z } from 'zod';
import { isTimeZone } from './calendar';
import { unitBidSchema } from './bid';
import { LOAD_UNITS } from './column-roles';
import { demandKindSchema } from './demand';
import { LIMITS } from './limits';
import { modelSchema } from './models';
import { currencySchema } from './money';

export * from './bid-csv';
export * from './column-roles';
export * from './firm-names';

/** A query parameter that is given once comes as text, and not as a list. */
function repeatable(most: number): z.ZodType<string[], string | string[]> {
  return z.preprocess(
    (names: string | string[]) => (typeof names === 'string' ? [names] : names),
    z.array(z.string().max(500)).max(most),
  );
}

/** What settles a file that could be read in more than one way. Query parameters and flags of these names. */
export const readOptionsSchema = z.strictObject({
  encoding: z.string().max(40).optional().describe('Such as windows-1252 or windows-1250'),
  delimiter: z.enum(['comma', 'semicolon', 'tab', 'pipe']).optional(),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark'),
  sheet: z.string().max(200).optional().describe('The worksheet of an xlsx file'),
  map: repeatable(200)
    .optional()
    .describe('What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each'),
});
export type ReadOptions = z.output<typeof readOptionsSchema>;

const periodHoursSchema = z.coerce.number('must be a number').positive().max(8784).optional();

/** What a file of bids may need said, wherever it is read. */
export const bidFileOptionsSchema = readOptionsSchema.extend({
  zero: repeatable(3).optional().describe('A field that the table has no column for, and is 0: c, D or pMin'),
  pricesIn: currencySchema
    .optional()
    .describe("The currency of the file's prices, whatever they are marked as"),
});
export type BidFileOptions = z.output<typeof bidFileOptionsSchema>;

/** With as much as is known of the round that the bids are for. An upload takes these from its round. */
export const bidReadOptionsSchema = bidFileOptionsSchema.extend({
  model: modelSchema
    .optional()
    .describe('Keeps every field that such a round honours; without it, the five basic ones'),
  demandKind: demandKindSchema.optional(),
  currency: currencySchema.optional().describe('A file whose prices are marked in another is refused'),
  periods: z.coerce.number('must be a number').int().min(1).max(LIMITS.periods).optional(),
  periodHours: periodHoursSchema.describe('For limits that a file gives by the period'),
});
export type BidImportOptions = z.output<typeof bidReadOptionsSchema>;

export const demandReadOptionsSchema = readOptionsSchema.extend({
  column: repeatable(200).optional().describe('The load column; repeat it to sum several'),
  zone: repeatable(2_000)
    .optional()
    .describe('In a file of stacked zones, one to take; repeat it to sum several, or give all'),
  reserveColumn: z
    .string()
    .max(500)
    .optional()
    .describe('The column of spinning reserve, in a day-ahead forecast'),
  layout: z.enum(['day-rows', 'period-rows']).optional().describe('Whether a row is a day or a period'),
  tail: z.enum(['drop', 'keep']).optional().describe('Zeros at the end: not yet metered, or true load'),
  times: z.enum(['starts', 'ends']).optional().describe("Whether a row's time is its period's start or end"),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  timeZone: z
    .string()
    .max(100)
    .refine(isTimeZone, 'must be an IANA time zone, such as Europe/Berlin')
    .optional()
    .describe("The zone whose clocks the file's times follow, where they carry no offset"),
  unit: z
    .string()
    .regex(
      /^((?!0+[ kMGW])\d{1,9}(\.\d{1,9})? ?)?([kMG]?Wh?|TWh)$/,
      `must be one of: ${LOAD_UNITS.join(', ')}`,
    )
    .optional()
    .describe('Where the header does not say: such as kW, MWh or 10MW'),
  periodHours: periodHoursSchema.describe('For a file without times'),
});
export type DemandReadOptions = z.output<typeof demandReadOptionsSchema>;

export const importedBidsSchema = z.object({
  bids: z.array(unitBidSchema),
  currency: z.string().optional().describe("Where the file's prices are marked in one"),
  notes: z.array(z.string()),
});
export type ImportedBids = z.output<typeof importedBidsSchema>;

export const importedDemandSchema = z.object({
  series: z.array(z.number()),
  spinningReserve: z.array(z.number()).optional().describe('MW in each period, where the file gives it'),
  periodHours: z.number(),
  startsAt: z
    .string()
    .optional()
    .describe(
      "When a dated file's first period begins: with an offset where the file or timeZone gives one, else on the file's own clock",
    ),
  notes: z.array(z.string()),
});
export type ImportedDemand = z.output<typeof importedDemandSchema>;
