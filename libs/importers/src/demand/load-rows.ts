import { formatCount, type InputIssue, LIMITS } from '@powergavel/contracts';
import { fileError, printable, throwIfAny } from '../messages';
import type { NumberReader } from '../table/numbers';
import type { DateOrder } from '../table/stamps';
import { cellAt, isRemark, type Row, shapeFault } from '../table/table';
import { type Column, isTotalsRow, type Layout } from './layout';
import { faultIssues, type LoadFault, loadFault, MAX_ISSUES, withCell, withStopNotice } from './load-faults';
import { readTime, type RowTime, type Unreadable } from './row-time';
import type { TimeColumns } from './time-columns';
import { type ColumnUnit, columnUnit, scaleOf } from './units';
import { ZONE_NAME } from './vocabulary';

/** The blank rows of skipped hours are no periods, and are only dropped later. */
const SPARE_ROWS = 1_000;
/** A column with more different cells than this names no zones. */
const MAX_LABELS = 2_000;
const [MAX_OFFSETS, MAX_FOOTNOTES] = [4, 20];

/** The cells of a column that may tell zones apart, each as its place in `names`. */
export interface Labels {
  column: Column;
  names: Map<string, number>;
  ofRow: number[];
}

/** A load file's rows, a list for each fact: a million objects would take several times the memory. */
export interface LoadRows {
  lines: number[];
  /** The sums of the columns in MW, and of those in MWh. */
  power: number[];
  energy: number[];
  /** Empty without a column of spinning reserve. NaN where its cell is no number of MW. */
  reserve: number[];
  /** Empty where the file has no dates. */
  days: Record<DateOrder, number[]>;
  /** Empty but in a file that has days and no years. */
  dayLabels: number[];
  /** Seconds into the day, less any offset from UTC; or the period's number. Empty without times. */
  positions: number[];
  /** In seconds, where the first row gives both its ends. */
  firstDuration?: number;
  /** The offsets from UTC that the times have; 0 for those with none. */
  offsets: Set<number>;
  /** By the row's index. */
  faults: Map<number, LoadFault>;
  labels: Labels[];
}

export type ValueColumn = ColumnUnit & { column: Column };

export interface RowReading {
  layout: Layout;
  times: TimeColumns;
  loads: ValueColumn[];
  reserve?: ValueColumn;
  /** Gives each row's unit, where the loads' headers and the option do not. */
  unitColumn?: Column;
  labelled: Column[];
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
  return (
    times.main !== undefined && cells.length === 1 && /^\D*\p{L}{3}|^\D*\p{L}{2}[:：]/u.test(String(cells[0]))
  );
}

class RowCollector {
  /** Of rows whose time or shape is wrong, so that gaps cannot be told. */
  readonly issues: InputIssue[] = [];
  readonly skippedLines: number[] = [];
  readonly footnotes: string[] = [];
  readonly rows: LoadRows;
  private readonly knownFaults = new Map<string, LoadFault>();
  private readonly scales = new Map<string, ReturnType<typeof scaleOf>>();
  private readonly columnScales: ReturnType<typeof scaleOf>[];
  private lastDated?: Row;

  constructor(private readonly reading: RowReading) {
    const labels = reading.labelled.map((column) => ({ column, names: new Map(), ofRow: [] }));
    const days = { dmy: [], mdy: [] };
    this.rows = {
      lines: [],
      power: [],
      energy: [],
      reserve: [],
      days,
      dayLabels: [],
      positions: [],
      offsets: new Set(),
      faults: new Map(),
      labels,
    };
    this.columnScales = reading.loads.map(({ unit }) => scaleOf(unit));
  }

  /** Merged cells leave a date on the first row of its day alone. A wrong date would show as a repeated time. */
  private timeOf(row: Row): RowTime | Unreadable {
    const { parts } = this.reading.times;
    const time = readTime(row, parts);
    if (!('unreadable' in time)) {
      this.lastDated = row;
      return time;
    }
    const { date, clock, period } = parts;
    const { index } = time.unreadable;
    const merged =
      index === date?.column.index && cellAt(row, index) === '' && (period ?? clock ?? date) !== date;
    if (!merged || !this.lastDated || index >= row.cells.length) return time;
    return readTime({ ...row, cells: row.cells.with(index, cellAt(this.lastDated, index)) }, parts);
  }

