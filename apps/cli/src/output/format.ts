import { minorUnitDigits, toMoney } from '@powergavel/contracts';

const QUANTITY = new Intl.NumberFormat('en-US', { maximumFractionDigits: 3 });
const PERCENT = new Intl.NumberFormat('en-US', { style: 'percent', maximumSignificantDigits: 3 });

export const formatQuantity = (value: number): string => QUANTITY.format(value);
export const formatPercent = (share: number): string => PERCENT.format(share);

/** Prints amounts to the currency's minor unit. A decimal string keeps all its digits. */
export function moneyFormatter(currency: string): (amount: number | string) => string {
  const format = new Intl.NumberFormat('en-US', { minimumFractionDigits: minorUnitDigits(currency) });
  return (amount) => format.format(toMoney(amount, currency) as `${number}`);
}
