import { HOUR } from '../table/stamps';
import { type Column, mostly } from './layout';
import { MAX_PERIODS_IN_A_DAY, periodNumber, type TimeParts } from './row-time';
import { type StampColumn, stampColumns } from './stamp-columns';
import { CALENDAR_NAMES, HOUR_WORD, TIME_WORD } from './vocabulary';
import { dayLabelIn } from './yearless-days';

export interface TimeColumns {
  parts: TimeParts;
  /** Every column that tells the time, used or not. None of them is a load. */
  all: Set<Column>;
  /** The column that an error about time names; undefined where the file has no times. */
  main?: Column;
  /** In a file without times, a column that seems to hold them in a form that is not known. */
  unknown?: Column;
  notes?: string[];
}

const MINUTE_NAME = /^(minut(e|es|o|a)|min|分)$/;
const HOUR_NAME = new RegExp(
  `^((delivery|trading|trade|opr|operating|local) )?(${HOUR_WORD})( ?(ending|end|beginning|of day|number|no))?( (\\d+ \\d+|[a-z]{1,2}t|utc|he))?$`,
);
const PERIOD_NAME =
  /^((settlement|trading|delivery|opr|time|dispatch) ?)?(period[eo]?|interval|sp|ptu|isp|slot|block|step|half hour|hh|quarter hour|t|time|snapshot|período|période|コマ|時刻コード|时段|時刻|時間|时间|시간)( ?(id|no|number|index))?( \d+ \d+|( \d+){1,2} (h|min))?$/;
/** Parts of the calendar that the date already gives. */
const IDLE_NAME = /^(week|weekday|day of (week|year)|quarter|season|dst( flag)?)$/;
/** A column of these names may count the rows, or be the load of Norway or the north. */
const ROW_COUNT_NAME = /^(|index|id|no|nr|n|row|unnamed \d+)$/;

export function countsHours(column: Column): boolean {
  return HOUR_NAME.test(column.words);
}

/** Whether nearly every row is one more, or one less, than the row before. */
function counts({ sample }: Column): boolean {
  const steps = sample.slice(1).map((cell, index) => periodNumber(cell) - periodNumber(sample[index]));
  return (
    steps.length >= 2 &&
    [1, -1].some((by) => steps.filter((step) => step === by).length >= 0.8 * steps.length)
  );
}

function isCounter(column: Column): boolean {
  if (!countsHours(column) && !PERIOD_NAME.test(column.words)) return false;
  return mostly(column, (cell) => periodNumber(cell) <= MAX_PERIODS_IN_A_DAY) || counts(column);
}

function stampParts(stamps: StampColumn[]): TimeParts {
  const usable = stamps.length > 1 ? stamps.filter((stamp) => !stamp.isBookkeeping) : stamps;
  const dates = usable.filter((stamp) => stamp.hasDate);
  const date = dates.find((stamp) => stamp.hasClock) ?? dates.at(0);
  const clock = date?.hasClock ? date : usable.find((stamp) => stamp.hasClock);
  const end = usable.find(
    (stamp) => stamp !== clock && stamp.isEnd && stamp.hasClock && stamp.absolute === clock?.absolute,
  );
  return { date, clock, end };
}

/** An hour may come with its minute, or with the number of an interval within it. */
function periodParts(counters: Column[], minute?: Column): TimeParts {
  const hour = counters.find(countsHours);
  const finer = counters.find((column) => !countsHours(column));
  if (hour && minute && !finer)
    return { period: hour, withinHour: { column: minute, first: 0, seconds: 60 } };
  if (!hour || !finer) return { period: hour ?? finer };
  const numbers = finer.sample.map(periodNumber);
  const intervals = Math.max(...numbers);
  const restarts = new Set(numbers).size < numbers.length && [2, 4, 6, 12].includes(intervals);
  if (intervals === 0) return { period: hour };
  return restarts
    ? { period: hour, withinHour: { column: finer, first: 1, seconds: HOUR / intervals } }
    : { period: finer };
}

/** Beside dates that recur, a column that counts is the period, whatever its language. */
function counterByContent(columns: Column[], date?: StampColumn): Column[] {
  const recurs = date !== undefined && new Set(date.column.sample).size * 2 < date.column.sample.length;
  // Without a header, only beginning again tells a day's periods from a count of the rows.
  const numbersPeriods = ({ words, sample }: Column): boolean =>
    !ROW_COUNT_NAME.test(words) || (words === '' && new Set(sample).size < sample.length);
  return recurs && columns.length > 1
    ? columns.filter((column) => counts(column) && numbersPeriods(column)).slice(0, 1)
    : [];
}

function looksTimed(column: Column): boolean {
  const holdsTimes = (): boolean =>
    mostly(column, (cell) => /\d[-:/.]\d|^(19|20)\d\d[01]\d[0-3]\d{3}/.test(String(cell)));
  return column.kind === 'text' && (TIME_WORD.test(column.words) || holdsTimes());
}

/** A day or a month that is another on every row shows that the rows are no hours. */
function changesEachRow(column?: Column): boolean {
  const { sample = [] } = column ?? {};
  return sample.length > 2 && sample.every((cell, row) => cell !== sample[row - 1]);
}

/** Finds how a table tells the time: in one column, by date and time, start and end, date and period, or not at all. */
export function findTimeColumns(columns: Column[]): TimeColumns {
  const stamps = stampColumns(columns, countsHours);
  const rest = columns.filter((column) => !stamps.some((stamp) => stamp.column === column));
  const named = (name: RegExp): Column | undefined => rest.find((column) => name.test(column.words));
  const [year, month, day] = CALENDAR_NAMES.map(named);
  const minute = named(MINUTE_NAME);
  const { date, clock, end } = stampParts(stamps);
  const counters = rest.filter(isCounter);
  if (counters.length === 0 && !clock) counters.push(...counterByContent(rest, date));

  const calendar: TimeParts['calendar'] = !date && year && month && day ? [year, month, day] : undefined;
  const both = rest.find(
    ({ kind, sample }) => kind === 'text' && sample.every((cell) => dayLabelIn(cell) > 0),
  );
  const yearless = date || calendar ? undefined : both ? { month: both, day: both } : day && { month, day };
  const parts: TimeParts = {
    date,
    calendar,
    yearless,
    clock,
    end,
    ...(clock ? {} : periodParts(counters, minute)),
  };
  const idle = rest.filter(
    (column) =>
      IDLE_NAME.test(column.words) ||
      (ROW_COUNT_NAME.test(column.words) && rest.length > 1 && counts(column)),
  );
  const all = [...stamps.map(({ column }) => column), ...counters, ...idle, year, month, day, minute];
  const main = clock?.column ?? parts.period ?? date?.column ?? calendar?.[2];
  return {
    parts,
    all: new Set(all.filter((column) => column !== undefined)),
    main,
    unknown: main ? undefined : (minute ?? rest.find(looksTimed) ?? [day, month, year].find(changesEachRow)),
  };
}
