import type { BidValues, UnitBid } from './bid';
import { LIMIT_FIELDS, type LimitField } from './operating-limits';

export type CsvValue = string | number | boolean | null | undefined;

/** With any quotes before it, so that a name which begins with a quote of its own is told apart when it is read. */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

/** A name, which a spreadsheet must show and never run. Amounts skip this, so a negative one stays a number. */
export function asCsvText(name: string): string {
  return FORMULA.test(name) ? `'${name}` : name;
}

/** Undoes `asCsvText`. */
export function fromCsvText(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function csvLine(values: CsvValue[]): string {
  const cells = values.map((value) =>
    typeof value === 'string' && /[",;\t\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value,
  );
  return `${cells.join(',')}\r\n`;
}

/** Excel reads UTF-8 only after a byte-order mark. Plain ASCII goes without, as some programs trip on it. */
export function markUnicode(text: string): string {
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** What follows a field's name in a header. `$` stands for the currency. */
const UNITS: Partial<Record<keyof BidValues, string>> = {
  c: '$ per MWh',
  D: '$',
  pMin: 'MW',
  pMax: 'MW',
  b: '$ per hour',
  stopCost: '$',
  rampUp: 'MW per hour',
  rampDown: 'MW per hour',
  startLimit: 'MW',
  stopLimit: 'MW',
  available: 'MW',
  mustProduce: 'MW',
};

export function bidHeader(field: keyof BidValues, currency = ''): string {
  const unit = UNITS[field]?.replace('$', currency).trim();
  return unit ? `${field} (${unit})` : field;
}

/** A limit as one cell, in words that no spreadsheet takes for a date or a formula. Empty where the bid has none. */
export function limitText(bid: Partial<BidValues>, field: LimitField): string {
  const value = bid[field];
  if (typeof value !== 'object') return String(value ?? '');
  if (!Array.isArray(value)) {
    const output = value.output === undefined ? '' : ` at ${value.output} MW`;
    return `${value.up ? 'up' : 'down'} ${value.hours} h${output}`;
  }
  const items = value.map((item) => {
    if (typeof item === 'number') return item;
    return 'above' in item ? `above ${item.above} MW: ${item.c}` : `after ${item.downHours} h: ${item.D}`;
  });
  return items.length > 0 ? items.join('; ') : '[]';
}

/** Bids with every field that any of them has, as the importers read them back unchanged. */
export function bidsCsv(
  bids: readonly (Pick<UnitBid, 'bidder' | 'unit'> & Partial<BidValues>)[],
  currency?: string,
): string {
  const names = bids.some(({ bidder }) => bidder !== undefined)
    ? (['bidder', 'unit'] as const)
    : (['unit'] as const);
  const basics = ['c', 'D', 'pMin', 'pMax', 'b'] as const;
  const limits = LIMIT_FIELDS.filter((field) => bids.some((bid) => bid[field] !== undefined));
  const header = [...names, ...[...basics, ...limits].map((field) => bidHeader(field, currency))];
  const rows = bids.map((bid) => [
    ...names.map((name) => asCsvText(bid[name] ?? '')),
    ...basics.map((field) => bid[field]),
    ...limits.map((field) => limitText(bid, field)),
  ]);
  return markUnicode([header, ...rows].map(csvLine).join(''));
}
