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

export const demandReadOptionsSchema = readOptionsSchema.extend({
  column: z
    .preprocess(
      (names) => (typeof names === 'string' ? [names] : names),
      z.array(z.string().max(500)).max(200),
    )
    .optional()
    .describe('The load column; repeat it to sum several'),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  unit: z.enum(['kW', 'MW', 'GW', 'kWh', 'MWh', 'GWh']).optional().describe('Where the header does not say'),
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
  periodHours: z.number(),
  notes: z.array(z.string()),
});
export type ImportedDemand = z.output<typeof importedDemandSchema>;
