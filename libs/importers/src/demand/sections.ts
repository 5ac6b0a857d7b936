import { headOf, type Row, type Table } from '../table/table';
import { kindOf } from './layout';

function* rowsBetween(table: Table, first: number, end = Infinity): Generator<Row> {
  for (const row of table.rows()) {
    if (row.line >= end) return;
    if (row.line >= first) yield row;
  }
}

/**
 * Some publishers put several tables in one file, each under a header of its own after a blank line. These are they,
 * named by their first lines. The same header again only goes on with its table.
 */
export function sectionsOf(table: Table): Map<string, Table> {
  const head = headOf(table);
  const headers = head.filter(
    ({ line, cells }, at) =>
      (at === 0 || line > head[at - 1].line + 1) &&
      cells.length > 1 &&
      cells.every((cell) => kindOf(cell) === 'text'),
  );
  const starts = headers
    .filter(({ cells }, at) => cells.join() !== headers[at - 1]?.cells.join())
    .map(({ line }) => line);
  return new Map(
    starts.map((line, at) => [
      `line ${line}`,
      { delimiter: table.delimiter, rows: () => rowsBetween(table, line, starts[at + 1]) },
    ]),
  );
}
