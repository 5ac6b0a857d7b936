import { z } from 'zod';
import { aboveReserveMessage, type Bid, bidSchema, fallbackSchema, unitKey } from './bid';
import { bidFaults, bidTermsOf, unitLimitOf } from './bid-rules';
import { periodInstant, timeZoneSchema } from './calendar';
import { demandSchema } from './demand';
import { LIMITS } from './limits';
import { MODELS, modelSchema } from './models';
import { currencySchema } from './money';
import type { Fault } from './operating-limits';
import { boundedList, seedSchema, timeSchema } from './primitives';
import { procurementFaults, procurementFields } from './procurement';

export const termsSchema = z.strictObject({
  model: modelSchema.default('cold-start'),
  periods: z.int().min(1).max(LIMITS.periods).describe('The horizon T'),
  periodHours: z.number().positive().max(8784).default(1),
  discount: z.number().positive().max(1).default(1).describe('The discount factor for one period'),
  reservePrice: z
    .number()
    .positive()
    .max(LIMITS.magnitude)
    .describe('What the backstop is paid for a MWh. No bid may be above it'),
  currency: currencySchema.default('USD'),
  seed: seedSchema.optional().describe("Breaks ties; on the server it defaults to the round's id"),
  demand: demandSchema,
  fallbacks: boundedList(z.array(fallbackSchema), LIMITS.fallbacks, 'fallbacks')
    .optional()
    .describe('Supply that the buyer has anyway, such as imports. Each is paid its c, and caps the rewards'),
  effort: z
    .number()
    .min(1)
    .max(LIMITS.effort)
    .optional()
    .describe("A multiple of the large searches' work; 1 unless given"),
  startsAt: timeSchema.optional().describe('When period 0 begins'),
  timeZone: timeZoneSchema.optional().describe('The IANA zone in which times are shown; UTC unless given'),
});
export type Terms = z.output<typeof termsSchema>;

/** For a check that reads many fields, and so waits until each is sound. */
export const WELL_FORMED = { when: ({ issues }: { issues: unknown[] }): boolean => issues.length === 0 };

function report(faults: Iterable<Fault>, context: z.RefinementCtx): void {
  for (const [path, message] of faults) context.addIssue({ code: 'custom', path, message });
}

const DATED_YEARS = [Date.UTC(1900, 0), Date.UTC(9999, 0)];

function* termFaults(terms: Terms): Generator<Fault> {
  const { model, demand, fallbacks = [], reservePrice } = terms;
  const contract = MODELS[model];
  if (!contract.demandKinds.includes(demand.kind))
    yield [['demand', 'kind'], `must be ${contract.demandKinds.join(' or ')} in a ${model} round`];
  yield* contract.termFaults?.(terms) ?? [];
  yield* procurementFaults(terms);
  const { startsAt, periodHours, periods } = terms;
  if (
    startsAt !== undefined &&
    (Date.parse(startsAt) < DATED_YEARS[0] || periodInstant(startsAt, periodHours, periods) > DATED_YEARS[1])
  )
    yield [['startsAt'], 'must leave all the periods between the years 1900 and 9999'];
  for (const [index, { name, c }] of fallbacks.entries()) {
    if (c > reservePrice) yield [['fallbacks', index, 'c'], aboveReserveMessage(reservePrice)];
    if (fallbacks.findIndex((other) => other.name === name) < index)
      yield [['fallbacks', index, 'name'], 'is that of another fallback'];
  }
}

/** Refuses terms that do not fit each other. */
export function checkTerms(terms: Terms, context: z.RefinementCtx): void {
  report(termFaults(terms), context);
}

function* auctionFaults({ bids, ...terms }: Terms & { bids: Bid[] }): Generator<Fault> {
  const limit = unitLimitOf(terms);
  if (bids.length > limit.most) return yield [['bids'], `is past the limit of ${limit.words}`];
  const bidTerms = bidTermsOf(terms);
  const seen = new Set<string>();
  for (const [index, bid] of bids.entries()) {
    for (const [path, message] of bidFaults(bid, bidTerms)) yield [['bids', index, ...path], message];
    if (seen.has(unitKey(bid))) yield [['bids', index, 'unit'], 'is offered twice by this bidder'];
    seen.add(unitKey(bid));
  }
}

export const auctionSchema = termsSchema
  .extend({ bids: boundedList(z.array(bidSchema), LIMITS.unitsPerRound, 'units') })
  .superRefine(checkTerms, WELL_FORMED)
  .superRefine((auction, context) => report(auctionFaults(auction), context), WELL_FORMED);
export type Auction = z.output<typeof auctionSchema>;

/** A server round's terms, as receipts cover them. */
export const roundTermsSchema = termsSchema
  .extend({
    seed: seedSchema,
    maxUnitsPerBidder: z.int().min(1).max(LIMITS.unitsPerRound),
    closesAt: z.string().nullable(),
    ...procurementFields,
    // An auditor's machine may know fewer zones than the server did.
    timeZone: z.string().optional(),
  })
  .superRefine(checkTerms, WELL_FORMED);
export type RoundTerms = z.output<typeof roundTermsSchema>;

export function auctionOf(terms: RoundTerms, bids: Auction['bids']): Auction {
  const { maxUnitsPerBidder, closesAt, description, opensAt, basis, budget, ...auctionTerms } = terms;
  return { ...auctionTerms, bids };
}
