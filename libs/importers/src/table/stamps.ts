import { commonYear, inCommonForm } from './local-stamps';

export const HOUR = 3_600;
export const DAY = 86_400;

export type DateOrder = 'dmy' | 'mdy';

/** Days since 1970 under each reading of a date such as 01/02/2024; NaN where that reading is no date. */
export type Days = Record<DateOrder, number>;

/** A date, a time of day or both, as a cell gives them. Times are in seconds. */
export interface Stamp {
  days?: Days;
  clock?: number;
  /** Ahead of UTC, where the cell says. */
  offset?: number;
  /** The time of day at which the period ends, where the cell gives both ends. */
  endClock?: number;
}

const MAX_LENGTH = 100;
const MONTHS = [
  'jan|ene|gen|sty|oca|янв',
  'f[eé][bv]|lut|şub|фев',
  'mar|mär|mrz|mrt|maa|мар',
  'a[pvb]r|kwi|nis|апр',
  'ma[yigj]|mei|ма[йя]',
  'jun|juin|giu|cze|haz|июн',
  'jul|juil|lug|lip(?!a|nj)|tem|июл',
  'aug|ao[uû]|ago|sie|ağu|авг',
  'se[pt]|wrz|eyl|сен',
  'o[ck]t|ott|out|paź|eki|окт',
  'nov|lis|kas|ноя',
  'd[eéi][cz]|gru|ara|дек',
].map((start) => new RegExp(`^(${start})`, 'i'));

/** In any language: a word before a date that begins with a number, or one in brackets after it. */
const WEEKDAY =
  /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |^\p{L}{2,12}\.?,? (?=\d+[-/.]\d|\d+\.? \p{L})| ?[(（]\p{L}{1,9}[)）]/iu;
/** As in "3rd of May" and "3 de mayo de 2031". */
const DATE_FILLER = /(?<=\d)(st|nd|rd|th|er)\b| (of|de)(?= )/gi;
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일])\.?$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)\.?[-/ ]?(\p{L}{3,12})\.?[-/, ]{0,2}(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}{3,10})\.?[-/ ](\d\d?)[-/, ]{1,2}(\d{4}|\d\d)$/u;
const COMPACT = /^((?:19|2[01])\d\d)(\d\d)(\d\d)$/;

/** German operators write the repeated hour as 2A and 2B. A zone's letters say nothing that the rows do not. */
const CLOCK =
  /^(\d\d?)[AB]?:(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:(Z|UTC|GMT)?(?:([-+])(\d\d?):?(\d\d)?)?|\(?[A-Z]{2,4}\)?|\*)$/i;
const CLOCK_START = /(?<![\d:+])\d\d?[AB]?:\d\d/;
const BARE_HOUR = /(?<=^| )\d\d?(?= ?[ap]m$)|(?<=-\d\dT)\d\d(?=Z?$)/i;
const INTERVAL =
  / [-–] | ?[~〜～] ?| (?:to|bis) |(?<=^\d\d?:\d\d(?::\d\d)?)[-–](?=\d\d?:)|(?<=:\d\dZ?)\/(?=\d{4}-)/;

export function dayNumber(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(commonYear(year), month - 1, day));
  const exists = year >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / 1000 / DAY : NaN;
}

export function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.test(name)) + 1;
}

