import type { DemandReadOptions, InputIssue } from '@powergavel/contracts';
import { linesOf, optionError, printable, quote, throwIfAny } from '../messages';
import { type DateOrder, DAY, HOUR } from '../table/stamps';
import { isSkippedTime } from './clock-changes';
import { checkContinuity, clocksMayChange, type Timeline } from './continuity';
import type { Column } from './layout';
import { type LoadRows, MAX_ISSUES } from './load-rows';
import { checkStatedLength, statedStep, stepOfPeriods, stepOfTimes, unknownLength } from './period-length';
import type { TimeParts } from './row-time';
import { countsHours, type TimeColumns } from './time-columns';

/** The periods of a load file: which rows they are, oldest first, and how long. */
export interface Periods {
  order: Int32Array;
  /** In seconds; undefined where the file does not tell. */
  step?: number;
  issues: InputIssue[];
  notes: string[];
}

const DATE_ORDERS: DateOrder[] = ['dmy', 'mdy'];
const ORDER_WORDS = { dmy: 'day first', mdy: 'month first' };

function indexesOf(list: unknown[]): Int32Array {
  return new Int32Array(list.length).map((_, index) => index);
}

/** Above zero where the values more often rise from row to row than fall. */
function trend(values: number[], counts: (index: number) => boolean = () => true): number {
  let sum = 0;
  for (let index = 1; index < values.length; index++)
    if (counts(index)) sum += Math.sign(values[index] - values[index - 1]);
  return sum;
}

/** Undoes "newest first", which some files apply to the days alone. Any other disorder is left to be named. */
function oldestFirst(days: number[], positions: number[]): Int32Array {
  const order = indexesOf(positions);
  const withinDays = trend(positions, (index) => days[index] === days[index - 1]);
  const acrossDays = trend(days) || withinDays;
  if (acrossDays < 0) order.reverse();
  if (acrossDays * withinDays >= 0 || acrossDays > 0) return order;
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && days[order[end]] === days[order[start]]) continue;
    order.subarray(start, end).reverse();
    start = end;
  }
  return order;
}

/** Without dates, a new day begins wherever the time of day starts again. */
function countDays(order: Int32Array, positions: number[]): number[] {
  const days = new Array<number>(order.length).fill(0);
  for (let at = 1; at < order.length; at++)
    days[order[at]] = days[order[at - 1]] + Number(positions[order[at]] < positions[order[at - 1]]);
  return days;
}

interface Placed {
  times: Float64Array;
  step?: number;
}

function placeByNumber(
  order: Int32Array,
  days: number[],
  rows: LoadRows,
  column: Column,
  stated?: number,
): Placed {
  const { positions } = rows;
  const first = positions.includes(0) ? 0 : 1;
  const counts = new Map<number, number>();
  for (const row of order)
    counts.set(days[row], Math.max(counts.get(days[row]) ?? 0, positions[row] - first + 1));
  const runsOn = rows.days.dmy.length === 0 && counts.size === 1;
  const hourly = countsHours(column) ? HOUR : undefined;
  const step = runsOn ? (hourly ?? stated) : stepOfPeriods([...counts.values()], column, stated);
  return {
    step,
    times: new Float64Array(order).map((row) => days[row] * DAY + (positions[row] - first) * (step ?? HOUR)),
  };
}

function placeByClock(order: Int32Array, days: number[], rows: LoadRows, stated?: number): Placed {
  const times = new Float64Array(order).map((row) => days[row] * DAY + rows.positions[row]);
  // Some files label a day's last period by its end, as 00:00, and yet give it that day's date.
  for (let at = 1; at < times.length; at++) {
    if (times[at] % DAY === 0 && times[at - 1] - times[at] >= DAY - HOUR && times[at - 1] - times[at] < DAY)
      times[at] += DAY;
  }
  const step = stepOfTimes(times, rows.firstDuration) ?? stated;
  return { times, step };
}

function kindOfTimes({ date, calendar, clock, period, withinHour }: TimeParts): Timeline['kind'] {
  if (!date && !calendar) return 'undated';
  if (clock?.absolute) return 'utc';
  return period && !withinHour ? 'numbered' : 'local';
}

/** Some publishers keep an empty row for the hour that the clocks skip. */
function rowsOfSkippedHours(order: Int32Array, times: Float64Array, { blanks }: LoadRows): Set<number> {
  return new Set(order.filter((row, at) => blanks.has(row) && isSkippedTime(times[at])));
}

