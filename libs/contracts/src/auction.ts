import { z } from 'zod';
import { aboveReserveMessage, bidSchema, unitKey } from './bid';
import { demandSchema } from './demand';
import { LIMITS } from './limits';
import { modelSchema } from './models';
import { currencySchema } from './money';
import { boundedList, seedSchema } from './primitives';

export const termsSchema = z.strictObject({
  model: modelSchema.default('cold-start'),
  periods: z.int().min(1).max(LIMITS.periods).describe('The horizon T'),
  periodHours: z.number().positive().max(8784).default(1),
  discount: z.number().positive().max(1).default(1).describe('The discount factor for one period'),
  reservePrice: z
    .number()
    .positive()
    .max(LIMITS.magnitude)
    .describe("The backstop's price per MWh, and the cap on c"),
  currency: currencySchema.default('USD'),
  seed: seedSchema.optional().describe("Breaks ties; on the server it defaults to the round's id"),
  demand: demandSchema,
});
export type Terms = z.output<typeof termsSchema>;

export const auctionSchema = termsSchema
  .extend({ bids: boundedList(z.array(bidSchema), LIMITS.unitsPerRound, 'units') })
  .superRefine(
    ({ bids, reservePrice }, context) => {
      const seen = new Set<string>();
      bids.forEach((bid, index) => {
        if (bid.c > reservePrice) {
          context.addIssue({
            code: 'custom',
            path: ['bids', index, 'c'],
            message: aboveReserveMessage(reservePrice),
          });
        }
        if (seen.has(unitKey(bid))) {
          context.addIssue({
            code: 'custom',
            path: ['bids', index, 'unit'],
            message: 'is offered twice by this bidder',
          });
        }
        seen.add(unitKey(bid));
      });
    },
    { when: ({ issues }) => issues.length === 0 },
  );
export type Auction = z.output<typeof auctionSchema>;

/** A server round's terms, as receipts cover them. */
export const roundTermsSchema = termsSchema.extend({
  seed: seedSchema,
  maxUnitsPerBidder: z.int().min(1).max(LIMITS.unitsPerRound),
  closesAt: z.string().nullable(),
});
export type RoundTerms = z.output<typeof roundTermsSchema>;

export function auctionOf(terms: RoundTerms, bids: Auction['bids']): Auction {
  const { maxUnitsPerBidder, closesAt, ...auctionTerms } = terms;
  return { ...auctionTerms, bids };
}
