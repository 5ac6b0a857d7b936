import type { LoadRole } from '@powergavel/contracts';
import { columnLabels, type Mapped } from '../table/mapping';
import { isNumeric } from '../table/numbers';
import { parseStamp } from '../table/stamps';
import { type Cell, cellAt, isTotalsLabel, type Row, startsAsTotals } from '../table/table';
import { wordsOf } from '../table/words';
import { unitIn } from './unit-text';
import { SUMMARY_LABEL } from './vocabulary';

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
  /** What the `map` option says that it is. */
  said?: Mapped<LoadRole>;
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
  /** Texts that may give the unit where a header does not, such as titles. */
  captions: string[];
}

const MISSING = /^([-–—－.*]+|n\/?[ae]|nan|null|none|#.*|\?)$/i;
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
  // One word over and over, among numbers, marks the periods that have none.
  const words = new Set(cells.filter((cell) => kindOf(cell) === 'text'));
  return holdsHalf('number') || (words.size === 1 && kinds.includes('number')) ? 'number' : 'text';
}

export function mostly({ sample }: Column, test: (cell: Cell) => boolean): boolean {
  return sample.length > 0 && sample.filter(test).length * 2 >= sample.length;
}

/** A label such as "Total", in a row without a date or a time. */
export function isTotalsRow({ cells }: Row): boolean {
  return (
    cells.some((cell) => isTotalsLabel(cell) || startsAsTotals(cell) || SUMMARY_LABEL.test(String(cell))) &&
    !cells.some((cell) => kindOf(cell) === 'stamp')
  );
}

/** Each title as one text, since a name and its value may stand in two cells. */
export function titleTexts({ titles }: Layout): string[] {
  return titles.map(({ cells }) => cells.join(' ').trim());
}

/** Where every row has the label, it is the name of a zone. */
function withoutTotals(rows: Row[]): Row[] {
  return rows.every(isTotalsRow) ? rows : rows.filter((row) => !isTotalsRow(row));
}

function widthOf(rows: Row[]): number {
  return Math.max(0, ...rows.map(({ cells }) => cells.length));
}

/** The columns that mostly hold numbers or times, judged low in the sample, away from any titles. */
function valueColumns(head: Row[]): number[] {
  const data = withoutTotals(head.filter((row) => row.cells.some(isValue)));
  const low = data.slice(data.length >> 1);
  return Array.from({ length: widthOf(low) }, (_, column) => column).filter(
    (column) => low.filter((row) => isValue(cellAt(row, column))).length * 2 >= low.length,
  );
}

/** "kW", "[MWh]" or "万kW", but not "Load (kW)". */
function isUnitAlone(text: string): boolean {
  const [name] = text.replace(/^in /i, '').split(/[ _([]/);
  return (
    /^[([]/.test(text) ||
    (/^\d/.test(name) ? unitIn(text) !== undefined : name.length <= 5 && unitIn(name) !== undefined)
  );
}

function isUnitsRow({ cells }: Row): boolean {
  const isUnit = (cell: Cell): boolean => wordsOf(cell).length <= 3 && isUnitAlone(String(cell));
  const dashesOnly = cells.length > 1 && cells.every((cell) => /^[-%\p{Sc}]?$/u.test(String(cell)));
  const wattsOnly = cells.length > 1 && cells.every((cell) => /^[-W]?$/.test(String(cell)));
  return dashesOnly || wattsOnly || (cells.some(isUnit) && !cells.some(isValue));
}

/**
 * The header, among the rows above the first good one. A bad first row must not pass for the header, or it would
 * be lost; yet a header may hold numbers, as "Day,Period,1,2,3" does.
 */
function findHeader(above: Row[], columns: number[]): Row | undefined {
  const isName = (cell: Cell): boolean => kindOf(cell) === 'text' && !/^\d/.test(String(cell));
  const named = above.filter((row) => columns.some((column) => isName(cellAt(row, column))));
  const wordy = (row: Row): boolean => row.cells.some((cell) => HEADER_WORD.test(String(cell)));
  // The first column may go without a name, as an index often does.
  const plain = named.filter((row) =>
    columns.every(
      (column, at) => kindOf(cellAt(row, column)) === 'text' || (at === 0 && !cellAt(row, column)),
    ),
  );
  const [before, last] = [plain.at(-2), plain.at(-1)];
  if (last && before?.line === last.line - 1 && (isUnitsRow(last) || (wordy(before) && !wordy(last))))
    return before;
  const spans = (row: Row): boolean => row.cells.length > columns[columns.length - 1];
  const mixed = named.findLast((row) => spans(row) && isName(cellAt(row, columns[0])) && wordy(row));
  return mixed && (!last || mixed.line > last.line) && columns.length > 2 ? mixed : (last ?? mixed);
}

/** The header and any row of units under it. */
function headerRows(above: Row[], columns: number[]): Row[] {
  const header = findHeader(above, columns);
  if (!header) return [];
  const next = above[above.indexOf(header) + 1];
  return next && isUnitsRow(next) ? [header, next] : [header];
}

export function describeColumns([names, units]: (Row | undefined)[], data: Row[]): Column[] {
  const width = names ? Math.max(names.cells.length, units?.cells.length ?? 0) : data[0].cells.length;
  const headers = Array.from({ length: width }, (_, index) => {
    const [name, unit] = [names, units].map((row) => String(row?.cells[index] ?? '').replace(/\s+/g, ' '));
    return unit === '' || unit === '-' ? name : `${name} (${unit.replace(/^[([]|[)\]]$/g, '')})`.trim();
  });
  return columnLabels(headers).map((label, index) => {
    const header = headers[index];
    const sample = data.map((row) => cellAt(row, index)).filter((cell) => cell !== '');
    return { index, header, label, words: wordsOf(header).join(' '), kind: columnKind(sample), sample };
  });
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
  const data = withoutTotals(head.filter((row) => row.line > lastHeaderLine));
  if (data.length === 0) return undefined;
  const titles = head.filter(({ line }) => line <= lastHeaderLine && line < (headers[0]?.line ?? Infinity));
  const columns = describeColumns(headers, data);
  const width = Math.min(columns.length, data[data.length >> 1].width ?? 0, data[0].width ?? 0);
  const captions = titles.flatMap(({ cells }) => cells.map(String));
  return { columns, header: headers[0], lastHeaderLine, titles, width, captions };
}
