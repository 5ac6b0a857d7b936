import {
  type DemandReadOptions,
  formatCount,
  type ImportedDemand,
  type InputIssue,
  LIMITS,
} from '@powergavel/contracts';
import { fileError, linesOf, listOf, printable, quote, throwIfAny } from '../messages';
import { openSource } from '../source';
import { NumberReader } from '../table/numbers';
import { HOUR } from '../table/stamps';
import { headOf, rowsAfter, type Table } from '../table/table';
import { jsonDemand } from './json-demand';
import { findLayout, type Layout } from './layout';
import { chooseLoadColumns } from './load-columns';
import {
  collectRows,
  type LoadRows,
  MAX_ISSUES,
  type RowReading,
  tooManyPeriods,
  withStopNotice,
} from './load-rows';
import { periodHoursOf } from './period-length';
import { findTimeColumns } from './time-columns';
import { findPeriods } from './timeline';
import { columnUnit, unitNotes, withoutNoise } from './units';

/** A sheet of a workbook is a load's if it has times and numbers, or a column that is named for a load. */
function holdsLoad(table: Table): boolean {
  const columns = findLayout(headOf(table))?.columns ?? [];
  const times = findTimeColumns(columns);
  return columns.some(
    (column) =>
      column.kind === 'number' &&
      !times.all.has(column) &&
      (times.main ? column.sample.length > 1 : /^(load|demand)/.test(column.words)),
  );
}

function planReading(table: Table, options: DemandReadOptions): RowReading {
  const layout = findLayout(headOf(table));
  if (!layout) throw fileError('the file holds no rows of numbers');
  const times = findTimeColumns(layout.columns);
  const others = layout.columns.filter((column) => !times.all.has(column));
  const chosen = chooseLoadColumns(others, options.column);
  const numeric = others.filter((column) => column.kind === 'number' || chosen.includes(column));
  const names = new Map(numeric.map(({ index, label }) => [index, quote(label)]));
  return {
    layout,
    times,
    loads: chosen.map((column) => ({ column, ...columnUnit(column.header, layout.unit, options.unit) })),
    numbers: new NumberReader({ table, headerLine: layout.lastHeaderLine, names, decimal: options.decimal }),
  };
}

/** In a file without times, a blank line is all that a missing value leaves. */
function skippedNotes(
  { titles, header, lastHeaderLine }: Layout,
  { skippedLines, lines }: LoadRows,
  timed: boolean,
): string[] {
  const notes: string[] = [];
  if (titles.length > 0) notes.push(`The titles were skipped: ${linesOf(titles.map(({ line }) => line))}.`);
  if (skippedLines.length > 0)
    notes.push(`Totals, remarks and repeated headers were skipped: ${linesOf(skippedLines)}.`);
  const afterBlank = timed
    ? []
    : lines.filter((line, row) => line > (lines[row - 1] ?? (header ? lastHeaderLine : line)) + 1);
  if (afterBlank.length > 0)
    notes.push(
      `A blank before ${linesOf(afterBlank)} was skipped; without times, a missing period cannot be told from it.`,
    );
  return notes;
}

function oversizeIssues(series: number[], lineAt: (period: number) => number, field: string): InputIssue[] {
  const issues: InputIssue[] = [];
  const message = `is past the limit of ${formatCount(LIMITS.magnitude)} MW`;
  series.forEach((mw, period) => {
    if (mw > LIMITS.magnitude && issues.length < MAX_ISSUES)
      issues.push({ line: lineAt(period), field, message });
  });
  return issues;
}

function tableDemand(table: Table, options: DemandReadOptions): ImportedDemand {
  const reading = planReading(table, options);
  const { layout, times, loads, numbers } = reading;
  const { rows, issues } = collectRows(rowsAfter(table, layout.lastHeaderLine), reading);
  if (rows.lines.length === 0) throw fileError('the file holds no rows of load');
  const periods = findPeriods(rows, times, options);
  if (periods.order.length > LIMITS.periods) throw tooManyPeriods();
  const { periodHours, notes } = periodHoursOf(periods.step && periods.step / HOUR, options.periodHours);
  const series = Array.from(periods.order, (row) =>
    withoutNoise(rows.power[row] + rows.energy[row] / periodHours),
  );
  const labels = loads.map(({ column }) => column.label);
  throwIfAny(
    withStopNotice([
      ...issues,
      ...periods.issues,
      ...Array.from(
        periods.order.filter((row) => rows.blanks.has(row)),
        (row) => rows.blanks.get(row) as InputIssue,
      ),
      ...oversizeIssues(series, (period) => rows.lines[periods.order[period]], printable(labels.join(' + '))),
    ]),
  );
  if (series.length === 0) throw fileError('the file holds no rows of load');
  return {
    series,
    periodHours,
    notes: [
      `The load is ${labels.length > 1 ? 'the sum of the columns' : 'the column'} ${listOf(labels.map(quote), 20)}.`,
      ...loads.flatMap((load) => unitNotes(load.column.label, load, periodHours)),
      ...notes,
      ...periods.notes,
      ...numbers.notes,
      ...skippedNotes(layout, rows, times.main !== undefined),
    ],
  };
}

export async function readDemand(bytes: Uint8Array, options: DemandReadOptions): Promise<ImportedDemand> {
  const source = await openSource(bytes, options, holdsLoad);
  if (source.kind === 'json') return jsonDemand(source.json, options);
  const demand = tableDemand(source.table, options);
  return { ...demand, notes: [...source.notes, ...demand.notes] };
}
