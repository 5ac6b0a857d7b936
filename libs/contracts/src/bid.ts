import { z } from 'zod';
import { LIMITS } from './limits';
import { limitFields, offerFaults } from './operating-limits';
import { amountSchema, nameSchema, priceSchema } from './primitives';

const valueFields = {
  c: priceSchema.describe('Energy cost per MWh'),
  D: amountSchema.describe('Cost of one start; in a hot-start round, the standby charge each period'),
  pMin: amountSchema.describe('Least output when up, in MW; p_min is accepted too'),
  pMax: z.number().positive().max(LIMITS.magnitude).describe('Most output, in MW; p_max is accepted too'),
  b: amountSchema.default(0).describe('No-load cost per hour up'),
  ...limitFields,
};

const ALIASES = { p_min: 'pMin', p_max: 'pMax' };

function resolveAliases(input: unknown, context: z.RefinementCtx): unknown {
  if (typeof input !== 'object' || input === null || !('p_min' in input || 'p_max' in input)) return input;
  const bid: Record<string, unknown> = { ...input };
  for (const [alias, field] of Object.entries(ALIASES)) {
    if (!(alias in bid)) continue;
    if (field in bid)
      context.addIssue({ code: 'custom', path: [alias], message: `repeats ${field}; give one` });
    bid[field] = bid[alias];
    delete bid[alias];
  }
  return bid;
}

function checkLimits(bid: Parameters<typeof offerFaults>[0], context: z.RefinementCtx): void {
  for (const [path, message] of offerFaults(bid)) context.addIssue({ code: 'custom', path, message });
}

export const bidValuesSchema = z.preprocess(
  resolveAliases,
  z.strictObject(valueFields).superRefine(checkLimits),
);
export type BidValues = z.output<typeof bidValuesSchema>;

/** A bid whose bidder may be known from elsewhere, such as the key that sends it. */
export const unitBidSchema = z.preprocess(
  resolveAliases,
  z
    .strictObject({ bidder: nameSchema.optional(), unit: nameSchema, ...valueFields })
    .superRefine(checkLimits),
);
export type UnitBid = z.output<typeof unitBidSchema>;

export const bidSchema = z.preprocess(
  resolveAliases,
  z.strictObject({ bidder: nameSchema, unit: nameSchema, ...valueFields }).superRefine(checkLimits),
);
export type Bid = z.output<typeof bidSchema>;

export const unitRefSchema = z.strictObject({ bidder: nameSchema, unit: nameSchema });
export type UnitRef = z.output<typeof unitRefSchema>;

export function aboveReserveMessage(reservePrice: number): string {
  return `must not be above the reserve price of ${reservePrice}`;
}

export function unitKey({ bidder, unit }: UnitRef): string {
  return `${bidder}\0${unit}`;
}

/** The canonical order: by bidder, then unit, in UTF-16 code units. Schedules index bids in this order. */
export function sortBids<T extends UnitRef>(bids: readonly T[]): T[] {
  return bids.toSorted((a, b) => (unitKey(a) < unitKey(b) ? -1 : Number(unitKey(a) > unitKey(b))));
}

/** Supply that the buyer has anyway. It is paid its c, and gets no award. */
export const fallbackSchema = z.strictObject({ name: nameSchema, c: valueFields.c, pMax: valueFields.pMax });
export type Fallback = z.output<typeof fallbackSchema>;

/** The `bidder` of a fallback among a round's units. No account can have this name. */
export const FALLBACK_BIDDER = '';

/** All that a plan may choose from, in the order in which it numbers them: the bids in canonical order, then the fallbacks. */
export function unitsOnOffer({
  bids,
  fallbacks = [],
}: {
  bids: readonly Bid[];
  fallbacks?: Fallback[];
}): Bid[] {
  return sortBids(bids).concat(
    fallbacks.map(({ name, c, pMax }) => ({
      bidder: FALLBACK_BIDDER,
      unit: name,
      c,
      D: 0,
      pMin: 0,
      pMax,
      b: 0,
    })),
  );
}
