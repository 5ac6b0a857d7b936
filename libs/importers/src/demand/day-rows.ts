import { type DemandReadOptions, type InputError } from '@powergavel/contracts';
import { fileError, optionError } from '../messages';
import { isNumeric } from '../table/numbers';
import { cellAt, headOf, isRemark, type Row, rowsAfter, shapeFault, type Table } from '../table/table';
import { wordsOf } from '../table/words';
import { type Column, describeColumns, findLayout, isTotalsRow, kindOf, type Layout } from './layout';
import { mappedColumns } from './mapped-columns';
import { type PeriodRun, periodRuns, PERIODS_IN_A_DAY } from './period-labels';
import { findTimeColumns, type TimeColumns } from './time-columns';
import { unitIn } from './unit-text';
import { checkRowsAreDays } from './unknown-days';
import { CALENDAR_NAMES, ZONE_NAME } from './vocabulary';

/** A table with a day to a row, seen as one with a period to a row. */
export interface Unfolded {
  table: Table;
  layout: Layout;
  times: TimeColumns;
  /** The columns that the periods' cells went into. */
  values: Column[];
  perDay: number;
  fromMidnight: boolean;
}

interface Folded {
  header?: Row;
  runs: PeriodRun[];
  /** Labels that count through a day, or none at all, leave less doubt than labels of another kind. */
  labels: 'counting' | 'none' | 'other';
}

function labelledPeriods(head: Row[]): Folded | undefined {
  for (const header of head.slice(0, 50)) {
    const runs = periodRuns(header.cells);
    // A row of data may happen to count, but has its date beside it.
    if (
      runs.length === 0 ||
      header.cells.some((cell) => /\d{4}\D\d|\d\D\d{4}/.test(String(cell)) && kindOf(cell) === 'stamp')
    )
      continue;
    return { header, runs: runs.filter(({ perDay }) => perDay === runs[0].perDay), labels: 'counting' };
  }
  return undefined;
}

/** As many columns of numbers as a day has periods, whatever they are called. */
function unlabelledPeriods(head: Row[]): Folded | undefined {
  if (!head.some(({ cells }) => cells.length >= PERIODS_IN_A_DAY[0])) return undefined;
  const layout = findLayout(head);
  if (!layout) return undefined;
  const { all, parts } = findTimeColumns(layout.columns);
  // With a date that never recurs a row is a day, and a column headed H or T is no counter of its hours.
  const dates = parts.date?.column.sample ?? [];
  const daily = dates.length > 1 && new Set(dates).size === dates.length && !parts.clock;
  const numeric = layout.columns.filter(
    (column) =>
      column.kind === 'number' &&
      (!all.has(column) || (daily && column.words.length === 1)) &&
      !ZONE_NAME.test(column.words) &&
      !/\b(total|sum|peak|min|max|mean|average)\b/.test(column.words),
  );
  if (!PERIODS_IN_A_DAY.includes(numeric.length)) return undefined;
  const columns = numeric.map(({ index }, at) => ({ index, period: at + 1, spare: false }));
  const run = { name: '', perDay: numeric.length, columns, saysTime: false, fromMidnight: true };
  return { header: layout.header, runs: [run], labels: layout.header ? 'other' : 'none' };
}

function doubtfulLayout(perDay: number): InputError {
  const cause = `the ${perDay} columns of numbers could be the periods of a day, with a day to a row, or as many loads, with a period to a row`;
  return optionError('layout', cause, ['day-rows', 'period-rows']);
}

/** Whether each row is a day. It is not where the rows have times of their own. */
function hasDayRows(
  { runs, labels }: Folded,
  beside: Column[],
  chosen?: DemandReadOptions['layout'],
): boolean {
  if (chosen) return true;
  const { date, calendar, yearless, clock, period } = findTimeColumns(beside).parts;
  const [{ saysTime, name, perDay }] = runs;
  if (saysTime) return true;
  if (
    period ??
    (clock && new Set(clock.column.sample.map((cell) => /\d+:\d+/.exec(String(cell))?.[0])).size > 1)
  )
    return false;
  const daily =
    (date ?? calendar ?? yearless) !== undefined || beside.some(({ words }) => CALENDAR_NAMES[2].test(words));
  if (daily && labels !== 'other' && !ZONE_NAME.test(wordsOf(name).join(' '))) return true;
  if (!daily && labels === 'other') return false;
  throw doubtfulLayout(perDay);
}

