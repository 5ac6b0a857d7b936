import { formatCount, type InputIssue, LIMITS } from '@powergavel/contracts';
import { fileError, printable, quote, throwIfAny } from '../messages';
import type { NumberReader } from '../table/numbers';
import type { DateOrder } from '../table/stamps';
import { cellAt, isRemark, type Row, shapeFault } from '../table/table';
import { type Column, isTotalsRow, kindOf, type Layout } from './layout';
import { readTime, type RowTime } from './row-time';
import type { TimeColumns } from './time-columns';
import { type ColumnUnit, isEnergy, megaFactor } from './units';

export const MAX_ISSUES = 1_000;
/** The blank rows of skipped hours are no periods, and are only dropped later. */
const SPARE_ROWS = 1_000;

/** A load file's rows, a list for each fact: a million objects would take several times the memory. */
export interface LoadRows {
  lines: number[];
  /** The sums of the columns in MW, and of those in MWh. NaN where a cell is empty. */
  power: number[];
  energy: number[];
  /** Empty where the file has no dates. */
  days: Record<DateOrder, number[]>;
  /** Seconds into the day, less any offset from UTC; or the period's number. Empty without times. */
  positions: number[];
  /** In seconds, where the first row gives both its ends. */
  firstDuration?: number;
  /** The issue of each row with an empty cell, by its index. */
  blanks: Map<number, InputIssue>;
  skippedLines: number[];
}

export interface RowReading {
  layout: Layout;
  times: TimeColumns;
  loads: (ColumnUnit & { column: Column })[];
  numbers: NumberReader;
}

export function tooManyPeriods(): Error {
  return fileError(`the file is past the limit of ${formatCount(LIMITS.periods)} periods`);
}

/** Totals, remarks, the header again, or a line of words where a time and a load would stand. */
function isNotData(row: Row, { layout, times }: RowReading): boolean {
  const { cells } = row;
  if (isRemark(row) || (layout.columns.length > 1 && isTotalsRow(row))) return true;
  if (layout.header?.cells.every((name, column) => name === cellAt(row, column))) return true;
  return times.main !== undefined && cells.length === 1 && /^\D*\p{L}{3}/u.test(String(cells[0]));
}

function cellIssue(row: Row, column: Column, fault: string): InputIssue {
  const cell = cellAt(row, column.index);
  const message = cell === '' ? fault : `${fault} (it is ${quote(String(cell))})`;
  return { line: row.line, field: printable(column.label), message };
}

class RowCollector {
  readonly issues: InputIssue[] = [];
  /** Some row's time is not known, so gaps cannot be told. */
  lostTimes = false;
  readonly rows: LoadRows = {
    lines: [],
    power: [],
    energy: [],
    days: { dmy: [], mdy: [] },
    positions: [],
    blanks: new Map(),
    skippedLines: [],
  };

  constructor(private readonly reading: RowReading) {}

  add(row: Row): void {
    const { layout, times } = this.reading;
    const time = times.main && readTime(row, times.parts);
    const timed = time && !('unreadable' in time);
    if (!timed && isNotData(row, this.reading)) {
      this.rows.skippedLines.push(row.line);
      return;
    }
    const fault = shapeFault(row, layout.width, layout.columns.length);
    this.lostTimes ||= fault !== undefined || (time !== undefined && !timed);
    if (fault) {
      this.issues.push({ line: row.line, field: '', message: fault });
      return;
    }
    if (timed) this.addTime(time);
    else if (time)
      this.issues.push(cellIssue(row, time.unreadable, 'must be a date, a time or a period like the others'));
    this.addLoad(row);
  }

  private addTime({ days, clock = 0, offset = 0, endClock, period }: RowTime): void {
    const { rows } = this;
    if (rows.positions.length === 0 && endClock !== undefined) rows.firstDuration = endClock - clock;
    rows.positions.push(period ?? clock - offset);
    if (days) {
      rows.days.dmy.push(days.dmy);
      rows.days.mdy.push(days.mdy);
    }
  }

  private addLoad(row: Row): void {
    const { rows, reading } = this;
    let power = 0;
    let energy = 0;
    for (const { column, unit } of reading.loads) {
      const value = reading.numbers.read(row, column.index);
      if (typeof value === 'string') {
        power = NaN;
        if (kindOf(cellAt(row, column.index)) !== 'empty') this.issues.push(cellIssue(row, column, value));
        else
          rows.blanks.set(
            rows.lines.length,
            cellIssue(row, column, 'has no value, and a gap is never filled'),
          );
      } else if (value < 0) this.issues.push(cellIssue(row, column, 'must not be negative'));
      else if (isEnergy(unit)) energy += value * megaFactor(unit);
      else power += value * megaFactor(unit);
    }
    rows.lines.push(row.line);
    rows.power.push(power);
    rows.energy.push(energy);
  }
}

export function withStopNotice(issues: InputIssue[]): InputIssue[] {
  if (issues.length < MAX_ISSUES) return issues;
  const listed = issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)).slice(0, MAX_ISSUES);
  const message = `the list stops here, at the limit of ${formatCount(MAX_ISSUES)} faults`;
  return [...listed, { line: listed[MAX_ISSUES - 1].line, field: '', message }];
}

/** Reads every row. The `issues` are faults of the loads alone, which leave the times fit to be checked. */
export function collectRows(
  data: Iterable<Row>,
  reading: RowReading,
): { rows: LoadRows; issues: InputIssue[] } {
  const collector = new RowCollector(reading);
  const { rows, issues } = collector;
  const refuse = (): void => throwIfAny(withStopNotice([...issues, ...rows.blanks.values()]));
  for (const row of data) {
    collector.add(row);
    if (rows.lines.length > LIMITS.periods + SPARE_ROWS) throw tooManyPeriods();
    if (issues.length >= MAX_ISSUES || rows.blanks.size > SPARE_ROWS) refuse();
  }
  if (collector.lostTimes) refuse();
  return { rows, issues };
}
