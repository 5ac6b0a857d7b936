import { z } from 'zod';
import { formatCount, LIMITS } from './limits';

export const nameSchema = z
  .string()
  .min(1)
  .max(LIMITS.nameLength)
  .refine((name) => !/[\p{Cc}\p{Cs}]/u.test(name), 'must not hold control characters')
  .refine((name) => name === name.trim(), 'must not begin or end with a space')
  // A URL cannot carry these as a path segment.
  .refine((name) => name !== '.' && name !== '..', 'must not be "." or ".."');

export const seedSchema = z.union([nameSchema, z.int()], 'must be text or a whole number');
export const amountSchema = z.number().min(0).max(LIMITS.magnitude);
export const priceSchema = z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
/** RFC 3339, which allows a lower-case t and z. */
export const timeSchema = z.preprocess(
  (time: string) =>
    typeof time === 'string' ? time.replace(/[tz]/g, (letter) => letter.toUpperCase()) : time,
  z.iso.datetime({ offset: true, error: 'must be a time with its zone, such as 2030-01-31T12:00:00Z' }),
);
export const moneySchema = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/)
  .describe("A decimal, rounded half to even to the currency's minor unit");
export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 hash in hex');

/** A list whose length is checked before its items, so that an oversized one is refused at once. */
export function boundedList<Item extends z.ZodType>(
  list: z.ZodArray<Item>,
  limit: number,
  noun: string,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  return z.preprocess((input: z.input<Item>[], context) => {
    if (Array.isArray(input) && input.length > limit) {
      context.addIssue({ code: 'custom', message: `is past the limit of ${formatCount(limit)} ${noun}` });
    }
    return input;
  }, list.max(limit));
}

const BAD_VALUES_NAMED = 20;

/** MW, one value a period. Only the first bad values are named: there may be a million. */
export const seriesSchema = z.preprocess(
  (input: number[]) => {
    if (!Array.isArray(input) || input.length > LIMITS.periods) return input;
    let bad = 0;
    const last = input.findIndex(
      (mw) => !(typeof mw === 'number' && mw >= 0 && mw <= LIMITS.magnitude) && ++bad === BAD_VALUES_NAMED,
    );
    return last < 0 ? input : input.slice(0, last + 1);
  },
  boundedList(z.array(amountSchema).min(1), LIMITS.periods, 'periods'),
);
