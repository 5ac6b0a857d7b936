import currencies from 'currency-codes';
import { Decimal } from 'decimal.js';
import { z } from 'zod';

/** Decimals with room for any sum that the limits allow, so that adding money never rounds. */
export const Money = Decimal.clone({ precision: 80, rounding: Decimal.ROUND_HALF_EVEN });

/** The digits of the codes that ISO 4217 has gained since the library's list, of June 2024. */
const NEWER_CODES = new Map([
  ['XCG', 2],
  ['XAD', 2],
]);
/** "No currency", the code for tests, metals and units of account. ISO 4217 gives them no minor unit to round to. */
const NOT_MONEY = new Set('XXX XTS XAG XAU XPD XPT XBA XBB XBC XBD XDR XSU XUA'.split(' '));

/** Any code of ISO 4217, since files and rounds that are already stored may have any. */
export const currencySchema = z
  .string()
  .refine(
    (code) => currencies.code(code)?.code === code || NEWER_CODES.has(code),
    'must be an ISO 4217 code, such as USD or EUR',
  );

/** What a new round may be paid in. */
export const payableCurrencySchema = currencySchema.refine(
  (code) => !NOT_MONEY.has(code),
  'must be a currency with a minor unit in ISO 4217, such as USD or EUR',
);

export function minorUnitDigits(currency: string): number {
  return NEWER_CODES.get(currency) ?? currencies.code(currency)?.digits ?? 2;
}

/** Money that is owed: rounded once, half to even, to the currency's minor unit. */
export function toMoney(amount: Decimal.Value, currency: string): string {
  const digits = minorUnitDigits(currency);
  // Rounding before printing keeps a tiny negative amount from showing as "-0.00".
  return new Money(amount).toDecimalPlaces(digits).toFixed(digits);
}
