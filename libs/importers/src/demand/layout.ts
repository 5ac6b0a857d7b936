import { isNumeric } from '../table/numbers';
import { parseStamp } from '../table/stamps';
import { type Cell, cellAt, firstFilled, isTotalsLabel, type Row } from '../table/table';
import { wordsOf } from '../table/words';
import { type LoadUnit, unitIn } from './units';

export interface Column {
  index: number;
  /** The header as written; '' where there is none. */
  header: string;
  /** A name that no other column has. */
  label: string;
  /** The header's words, in lower case and parted by spaces. */
  words: string;
  /** What most of its cells hold. */
  kind: 'number' | 'stamp' | 'text' | 'empty';
  /** Its filled cells among the first rows. */
  sample: Cell[];
}

export interface Layout {
  columns: Column[];
  /** The header's row, where there is one. */
  header?: Row;
  /** The last line above the data. */
  lastHeaderLine: number;
  titles: Row[];
  /** The fewest cells that a whole line of a text file has. */
  width: number;
  /** The unit that a title, or a column of units, gives. */
  unit?: LoadUnit;
}

const MISSING = /^(-+|n\/?[ae]|nan|null|none|#.*|\?)$/i;
const HEADER_WORD = /time|date|hour|period|load|demand|last|zeit|datum|value|\b[kmg]wh?\b/i;

export function kindOf(cell: Cell): Column['kind'] {
  if (cell === '') return 'empty';
  if (isNumeric(cell)) return 'number';
  if (parseStamp(String(cell))) return 'stamp';
  return MISSING.test(String(cell)) ? 'empty' : 'text';
}

function isValue(cell: Cell): boolean {
  const kind = kindOf(cell);
  return kind === 'number' || kind === 'stamp';
}

function columnKind(cells: Cell[]): Column['kind'] {
  const kinds = cells.map(kindOf).filter((kind) => kind !== 'empty');
  if (kinds.length === 0) return 'empty';
  const holdsHalf = (wanted: string): boolean =>
    kinds.filter((kind) => kind === wanted).length * 2 >= kinds.length;
  if (holdsHalf('stamp')) return 'stamp';
  return holdsHalf('number') ? 'number' : 'text';
}

function widthOf(rows: Row[]): number {
  return Math.max(0, ...rows.map(({ cells }) => cells.length));
}

/** The columns that mostly hold numbers or times, judged low in the sample, away from any titles. */
function valueColumns(head: Row[]): number[] {
  const data = head.filter((row) => row.cells.some(isValue) && !isTotalsLabel(firstFilled(row)));
  const low = data.slice(data.length >> 1);
  return Array.from({ length: widthOf(low) }, (_, column) => column).filter(
    (column) => low.filter((row) => isValue(cellAt(row, column))).length * 2 >= low.length,
  );
}

function isUnitsRow({ cells }: Row): boolean {
  const isUnit = (cell: Cell): boolean => wordsOf(cell).length <= 2 && unitIn(String(cell)) !== undefined;
  return (
    !cells.some(isValue) && cells.some((cell) => isUnit(cell) && /^\W*(in )?[kmgt]?wh?\b/i.test(String(cell)))
  );
}

/**
 * The header and any row of units, among the rows above the first good one. A bad first row must not pass for the
 * header, or it would be lost without a word; yet a header may hold numbers, as "Day,Period,1,2,3" does.
 */
function headerRows(above: Row[], columns: number[]): Row[] {
  const covers = (row: Row, wanted: number[]): boolean =>
    wanted.every((column) => kindOf(cellAt(row, column)) !== 'empty');
  const named = above.filter(
    (row) =>
      covers(row, columns.slice(-1)) && columns.some((column) => kindOf(cellAt(row, column)) === 'text'),
  );
  const wordy = (row: Row): boolean => row.cells.some((cell) => HEADER_WORD.test(String(cell)));
  const plain = (row: Row): boolean => !columns.some((column) => isValue(cellAt(row, column)));
  const header =
    (columns.length === 1 ? named.findLast(wordy) : undefined) ??
    named.findLast((row) => plain(row) && covers(row, columns.slice(1))) ??
    named.findLast((row) => kindOf(cellAt(row, columns[0])) === 'text' && (wordy(row) || plain(row)));
  if (!header) return [];
  const index = above.indexOf(header);
  if (isUnitsRow(header) && named.includes(above[index - 1]) && above[index - 1].line === header.line - 1)
    return [above[index - 1], header];
  return above[index + 1] && isUnitsRow(above[index + 1]) ? [header, above[index + 1]] : [header];
}

function describeColumns([names, units]: (Row | undefined)[], data: Row[]): Column[] {
  const width = names ? Math.max(names.cells.length, units?.cells.length ?? 0) : data[0].cells.length;
  const headers = Array.from({ length: width }, (_, index) => {
    const [name, unit] = [names, units].map((row) => String(row?.cells[index] ?? '').replace(/\s+/g, ' '));
    return unit === '' ? name : `${name} (${unit.replace(/^[([]|[)\]]$/g, '')})`.trim();
  });
  return headers.map((header, index) => {
    const unique = headers.indexOf(header) === headers.lastIndexOf(header);
    const label = header === '' ? `column ${index + 1}` : unique ? header : `${header} (column ${index + 1})`;
    const sample = data.map((row) => cellAt(row, index)).filter((cell) => cell !== '');
    return { index, header, label, words: wordsOf(header).join(' '), kind: columnKind(sample), sample };
  });
}

function unitElsewhere(titles: Row[], columns: Column[]): LoadUnit | undefined {
  const unitColumn = columns.find(
    ({ kind, words }) => kind === 'text' && /\b(units?|uom|einheit)\b/.test(words),
  );
  const texts = unitColumn ? unitColumn.sample : titles.flatMap(({ cells }) => cells);
  const units = new Set(texts.flatMap((cell) => unitIn(String(cell)) ?? []));
  return units.size === 1 ? [...units][0] : undefined;
}

/** Finds the titles, the header and the columns from a table's first rows. Undefined where they hold no data. */
export function findLayout(head: Row[]): Layout | undefined {
  const values = valueColumns(head);
  if (values.length === 0) return undefined;
  const firstGood = head.findIndex((row) => values.every((column) => isValue(cellAt(row, column))));
  const above = head.slice(0, firstGood < 0 ? -1 : firstGood);
  const headers = headerRows(above, values);
  const firstWithValue = head.findIndex((row) => values.some((column) => isValue(cellAt(row, column))));
  const lastHeaderLine = headers.at(-1)?.line ?? head[firstWithValue].line - 1;
  const data = head.filter((row) => row.line > lastHeaderLine && !isTotalsLabel(firstFilled(row)));
  if (data.length === 0) return undefined;
  const titles = head.filter(({ line }) => line <= lastHeaderLine && line < (headers[0]?.line ?? Infinity));
  const columns = describeColumns(headers, data);
  const width = Math.min(columns.length, data[data.length >> 1].width ?? 0, data[0].width ?? 0);
  return { columns, header: headers[0], lastHeaderLine, titles, width, unit: unitElsewhere(titles, columns) };
}
