import { formatCount, type ReadOptions } from '@powergavel/contracts';
import { fileError, printable } from '../messages';

/** Trimmed text, or a number where a workbook stores one. A workbook's dates come as ISO 8601 text. */
export type Cell = string | number;

export interface Row {
  /** From 1, as an editor or a spreadsheet counts. */
  line: number;
  /** Up to the last cell that is not empty. Read them with `cellAt`. */
  cells: Cell[];
  /** Text files only: how many cells the line has, the empty ones at its end too. */
  width?: number;
  /** Workbooks only: by column, any currency that a cell's format shows. */
  formats?: Record<number, string>;
}

export interface Table {
  /** The rows that are not blank, parsed as they are asked for. Each call starts again from the top. */
  rows(): Iterable<Row>;
  delimiter?: ReadOptions['delimiter'];
  hidden?: boolean;
}

/** Enough to hold any titles, the header and a fair sample of the data. */
export const HEAD_ROWS = 200;
const MAX_COLUMNS = 2_000;
/** Room for the longest series with a blank line after every row. */
const MAX_LINES = 2_100_000;

const TOTALS_LABEL =
  /^((grand|sub)[ -]?)?(totals?|totale|totaal|sum|summe|suma|gesamt|insgesamt|average|avg|mean|mittelwert|min|max|minimum|maximum|razem|ogółem|toplam|итого|всего|[合総总總小]?[計计]|平均|最大|最小|합계|총계|평균):?$/i;
const REMARK = /^(# |#$|```|(source|quelle|notes?|comments?)\s?:)/i;

export function cellAt({ cells }: Row, column: number): Cell {
  return cells[column] ?? '';
}

export function headOf(table: Table): Row[] {
  const head: Row[] = [];
  for (const row of table.rows()) if (head.push(row) === HEAD_ROWS) break;
  return head;
}

/** A column's first cells, to show what it holds. */
export function samplesOf(rows: Row[], column: number): string[] {
  return rows.slice(0, 3).map((row) => printable(String(cellAt(row, column))));
}

export function* rowsAfter(table: Table, line: number): Generator<Row> {
  for (const row of table.rows()) if (row.line > line) yield row;
}

export function checkExtent(line: number, columns: number): void {
  if (line > MAX_LINES) throw fileError(`the file is past the limit of ${formatCount(MAX_LINES)} lines`);
  if (columns > MAX_COLUMNS)
    throw fileError(`the row is past the limit of ${formatCount(MAX_COLUMNS)} columns`, line);
}

export function isTotalsLabel(cell: Cell): boolean {
  return typeof cell === 'string' && TOTALS_LABEL.test(cell);
}

/** As "Total (8 units)" does, but also "Total Antwerp". */
export function startsAsTotals(cell: Cell): boolean {
  return typeof cell === 'string' && /^(grand )?(totals?|sum|summe|gesamt)\b/i.test(cell);
}

/** A comment or a footnote on a line of its own. */
export function isRemark({ cells }: Row): boolean {
  return cells.length === 1 && REMARK.test(String(cells[0]));
}

/** In a text file, a cell too many or too few shifts those after it into the wrong columns. */
export function shapeFault(
  { cells, width }: Row,
  leastCells: number,
  headerCells: number,
): string | undefined {
  if (width === undefined) return undefined;
  if (width < leastCells)
    return `has ${width} of the table's ${headerCells} cells, so one is missing or the line is cut short`;
  if (cells.length <= headerCells) return undefined;
  return `has ${cells.length} cells where the table has ${headerCells}; put quotes around a cell that holds the delimiter`;
}