function periodsOn(dated: number[], rows: LoadRows, { parts, main }: TimeColumns, stated?: number): Periods {
  const order = oldestFirst(dated, rows.positions);
  const days = dated.length > 0 ? dated : countDays(order, rows.positions);
  const { times, step } =
    parts.period && !parts.withinHour
      ? placeByNumber(order, days, rows, parts.period, stated)
      : placeByClock(order, days, rows, stated);
  const kind = kindOfTimes(parts);
  const skipped = clocksMayChange(kind) ? rowsOfSkippedHours(order, times, rows) : new Set<number>();
  const isKept = (_: number, at: number): boolean => !skipped.has(order[at]);
  const kept = skipped.size > 0 ? order.filter(isKept) : order;
  const { issues, notes } = checkContinuity({
    times: skipped.size > 0 ? times.filter(isKept) : times,
    lines: kept.map((row) => rows.lines[row]),
    step: step ?? HOUR,
    kind,
    field: printable(main?.label ?? ''),
  });
  if (order[0] > order[order.length - 1])
    notes.push('The file has its newest rows first; the series has the oldest first.');
  if (skipped.size > 0) {
    const lines = linesOf([...skipped].map((row) => rows.lines[row]));
    notes.push(`The empty rows of the hour that the clocks skip were left out: ${lines}.`);
  }
  return { order: kept, step, issues, notes };
}

/** The orders under which every date exists. Where neither will do, the dates that spoil the better one are named. */
function possibleOrders({ days, lines }: LoadRows, field: string, chosen?: DateOrder): DateOrder[] {
  const readings = (chosen ? [chosen] : DATE_ORDERS).map((order) => ({
    order,
    bad: lines.filter((_, row) => Number.isNaN(days[order][row])),
  }));
  const possible = readings.filter(({ bad }) => bad.length === 0).map(({ order }) => order);
  const { order, bad } = readings.reduce((best, next) => (next.bad.length < best.bad.length ? next : best));
  const message = `is not a date with the ${ORDER_WORDS[order]}`;
  throwIfAny(bad.slice(0, MAX_ISSUES).map((line) => ({ line, field, message })));
  return days.dmy.every((day, row) => day === days.mdy[row]) ? possible.slice(0, 1) : possible;
}

/** 01/02/2024 is settled by a later date, or else by which reading leaves no gap between the days. */
function periodsByDate(rows: LoadRows, columns: TimeColumns, stated?: number, chosen?: DateOrder): Periods {
  const orders = possibleOrders(rows, printable(columns.main?.label ?? ''), chosen);
  const readings = orders.map((order) => periodsOn(rows.days[order], rows, columns, stated));
  if (readings.length === 1) return readings[0];
  const best = Number(readings[1].issues.length < readings[0].issues.length);
  const { step = HOUR, issues, notes } = readings[best];
  if (step >= DAY && issues.length === 0)
    throw optionError(
      'dateOrder',
      'the dates could have the day or the month first',
      DATE_ORDERS,
      rows.lines[0],
    );
  if (readings[0].issues.length !== readings[1].issues.length)
    notes.push(
      `The dates were read with the ${ORDER_WORDS[orders[best]]}, as only then do the days follow on.`,
    );
  return readings[best];
}

function untimedPeriods(rows: LoadRows, unknown?: Column, periodHours?: number): Periods {
  const periods = { order: indexesOf(rows.lines), issues: [], notes: [] };
  if (!unknown) return periods;
  const cause = `the times in ${quote(unknown.label)}, such as ${quote(String(unknown.sample[0]))}, are in a form that is not known`;
  if (periodHours === undefined) throw unknownLength(cause);
  return { ...periods, notes: [`The rows were taken in their order and not checked for gaps: ${cause}.`] };
}

export function findPeriods(rows: LoadRows, columns: TimeColumns, options: DemandReadOptions): Periods {
  if (!columns.main) return untimedPeriods(rows, columns.unknown, options.periodHours);
  const stated = statedStep(options.periodHours);
  const periods = periodsByDate(rows, columns, stated, options.dateOrder);
  if (periods.step !== undefined && periods.issues.length === 0)
    checkStatedLength(periods.step, options.periodHours);
  return periods;
}
