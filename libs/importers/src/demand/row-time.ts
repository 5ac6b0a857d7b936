import { wholeNumber } from '../table/numbers';
import { certainDay, dayNumber, type Days, HOUR, monthNumber, type Stamp } from '../table/stamps';
import { type Cell, cellAt, type Row } from '../table/table';
import type { Column } from './layout';
import type { StampColumn } from './stamp-columns';
import { dayLabel, dayLabelIn } from './yearless-days';

/** When a row's period is, as far as the file says: at a time of day, or as a numbered period. */
export interface RowTime extends Stamp {
  period?: number;
  /** In a file that has days but no years. */
  dayLabel?: number;
}

export interface Unreadable {
  unreadable: Column;
}

/** The columns from which a row's time is put together. */
export interface TimeParts {
  date?: StampColumn;
  calendar?: [year: Column, month: Column, day: Column];
  /** One column may hold both. */
  yearless?: { month?: Column; day: Column };
  clock?: StampColumn;
  end?: StampColumn;
  /** Numbers the periods of a day; or the hours, where `withinHour` divides them. */
  period?: Column;
  /** Where the layout tells, as a day to a row does. */
  periodsInDay?: number;
  withinHour?: { column: Column; first: number; seconds: number };
}

/** The minutes of a 25-hour day. */
export const MAX_PERIODS_IN_A_DAY = 1_500;

/** "HE02", "02 - 03", and the "2*" or "02X" of an hour that repeats, are hour 2. */
export function periodNumber(cell: Cell): number {
  const number = wholeNumber(cell);
  return Number.isNaN(number)
    ? Number(/^(?:HE? ?)?(\d\d?)\s?([*ABX時时시h]|時台|[-–]\s?\d\d?)?$/i.exec(String(cell))?.[1])
    : number;
}

function monthIn(row: Row, { index }: Column): number {
  return wholeNumber(cellAt(row, index)) || monthNumber(String(cellAt(row, index)));
}

function readCalendar(row: Row, [year, month, day]: NonNullable<TimeParts['calendar']>): Days | Unreadable {
  const years = wholeNumber(cellAt(row, year.index));
  if (!(years >= 1000 && years <= 9999)) return { unreadable: year };
  const months = monthIn(row, month);
  if (!(months >= 1 && months <= 12)) return { unreadable: month };
  const days = dayNumber(years, months, wholeNumber(cellAt(row, day.index)));
  return Number.isNaN(days) ? { unreadable: day } : certainDay(days);
}

function readNumbered(
  row: Row,
  period: Column,
  { withinHour }: TimeParts,
  days?: Days,
): RowTime | Unreadable {
  const number = periodNumber(cellAt(row, period.index));
  if (!(number >= 0) || (days && number > MAX_PERIODS_IN_A_DAY)) return { unreadable: period };
  if (!withinHour) return { days, period: number };
  const seconds = (wholeNumber(cellAt(row, withinHour.column.index)) - withinHour.first) * withinHour.seconds;
  return seconds >= 0 && seconds <= HOUR
    ? { days, clock: number * HOUR + seconds }
    : { unreadable: withinHour.column };
}

function readDated(row: Row, parts: TimeParts): RowTime | Unreadable {
  const { date, calendar, clock, end, period } = parts;
  const dateStamp = date?.read(row);
  if (date && !dateStamp?.days) return { unreadable: date.column };
  const days = calendar ? readCalendar(row, calendar) : dateStamp?.days;
  if (days && 'unreadable' in days) return days;
  if (period) return readNumbered(row, period, parts, days);
  const apart = clock !== undefined && clock !== date;
  const stamp = apart ? clock.read(row) : dateStamp;
  if (apart && stamp?.clock === undefined) return { unreadable: clock.column };
  return {
    days,
    clock: stamp?.clock,
    offset: stamp?.offset,
    endClock: stamp?.endClock ?? end?.read(row)?.clock,
  };
}

export function readTime(row: Row, parts: TimeParts): RowTime | Unreadable {
  const time = readDated(row, parts);
  if (!parts.yearless) return time;
  const { month, day } = parts.yearless;
  if (month === day) return { ...time, dayLabel: dayLabelIn(cellAt(row, day.index)) };
  return {
    ...time,
    dayLabel: dayLabel(month ? monthIn(row, month) : 0, wholeNumber(cellAt(row, day.index))),
  };
}
