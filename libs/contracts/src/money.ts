import currencies from 'currency-codes';
import { Decimal } from 'decimal.js';
import { z } from 'zod';

/** Decimals with room for any sum that the limits allow, so that adding money never rounds. */
export const Money = Decimal.clone({ precision: 80, rounding: Decimal.ROUND_HALF_EVEN });

export const currencySchema = z
  .string()
  .refine((code) => currencies.code(code)?.code === code, 'must be an ISO 4217 code, such as USD or EUR');

export function minorUnitDigits(currency: string): number {
  return currencies.code(currency)?.digits ?? 2;
}

/** Money that is owed: rounded once, half to even, to the currency's minor unit. */
export function toMoney(amount: Decimal.Value, currency: string): string {
  const digits = minorUnitDigits(currency);
  // Rounding before printing keeps a tiny negative amount from showing as "-0.00".
  return new Money(amount).toDecimalPlaces(digits).toFixed(digits);
}
