import { wholeNumber } from '../table/numbers';
import {
  certainDay,
  dayNumber,
  type Days,
  HOUR,
  monthNumber,
  parseNumericStamp,
  parseStamp,
  type Stamp,
} from '../table/stamps';
import { type Cell, cellAt, type Row } from '../table/table';
import type { Column } from './layout';

/** When a row's period is, as far as the file says: a time of day, or a numbered period, or neither. */
export interface RowTime extends Stamp {
  period?: number;
}

export interface TimeColumns {
  /** Every column that tells the time, used or not. None of them is a load. */
  all: Set<Column>;
  /** The column that an error about time names; undefined where the file has no times. */
  main?: Column;
  /** The column that numbers the periods, where the file has no time of day. */
  period?: Column;
  utc: boolean;
  /** The row's time, or else the column that cannot be read. */
  read(row: Row): RowTime | Column;
}

const TIME_WORD =
  /date|datum|time|zeit|stamp|\b(day|tag|start|end|from|to|von|bis|utc|fecha|data|epoch|ts)\b/;
const END_WORD = /\b(end|ende|ending|to|bis|until|fin|stop)\b|endtime|enddate/;
const BOOKKEEPING_WORD = /publi|creat|updat|modif|issued|export|retriev/;
const PART_NAMES = {
  year: /^(year|yr|yyyy|jahr|année|año)$/,
  month: /^(month|mon|mm|monat|mois|mes)$/,
  day: /^(day|dd|tag|jour|día|day of month)$/,
  minute: /^(minutes?|min)$/,
};
const HOUR_NAME =
  /^((delivery|trading|trade|opr|operating|local) )?(hours?|hr|he|h|stunde|heure|hora|ora|uur)( ?(ending|end|beginning|of day|number|no))?( (\d+ \d+|[a-z]{1,2}[sdpe]?t|utc))?$/;
const PERIOD_NAME =
  /^((settlement|trading|delivery|time|dispatch) ?)?(period|periode|periodo|interval|sp|ptu|isp|slot|block|step|half hour|hh|quarter hour|t|snapshot)( ?(id|no|number|index))?( \d+ \d+)?$/;
/** A count of rows tells nothing that the rows do not, and a calendar's other parts nothing that the date does not. */
const IDLE_NAME =
  /^(|index|id|no|nr|n|row|unnamed \d+|week|weekday|day of (week|year)|quarter|season|dst( flag)?)$/;
const CACHED_STAMPS = 4_000;

export function countsHours(column: Column): boolean {
  return HOUR_NAME.test(column.words);
}

/** "HE02", and the "2*" or "02X" of an hour that repeats, are hour 2. */
function periodNumber(cell: Cell): number {
  const number = wholeNumber(cell);
  return Number.isNaN(number) ? Number(/^(?:HE? ?)?(\d\d?) ?[*ABX]?$/i.exec(String(cell))?.[1]) : number;
}

function mostly(column: Column, test: (cell: Cell) => boolean): boolean {
  return column.sample.length > 0 && column.sample.filter(test).length * 2 >= column.sample.length;
}

interface StampColumn {
  column: Column;
  hasDate: boolean;
  hasClock: boolean;
  absolute: boolean;
  read(row: Row): Stamp | undefined;
}

function stampColumn(column: Column): StampColumn | undefined {
  const numeric = column.kind !== 'stamp';
  if (numeric && (!TIME_WORD.test(column.words) || /load|demand|\b[kmg]wh?\b/.test(column.words)))
    return undefined;
  const parse = numeric ? parseNumericStamp : parseStamp;
  if (!mostly(column, (cell) => parse(String(cell)) !== undefined)) return undefined;
  const stamps = column.sample.flatMap((cell) => parse(String(cell)) ?? []);
  const hasDate = stamps.filter((stamp) => stamp.days).length * 2 >= stamps.length;
  // Midnight on every row is how some programs write a plain date.
  const hasClock = stamps.some((stamp) => (hasDate ? stamp.clock : stamp.clock !== undefined));
  const cache = new Map<Cell, Stamp | undefined>();
  const read = (row: Row): Stamp | undefined => {
    const cell = cellAt(row, column.index);
    if (hasDate && hasClock) return parse(String(cell));
    if (cache.size > CACHED_STAMPS) cache.clear();
    if (!cache.has(cell)) cache.set(cell, parse(String(cell)));
    return cache.get(cell);
  };
  const absolute = stamps[0].offset !== undefined || (/\b(utc|gmt)\b/.test(column.words) && hasClock);
  return { column, hasDate, hasClock, absolute, read };
}

