import { z } from 'zod';
import { unitBidSchema } from './bid';

/** What settles a file that could be read in more than one way. Query parameters and flags of these names. */
export const readOptionsSchema = z.strictObject({
  encoding: z.string().max(40).optional().describe('Such as windows-1252 or windows-1250'),
  delimiter: z.enum(['comma', 'semicolon', 'tab', 'pipe']).optional(),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark'),
  sheet: z.string().max(200).optional().describe('The worksheet of an xlsx file'),
});
export type ReadOptions = z.output<typeof readOptionsSchema>;

/** A query parameter that is given once comes as text, and not as a list. */
function repeatable(most: number): z.ZodType<string[], string | string[]> {
  return z.preprocess(
    (names: string | string[]) => (typeof names === 'string' ? [names] : names),
    z.array(z.string().max(500)).max(most),
  );
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** The units that are offered for a load. Any multiple of one may be named; 10MW is East Asia's 万kW. */
export const LOAD_UNITS = ['kW', 'MW', 'GW', 'kWh', 'MWh', 'GWh', 'W', 'Wh', '10MW', '10MWh'] as const;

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
  periodHours: z.coerce
    .number('must be a number')
    .positive()
    .max(8784)
    .optional()
    .describe('For a file without times'),
});
export type DemandReadOptions = z.output<typeof demandReadOptionsSchema>;

export const importedBidsSchema = z.object({ bids: z.array(unitBidSchema), notes: z.array(z.string()) });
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
