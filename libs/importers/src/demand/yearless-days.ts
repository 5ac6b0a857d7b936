import { dayNumber, parseStamp, DAY } from '../table/stamps';
import type { Cell } from '../table/table';

/** A day's number in its month or week, with a hundred for each month where the file has months. */
export function dayLabel(month: number, day: number): number {
  return month === 0 ? day : 100 * month + day;
}

const LEAP_DAY = dayLabel(2, 29);
const [A_LEAP_YEAR, A_COMMON_YEAR] = [2000, 2001];

/** The label of "6-Mar", "March 6" or "3月6日"; NaN for any other cell. */
export function dayLabelIn(cell: Cell): number {
  const text = String(cell);
  if (!/\p{L}/u.test(text)) return NaN;
  const days = parseStamp(/[月월]/.test(text) ? `${A_LEAP_YEAR}年${text}` : `${text} ${A_LEAP_YEAR}`)?.days;
  const date = new Date((days?.dmy ?? NaN) * DAY * 1000);
  return dayLabel(date.getUTCMonth() + 1, date.getUTCDate());
}

/**
 * A file without years has its days in order if each is the next, or starts a month or a week anew. Where they are not,
 * this gives them as numbers to be sorted by; and else an empty list, as for a file without dates.
 */
export function disorderedDays(labels: number[], hasMonths: boolean): number[] {
  const dayOf = (label: number): number => (hasMonths ? label % 100 : label);
  const follows = (label: number, row: number): boolean => {
    const before = labels[row - 1] ?? label;
    const wraps =
      dayOf(label) <= 1 && (dayOf(before) >= 28 || (!hasMonths && dayOf(before) - dayOf(label) === 6));
    return label === before || label === before + 1 || wraps;
  };
  if (labels.some(Number.isNaN) || labels.every(follows)) return [];
  if (!hasMonths) return labels;
  const year = labels.includes(LEAP_DAY) ? A_LEAP_YEAR : A_COMMON_YEAR;
  const days = labels.map((label) => dayNumber(year, Math.floor(label / 100), label % 100));
  return days.some(Number.isNaN) ? [] : days;
}