/** Each row keeps its other cells, and gets the period's number and its values after them. */
function* periodRows(days: Iterable<Row>, { runs, header }: Folded, beside: Column[]): Generator<Row> {
  for (const day of days) {
    const { line, cells } = day;
    const isText = cells.length === 1 && kindOf(cells[0]) === 'text';
    // A footnote that gives the unit is passed on, as a remark.
    if (isText && unitIn(String(cells[0]))) yield { line, cells: [`# ${cells[0]}`] };
    if (isText || isRemark(day) || isTotalsRow(day)) continue;
    if (cells.every((cell) => cell === '' || cell === '-')) continue;
    if (header?.cells.every((name, column) => name === cellAt(day, column))) continue;
    const fault = header && shapeFault(day, 0, header.cells.length);
    if (fault) throw fileError(`the row ${fault}`, line);
    const shared = beside.map(({ index }) => cellAt(day, index));
    for (const [at, { index, period, spare }] of runs[0].columns.entries()) {
      const cell = cellAt(day, index);
      if (spare && (!isNumeric(cell) || /^0([.,]0*)?$/.test(String(cell)))) continue;
      const values = runs.map(({ columns }) => cellAt(day, columns[at]?.index ?? -1));
      yield { line, cells: [...shared, period, ...values] };
    }
  }
}

/** Undefined where the table has a period to a row, as most have. */
export function unfoldDays(source: Table, { layout: chosen, map }: DemandReadOptions): Unfolded | undefined {
  if (chosen === 'period-rows') return undefined;
  const head = headOf(source);
  const folded = labelledPeriods(head) ?? unlabelledPeriods(head);
  if (!folded && chosen)
    throw optionError('layout', 'no columns were found that count through the periods of a day', [
      'period-rows',
    ]);
  if (!folded) return undefined;
  const { header, runs } = folded;
  const holdsLoad = (row: Row): boolean =>
    row.line > (header?.line ?? 0) && runs[0].columns.some(({ index }) => isNumeric(cellAt(row, index)));
  const days = head.filter((row) => holdsLoad(row) && !isTotalsRow(row));
  if (days.length === 0) return undefined;
  const inRuns = new Set(runs.flatMap(({ columns }) => columns.map(({ index }) => index)));
  const beside = mappedColumns(describeColumns([header], days), map).filter(
    ({ index }) => !inRuns.has(index),
  );
  if (!hasDayRows(folded, beside, chosen)) return undefined;

  const above = head.filter(({ line }) => line < days[0].line);
  const unitsRow = above.find(
    ({ line, cells }) => line > (header?.line ?? 0) && unitIn(String(cells.at(-1))),
  );
  const lastHeaderLine = (unitsRow ?? header)?.line ?? days[0].line - 1;
  const table: Table = {
    delimiter: source.delimiter,
    rows: () => periodRows(rowsAfter(source, lastHeaderLine), folded, beside),
  };
  const names = [
    ...beside.map((column) => column.header),
    'period',
    ...runs.map(({ name }) => name || 'load'),
  ];
  const columns = describeColumns([{ line: lastHeaderLine, cells: names }], headOf(table));
  // The other columns are judged by the days, of which a sample of periods holds too few.
  const own = beside.map((column, index) => ({ ...column, index }));
  const [period, ...values] = columns.slice(own.length);
  const times = findTimeColumns(own);
  const { date, calendar, yearless } = times.parts;
  if (!chosen && !(date ?? calendar ?? yearless)) checkRowsAreDays(own);
  const corner = own.filter((column) => times.all.has(column) && unitIn(column.header) !== undefined);
  const titles = above.filter((row) => row !== header && row.line <= lastHeaderLine);
  return {
    table,
    layout: {
      columns: [...own, period, ...values],
      lastHeaderLine,
      titles,
      width: 0,
      captions: [
        ...titles.flatMap(({ cells }) => cells.map(String)),
        ...corner.map((column) => column.header),
      ],
    },
    times: {
      parts: { date, calendar, yearless, period, periodsInDay: runs[0].perDay },
      all: new Set([...times.all, period]),
      main: date?.column ?? calendar?.[2] ?? period,
    },
    values,
    perDay: runs[0].perDay,
    fromMidnight: runs[0].fromMidnight,
  };
}