  add(row: Row): void {
    const { layout, times, loads } = this.reading;
    const time = times.main && this.timeOf(row);
    const timed = time && !('unreadable' in time);
    if (!timed && isNotData(row, this.reading)) {
      this.skippedLines.push(row.line);
      if (row.cells.length === 1 && this.footnotes.length < MAX_FOOTNOTES)
        this.footnotes.push(String(row.cells[0]));
      return;
    }
    // A period that is not yet metered may have its time and nothing after it.
    const onlyTime = timed && row.cells.length <= loads[0].column.index;
    const fault = shapeFault(row, onlyTime ? 0 : layout.width, layout.columns.length);
    if (fault) this.issues.push({ line: row.line, field: '', message: fault });
    else if (time && !timed) {
      const { label, index } = time.unreadable;
      const message = withCell(
        'must be a date, a time or a period like the others',
        String(cellAt(row, index)),
      );
      this.issues.push({ line: row.line, field: printable(label), message });
    } else {
      if (timed) this.addTime(time);
      this.addLoad(row);
      this.addLabels(row);
    }
  }

  private addTime({ days, clock = 0, offset = 0, endClock, period, dayLabel }: RowTime): void {
    const { rows } = this;
    if (rows.positions.length === 0 && endClock !== undefined) rows.firstDuration = endClock - clock;
    rows.positions.push(period ?? clock - offset);
    if (rows.offsets.size < MAX_OFFSETS) rows.offsets.add(offset);
    if (dayLabel !== undefined) rows.dayLabels.push(dayLabel);
    if (days) {
      rows.days.dmy.push(days.dmy);
      rows.days.mdy.push(days.mdy);
    }
  }

  private scaleIn(row: Row, load: number): ReturnType<typeof scaleOf> {
    const { unitColumn } = this.reading;
    const text = unitColumn ? String(cellAt(row, unitColumn.index)) : '';
    if (text === '') return this.columnScales[load];
    const scale = this.scales.get(text) ?? scaleOf(columnUnit(`(${text})`, []).unit);
    if (this.scales.size < MAX_LABELS) this.scales.set(text, scale);
    return scale;
  }

  private addFault(row: Row, column: Column, read: number | string): void {
    const { rows, knownFaults } = this;
    const text = String(cellAt(row, column.index));
    // Past the faults that can be listed, one stands for all of its kind.
    const key = `${column.index} ${knownFaults.size > MAX_ISSUES && /\d/.test(text) ? '0' : text}`;
    const fault = knownFaults.get(key) ?? loadFault(column, text, read);
    if (knownFaults.size <= 2 * MAX_ISSUES) knownFaults.set(key, fault);
    if (rows.faults.get(rows.lines.length)?.kind !== 'bad') rows.faults.set(rows.lines.length, fault);
  }

  private addLoad(row: Row): void {
    const { rows, reading } = this;
    const { loads, reserve, numbers } = reading;
    let power = 0;
    let energy = 0;
    for (let load = 0; load < loads.length; load++) {
      const value = numbers.read(row, loads[load].column.index);
      if (typeof value === 'string' || value < 0) {
        this.addFault(row, loads[load].column, value);
        continue;
      }
      const { factor, perPeriod } = this.scaleIn(row, load);
      if (perPeriod) energy += value * factor;
      else power += value * factor;
    }
    if (reserve) {
      const value = numbers.read(row, reserve.column.index);
      rows.reserve.push(typeof value === 'number' && value >= 0 ? value * reserve.unit.mega : NaN);
    }
    rows.lines.push(row.line);
    rows.power.push(power);
    rows.energy.push(energy);
  }

  private addLabels(row: Row): void {
    for (const labels of this.rows.labels) {
      const { column, names, ofRow } = labels;
      const name = String(cellAt(row, column.index));
      // Merged cells leave a zone's name on its first row alone.
      if (name === '' && ofRow.length > 0 && ZONE_NAME.test(column.words)) {
        ofRow.push(ofRow[ofRow.length - 1]);
        continue;
      }
      if (!names.has(name)) names.set(name, names.size);
      ofRow.push(names.get(name) as number);
      if (names.size > MAX_LABELS) this.rows.labels = this.rows.labels.filter((other) => other !== labels);
    }
  }
}

/** Reads every row. Faults of the loads are kept for later: they may be in a tail or a zone that is left out. */
export function collectRows(
  data: Iterable<Row>,
  reading: RowReading,
): { rows: LoadRows; skippedLines: number[]; footnotes: string[] } {
  const collector = new RowCollector(reading);
  const { rows, issues, skippedLines, footnotes } = collector;
  for (const row of data) {
    collector.add(row);
    if (rows.lines.length > LIMITS.periods + SPARE_ROWS) throw tooManyPeriods();
    if (issues.length >= MAX_ISSUES) break;
  }
  if (issues.length > 0) throwIfAny(withStopNotice([...issues, ...faultIssues(rows, rows.faults.keys())]));
  return { rows, skippedLines, footnotes };
}