export function certainDay(day: number): Days {
  return { dmy: day, mdy: day };
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

function readDate(text: string, beforeClock: boolean): Days | undefined {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return certainDay(dayNumber(+parts[1], +(parts[3] ?? parts[5]), +(parts[4] ?? parts[6])));
  if ((parts = YEAR_LAST.exec(text))) {
    const year = fullYear(parts[4]);
    return { dmy: dayNumber(year, +parts[3], +parts[1]), mdy: dayNumber(year, +parts[1], +parts[3]) };
  }
  if ((parts = DAY_THEN_NAME.exec(text)))
    return certainDay(dayNumber(fullYear(parts[3]), monthNumber(parts[2]), +parts[1]));
  if ((parts = NAME_THEN_DAY.exec(text)))
    return certainDay(dayNumber(fullYear(parts[3]), monthNumber(parts[1]), +parts[2]));
  if (beforeClock && (parts = COMPACT.exec(text)))
    return certainDay(dayNumber(+parts[1], +parts[2], +parts[3]));
  return undefined;
}

function parseDate(text: string, beforeClock: boolean): Days | undefined {
  const days = readDate(
    text
      .replace(WEEKDAY, '')
      .replace(DATE_FILLER, '')
      .replace(/[T\s,:_-]+$/, ''),
    beforeClock,
  );
  return days && !(Number.isNaN(days.dmy) && Number.isNaN(days.mdy)) ? days : undefined;
}

/** The rows of a day share their date, so the last one is kept. */
let lastDate: { text: string; days?: Days } = { text: '' };

function dateBeforeClock(text: string): Days | undefined {
  if (text !== lastDate.text) lastDate = { text, days: parseDate(text, true) };
  return lastDate.days;
}

function parseClock(text: string): Stamp | undefined {
  const parts = CLOCK.exec(text);
  if (!parts) return undefined;
  const [, hours, minutes, seconds = '0', half, utc, sign, offsetHours, offsetMinutes = '0'] = parts;
  if (+minutes > 59 || parseInt(seconds, 10) > 59 || +hours > (half ? 12 : 25)) return undefined;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours;
  const clock = hour * HOUR + +minutes * 60 + Math.round(Number(seconds.replace(',', '.')));
  if (sign) return { clock, offset: (sign === '-' ? -1 : 1) * (+offsetHours * HOUR + +offsetMinutes * 60) };
  return { clock, offset: utc && !/gmt/i.test(utc) ? 0 : undefined };
}

function parseMoment(text: string): Stamp | undefined {
  const clockAt = text.search(CLOCK_START);
  if (clockAt < 0) {
    if (BARE_HOUR.test(text)) return parseMoment(text.replace(BARE_HOUR, '$&:00'));
    const days = parseDate(text, false);
    return days && { days };
  }
  const stamp = parseClock(text.slice(clockAt));
  if (!stamp || clockAt === 0) return stamp;
  const days = dateBeforeClock(text.slice(0, clockAt));
  return days && { days, clock: stamp.clock, offset: stamp.offset };
}

/** A date, a time, both, or an interval of them such as "01.01.2022 00:00 - 01.01.2022 01:00". */
export function parseStamp(cell: string): Stamp | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  const text = inCommonForm(cell).replace(/[\u00A0\u202F]| {2,}|(?<=\d{4}):/g, ' ');
  const [from, to, more] = text.split(INTERVAL);
  if (to === undefined) return parseMoment(text);
  const [start, end] = [parseMoment(from), parseMoment(to)];
  if (start?.clock === undefined || end?.clock === undefined || more !== undefined) return parseMoment(text);
  return { ...start, endClock: end.clock };
}

const SPREADSHEET_EPOCH = dayNumber(1899, 12, 30);

function stampAt(seconds: number, offset?: number): Stamp {
  const day = Math.floor(seconds / DAY);
  return { days: certainDay(day), clock: seconds - day * DAY, offset };
}

/** A spreadsheet's count of days, as seconds since 1970. */
export function serialSeconds(serial: number): number {
  return Math.round((serial + SPREADSHEET_EPOCH) * DAY);
}

/** A time that is written as a number: 20240131, 202401311200, Unix time, or a spreadsheet's count of days. */
export function parseNumericStamp(cell: string): Stamp | undefined {
  const compact = /^((?:19|20)\d{6})(?:[T ]?(\d\d)(\d\d)?(\d\d)?(Z)?)?$/.exec(cell);
  if (compact) {
    const [, date, hours, minutes = '00', seconds = '00', utc = ''] = compact;
    const stamp = parseMoment(`${date} ${hours ?? '00'}:${minutes}:${seconds}${utc}`);
    if (stamp) return hours === undefined ? { days: stamp.days } : stamp;
  }
  if (/^\d{9,10}(\d{3})?$/.test(cell))
    return stampAt(Math.round(Number(cell) / (cell.length > 10 ? 1000 : 1)), 0);
  if (!/^[2-7]\d{4}([.,]\d+)?$/.test(cell)) return undefined;
  // A count of days is often saved with too few decimals to give the second.
  return stampAt(Math.round(serialSeconds(Number(cell.replace(',', '.'))) / 60) * 60);
}
