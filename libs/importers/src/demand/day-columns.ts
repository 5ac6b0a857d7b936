import { parseStamp } from '../table/stamps';
import { type Cell, cellAt, headOf, type Row, rowsAfter, type Table } from '../table/table';
import { periodRuns } from './period-labels';

/** Five-minute periods, with room for a repeated hour and some totals. */
const MAX_ROWS = 320;

function isDate(cell: Cell): boolean {
  const stamp = parseStamp(String(cell));
  return stamp?.days !== undefined && !stamp.clock;
}

/**
 * A table with dates across and the periods of a day down, turned so that a day is a row. The days all take the line
 * under the dates. Undefined for any other table.
 */
export function turnDayColumns(table: Table): Table | undefined {
  const head = headOf(table).slice(0, 50);
  const dates = head.find(
    ({ cells }) => cells.length > 2 && cells.slice(1).every(isDate) && !isDate(cells[0]),
  );
  if (!dates) return undefined;
  const periods: Row[] = [];
  for (const row of rowsAfter(table, dates.line)) if (periods.push(row) > MAX_ROWS) return undefined;
  const labels = periods.map((row) => cellAt(row, 0));
  if (periodRuns(labels).length === 0) return undefined;
  const rows = [
    ...head.filter(({ line }) => line < dates.line),
    { line: dates.line, cells: [dates.cells[0], ...labels] },
    ...dates.cells.slice(1).map((date, day) => ({
      line: dates.line + 1,
      cells: [date, ...periods.map((row) => cellAt(row, day + 1))],
    })),
  ];
  return { delimiter: table.delimiter, rows: () => rows };
}
