import { formatCount, minorUnitDigits, toMoney } from '@powergavel/contracts';

const NO_BREAK = '\u00a0';

const formats = new Map<string, Intl.NumberFormat>();

function format(value: number | string, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const formatter =
    formats.get(key) ?? new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  formats.set(key, formatter);
  // Intl reads a decimal string exactly, so money that is owed never passes through a float.
  return formatter.format(value as number).replace('-', '−');
}

/** A figure that somebody stated, such as a bid's cost: every digit is kept. */
export function exact(value: number): string {
  return format(value, { maximumSignificantDigits: 21 });
}

/** A computed figure: one decimal, or three significant digits where it is small. */
export function rounded(value: number): string {
  const size = Math.abs(value);
  if (size < 1e-9) return '0';
  return format(value, size < 10 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 1 });
}

/** A mark on an axis. */
export function compact(value: number): string {
  return format(value, {
    notation: Math.abs(value) < 1e6 ? 'standard' : 'compact',
    maximumSignificantDigits: 7,
  });
}

export function megawatts(value: number): string {
  return `${rounded(value)}${NO_BREAK}MW`;
}

export function megawattHours(value: number): string {
  return `${rounded(value)}${NO_BREAK}MWh`;
}

/** Money without its currency, for a column whose heading names it. */
export function amount(value: number | string, currency: string): string {
  const digits = minorUnitDigits(currency);
  return format(toMoney(value, currency), { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export function money(value: number | string, currency: string): string {
  return `${currency}${NO_BREAK}${amount(value, currency)}`;
}

export function price(value: number, currency: string): string {
  return `${currency}${NO_BREAK}${exact(value)}/MWh`;
}

/** A computed price, where `price` is a stated one. */
export function unitPrice(value: number, currency: string): string {
  return `${money(value, currency)}/MWh`;
}

/** A share that is not quite none or all never reads as 0% or 100%. */
export function percent(share: number): string {
  if (share > 1e-12 && share < 0.0005) return '<0.1%';
  if (share < 1 - 1e-12 && share >= 0.9995) return '>99.9%';
  return format(share, { style: 'percent', maximumFractionDigits: 1 });
}

/** An upper bound, so it is rounded up. */
export function percentAtMost(share: number): string {
  return format(Math.max(share, 1e-6), {
    style: 'percent',
    maximumSignificantDigits: 2,
    roundingMode: 'ceil',
  });
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function hours(length: number): string {
  return length < 1 ? `${rounded(length * 60)}${NO_BREAK}min` : `${rounded(length)}${NO_BREAK}h`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
