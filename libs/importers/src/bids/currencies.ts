import { InputError } from '@powergavel/contracts';
import { listOf } from '../messages';
import type { BidReadOptions } from './draft';

export const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));

/** Signs and words that mean one currency. Any other sign, such as $, fits each currency that is written with it. */
const NAMED: [RegExp, string][] = [
  [/€|(?<![a-z])(k?eur|euros?)(?![a-z])/i, 'EUR'],
  [/£|(?<![a-z])(k?gbp|pounds?|pence|p(?= ?\/ ?kwh))(?![a-z])/i, 'GBP'],
  [/US ?\$|(?<![a-z])k?usd(?![a-z])/i, 'USD'],
  [/\bAU?\$/, 'AUD'],
  [/\bCA?\$/, 'CAD'],
  [/\bNZ\$/, 'NZD'],
  [/\bHK\$/, 'HKD'],
  [/\bS\$/, 'SGD'],
  [/\bR\$/, 'BRL'],
  [/円|\byen\b/i, 'JPY'],
  [/\b(rmb|yuan)\b/i, 'CNY'],
  [/zł/, 'PLN'],
  [/руб|₽/, 'RUB'],
  [/₹/, 'INR'],
];
/** Codes that are also words, and mark no currency in running text. */
const WORDS = /^(ALL|TOP|TRY|PEN|CUP|MAD|GEL|SOS|BOB|MOP|COP|RON|AMD)$/;

/** The currency that a header, a title or a cell is marked in: a code, or a sign that several share. */
export function currencyMark(text: string, isUnit = false): string | undefined {
  const short = text.slice(0, 300).normalize('NFKC');
  const named = NAMED.find(([pattern]) => pattern.test(short))?.[1];
  const words = (isUnit ? short.toUpperCase() : short).match(/(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])/g) ?? [];
  const code = words.find(
    (word) => CURRENCY_CODES.has(word) && (!WORDS.test(word) || short.includes(`${word}/`) || short === word),
  );
  return named ?? code ?? (/\bdollars?\b/i.test(short) ? '$' : /(?!¢)\p{Sc}/u.exec(short)?.[0]);
}

function fits(mark: string, currency: string): boolean {
  if (CURRENCY_CODES.has(mark)) return mark === currency;
  const format = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
    currencyDisplay: 'narrowSymbol',
  });
  return format.format(0).includes(mark);
}

/** Refuses prices that are marked in another currency than the round's, or in two. Amounts are never converted. */
export function checkCurrency(
  marks: string[],
  { currency, pricesIn }: BidReadOptions,
): { currency?: string; notes: string[] } {
  const distinct = [...new Set(marks)];
  const code = pricesIn ?? distinct.find((mark) => CURRENCY_CODES.has(mark));
  const expected = currency ?? code;
  const strangers = (pricesIn ? [pricesIn] : distinct).filter(
    (mark) => expected !== undefined && !fits(mark, expected),
  );
  if (expected !== undefined && strangers.length > 0) {
    const other = currency ? `the round's currency is ${currency}` : `also in ${expected}`;
    const message = `the file's prices are marked in ${listOf(strangers)}, but ${other}, and amounts are never converted; convert them, or if the mark is wrong say that they are in ${expected}`;
    throw new InputError([{ field: 'pricesIn', message, choices: [expected] }]);
  }
  const overruled = distinct.filter((mark) => pricesIn !== undefined && !fits(mark, pricesIn));
  const notes =
    overruled.length > 0
      ? [`Prices marked in ${listOf(overruled)} were taken as ${pricesIn}, unconverted.`]
      : [];
  const unchecked = expected === undefined ? distinct.filter((mark) => mark !== '$') : [];
  if (unchecked.length > 0)
    notes.push(`The prices are marked in ${listOf(unchecked)}, and were not converted.`);
  return { currency: code, notes };
}
