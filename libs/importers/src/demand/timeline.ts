import type { DemandReadOptions, InputIssue } from '@powergavel/contracts';
import { linesOf, optionError, printable, quote, throwIfAny } from '../messages';
import { type DateOrder, DAY, HOUR } from '../table/stamps';
import { endsShortDay, isSkippedTime } from './clock-changes';
import { checkContinuity, clocksMayChange, type Timeline } from './continuity';
import type { Column } from './layout';
import { MAX_ISSUES } from './load-faults';
import type { LoadRows } from './load-rows';
import { countDays, indexesOf, oldestFirst, sortedBy, withLateMidnights } from './ordering';
import { checkStatedLength, statedStep, unknownLength } from './period-length';
import { type Arrangement, placeByClock, placeByNumber } from './placing';
import type { TimeParts } from './row-time';
import { type Start, startOf } from './start';
import type { TimeColumns } from './time-columns';
import { disorderedDays } from './yearless-days';

/** The periods of a load file: which rows they are, oldest first, and how long. */
export interface Periods {
  order: Int32Array;
  /** In seconds; undefined where the file does not tell. */
  step?: number;
  /** The first period's time as the file has it, by which zones are matched. */
  first?: number;
  start: Start;
  /** On whether the times were taken as starts or as ends. */
  edgeNotes?: string[];
  issues: InputIssue[];
  notes: string[];
}

const DATE_ORDERS: DateOrder[] = ['dmy', 'mdy'];
const ORDER_WORDS = { dmy: 'day first', mdy: 'month first' };

function kindOfTimes({ date, calendar, clock, period, withinHour }: TimeParts): Timeline['kind'] {
  if (!date && !calendar) return 'undated';
  if (clock?.absolute) return 'utc';
  return period && !withinHour ? 'numbered' : 'local';
}

/** Some publishers keep an empty row for the hour that the clocks skip, or for the last numbers of that day. */
function rowsOfSkippedHours(
  order: Int32Array,
  times: Float64Array,
  { faults }: LoadRows,
  kind: Timeline['kind'],
): Set<number> {
  if (!clocksMayChange(kind) || faults.size === 0) return new Set();
  const last = order.findLastIndex((row) => !faults.has(row));
  const isSkipped = (time: number): boolean =>
    isSkippedTime(time) || (kind === 'numbered' && endsShortDay(time));
  const blanks = Array.from(order.keys()).filter(
    (at) => at < last && faults.get(order[at])?.kind === 'blank',
  );
  // With this many the file is refused in any case, and the clocks need not be asked of each.
  return new Set(
    blanks
      .slice(0, 10 * MAX_ISSUES)
      .filter((at) => isSkipped(times[at]))
      .map((at) => order[at]),
  );
}

function periodsIn(
  arranged: Arrangement,
  rows: LoadRows,
  { parts, main }: TimeColumns,
  options: DemandReadOptions,
): Periods {
  const { order } = arranged;
  const { period, withinHour } = parts;
  const stated = statedStep(options.periodHours);
  const {
    times,
    step,
    lead,
    notes: edgeNotes,
  } = period && !withinHour
    ? placeByNumber(arranged, rows, { ...parts, period }, stated)
    : placeByClock(arranged, rows, parts, stated, options.times);
  const kind = kindOfTimes(parts);
  const skipped = rowsOfSkippedHours(order, times, rows, kind);
  const isKept = (_: number, at: number): boolean => !skipped.has(order[at]);
  const kept = skipped.size > 0 ? order.filter(isKept) : order;
  const timeline: Timeline = {
    times: skipped.size > 0 ? times.filter(isKept) : times,
    lines: kept.map((row) => rows.lines[row]),
    step: step ?? HOUR,
    kind,
    field: printable(main?.label ?? ''),
  };
  const { issues, notes } = checkContinuity(timeline, options.timeZone);
  if (skipped.size > 0) {
    const lines = linesOf([...new Set([...skipped].map((row) => rows.lines[row]))]);
    notes.push(`The empty cells of the hour that the clocks skip were left out: ${lines}.`);
  }
  const start =
    issues.length === 0
      ? startOf(timeline, parts, { lead, day: arranged.days[order[0]] }, options.timeZone)
      : {};
  return { order: kept, step, first: times[0], start, issues, notes, edgeNotes };
}

/** The file's own order is tried first, since only it tells the two passes through a repeated hour apart. */
function periodsOn(
  dated: number[],
  rows: LoadRows,
  columns: TimeColumns,
  options: DemandReadOptions,
): Periods {
  const order = oldestFirst(dated, rows.positions);
  const positions =
    columns.parts.clock && dated.length > 0
      ? withLateMidnights(order, dated, rows.positions)
      : rows.positions;
  const days = dated.length > 0 ? dated : countDays(order, positions);
  const asGiven = periodsIn({ order, days, positions }, rows, columns, options);
  if (order[0] > order[order.length - 1])
    asGiven.notes.push('The file has its newest rows first; the series has the oldest first.');
  if (asGiven.issues.length === 0) return asGiven;
  const oneDay = dated.length > 0 ? dated : days.fill(0);
  const sorted = sortedBy(new Float64Array(positions).map((position, row) => oneDay[row] * DAY + position));
  if (sorted.every((row, at) => row === order[at])) return asGiven;
  const byTime = periodsIn({ order: sorted, days: oneDay, positions }, rows, columns, options);
  const repeated = byTime.notes.length > 0 ? " Of two rows with one time, the file's order was kept." : '';
  byTime.notes.push(`The rows were not in the order of time, and were sorted.${repeated}`);
  return dated.length > 0 || byTime.issues.length === 0 ? byTime : asGiven;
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
function periodsByDate(rows: LoadRows, columns: TimeColumns, options: DemandReadOptions): Periods {
  const orders = possibleOrders(rows, printable(columns.main?.label ?? ''), options.dateOrder);
  const readings = orders.map((order) => periodsOn(rows.days[order], rows, columns, options));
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
  // Within one day either reading gives the same series, but not the same start.
  if (readings[0].issues.length === readings[1].issues.length) return { ...readings[best], start: {} };
  notes.push(
    `The dates were read with the ${ORDER_WORDS[orders[best]]}, as only then do the days follow on.`,
  );
  return readings[best];
}

function untimedPeriods(rows: LoadRows, unknown?: Column, periodHours?: number): Periods {
  const periods = { order: indexesOf(rows.lines), start: {}, issues: [], notes: [] };
  if (!unknown) return periods;
  const [first] = unknown.sample;
  const fault = /^\d{1,4}$/.test(String(first)) ? 'are no whole dates' : 'are in a form that is not known';
  const cause = `the times in ${quote(unknown.label)}, such as ${quote(String(first))}, ${fault}`;
  if (periodHours === undefined) throw unknownLength(cause);
  return { ...periods, notes: [`The rows were taken in their order and not checked for gaps: ${cause}.`] };
}

export function findPeriods(rows: LoadRows, columns: TimeColumns, options: DemandReadOptions): Periods {
  if (!columns.main) return untimedPeriods(rows, columns.unknown, options.periodHours);
  const disordered = disorderedDays(rows.dayLabels, columns.parts.yearless?.month !== undefined);
  const periods =
    disordered.length > 0
      ? periodsOn(disordered, rows, columns, options)
      : periodsByDate(rows, columns, options);
  if (periods.step !== undefined && periods.issues.length === 0)
    checkStatedLength(periods.step, options.periodHours);
  return periods;
}
