import { z } from 'zod';
import { LIMITS } from './limits';
import { amountSchema, nameSchema } from './primitives';

const valueFields = {
  c: z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude).describe('Energy cost per MWh'),
  D: amountSchema.describe('Cost of one start; in a hot-start round, the standby charge each period'),
  pMin: amountSchema.describe('Least output when up, in MW; p_min is accepted too'),
  pMax: z.number().positive().max(LIMITS.magnitude).describe('Most output, in MW; p_max is accepted too'),
  b: amountSchema.default(0).describe('No-load cost per hour up'),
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

function checkLimits(bid: { pMin: number; pMax: number }, context: z.RefinementCtx): void {
  if (bid.pMin > bid.pMax)
    context.addIssue({ code: 'custom', path: ['pMin'], message: 'must not be above pMax' });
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