/** UTC before local time, and a period's start before its end. */
function byPreference(a: StampColumn, b: StampColumn): number {
  const rank = ({ column, absolute }: StampColumn): number =>
    4 * Number(BOOKKEEPING_WORD.test(column.words)) +
    2 * Number(END_WORD.test(column.words)) +
    Number(!absolute);
  return rank(a) - rank(b);
}

interface Parts {
  date?: StampColumn;
  clock?: StampColumn;
  end?: StampColumn;
  calendar?: [year: Column, month: Column, day: Column];
  period?: Column;
  minute?: Column;
}

function readCalendar(row: Row, [year, month, day]: NonNullable<Parts['calendar']>): Days | Column {
  const years = wholeNumber(cellAt(row, year.index));
  if (!(years >= 1000 && years <= 9999)) return year;
  const monthCell = cellAt(row, month.index);
  const months = wholeNumber(monthCell) || monthNumber(String(monthCell));
  if (!(months >= 1 && months <= 12)) return month;
  const days = dayNumber(years, months, wholeNumber(cellAt(row, day.index)));
  return Number.isNaN(days) ? day : certainDay(days);
}

function readTime(row: Row, { date, clock, end, calendar, period, minute }: Parts): RowTime | Column {
  const time: RowTime = {
    days: undefined,
    clock: undefined,
    offset: undefined,
    endClock: undefined,
    period: undefined,
  };
  const dateStamp = date?.read(row);
  if (date && !dateStamp?.days) return date.column;
  const days = calendar ? readCalendar(row, calendar) : dateStamp?.days;
  if (days && 'index' in days) return days;
  time.days = days;
  const clockStamp = clock && clock !== date ? clock.read(row) : dateStamp;
  if (clock && clock !== date && clockStamp?.clock === undefined) return clock.column;
  if (!period) {
    time.clock = clockStamp?.clock ?? 0;
    time.offset = clockStamp?.offset;
    time.endClock = clockStamp?.endClock ?? end?.read(row)?.clock;
    return time;
  }
  const number = periodNumber(cellAt(row, period.index));
  if (Number.isNaN(number)) return period;
  if (!minute) time.period = number;
  else {
    const minutes = wholeNumber(cellAt(row, minute.index));
    if (!(minutes <= 60)) return minute;
    time.clock = number * HOUR + minutes * 60;
  }
  return time;
}

/** Finds how the table tells the time: one column, date and time, start and end, date and period, or not at all. */
export function findTimeColumns(columns: Column[]): TimeColumns {
  const stamps = columns.flatMap((column) => stampColumn(column) ?? []).sort(byPreference);
  const named = (name: RegExp): Column | undefined =>
    columns.find((column) => name.test(column.words) && !stamps.some((stamp) => stamp.column === column));
  const [year, month, day, minute] = Object.values(PART_NAMES).map(named);
  const counters = columns.filter(
    (column) =>
      (countsHours(column) || PERIOD_NAME.test(column.words) || column.words === 'time') &&
      mostly(column, (cell) => !Number.isNaN(periodNumber(cell))),
  );

  const usable = stamps.filter(({ column }) => !BOOKKEEPING_WORD.test(column.words) || stamps.length === 1);
  const date =
    usable.find((stamp) => stamp.hasDate && stamp.hasClock) ?? usable.find((stamp) => stamp.hasDate);
  const clock = date?.hasClock ? date : usable.find((stamp) => stamp.hasClock && !stamp.hasDate);
  const end = usable.find(
    (stamp) =>
      stamp !== clock &&
      stamp.hasClock &&
      END_WORD.test(stamp.column.words) &&
      stamp.absolute === clock?.absolute,
  );
  const calendar: Parts['calendar'] = !date && year && month && day ? [year, month, day] : undefined;
  // Of an hour and a period, the period is the finer.
  const period = clock ? undefined : (counters.find((column) => !countsHours(column)) ?? counters[0]);
  const parts: Parts = {
    date,
    clock,
    end,
    calendar,
    period,
    minute: period && countsHours(period) ? minute : undefined,
  };

  const idle = columns.filter((column) => IDLE_NAME.test(column.words) && isIdle(column));
  const all = [...stamps.map(({ column }) => column), ...counters, ...idle, year, month, day, minute];
  return {
    all: new Set(all.filter((column) => column !== undefined)),
    main: clock?.column ?? period ?? date?.column ?? calendar?.[2],
    period: parts.minute ? undefined : period,
    utc: clock?.absolute ?? false,
    read: (row) => readTime(row, parts),
  };
}

/** A column without a header is idle only if it counts the rows. */
function isIdle({ header, sample }: Column): boolean {
  if (header !== '') return true;
  return (
    sample.length > 2 &&
    sample.every((cell, index) => wholeNumber(cell) === wholeNumber(sample[0]) + index) &&
    wholeNumber(sample[0]) <= 1
  );
}
