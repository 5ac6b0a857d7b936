import { fromCsvText, type InputIssue, type ReadOptions } from '@powergavel/contracts';
import { fileError, linesOf, listOf, quote } from '../../messages';
import { isNumeric, NumberReader } from '../../table/numbers';
import {
  type Cell,
  cellAt,
  isRemark,
  isTotalsLabel,
  type Row,
  rowsAfter,
  shapeFault,
  startsAsTotals,
  type Table,
} from '../../table/table';
import { currencyMark } from '../currencies';
import { checkUnitCount, MAX_ROWS } from '../draft';

const UNSUMMED_TOTALS = {
  field: '',
  message: 'is labelled as totals but does not sum the rows above; remove it or rename the unit',
};
const UNIT_TEXT = /\p{Sc}|%|\b([kmg]wh?|eur|usd|gbp|per|p\.?u)\b|[кМГ]Вт|руб|[円元원瓦]/iu;

export interface Header {
  /** Each with its unit, where a row of units stands under the names. */
  names: string[];
  line: number;
  /** The last line above the data. */
  lastLine: number;
  /** The cells above it. */
  titles: string[];
  /** The first rows under it that hold numbers. */
  sample: Row[];
  /** The columns that hold numbers in the first row of data. */
  numeric: number[];
}

/** A row of a table of bids, with its named cells read. An empty or unreadable cell has no value. */
export interface SheetRow {
  line: number;
  values: Record<string, string | number>;
  faults: InputIssue[];
}

/** The index of each wanted column, by the name that it has in `values` and in errors. */
export interface WantedColumns {
  texts: Record<string, number>;
  numbers: Record<string, number>;
  /** Of these numbers: the one that a totals row would sum, those that are money, and those whose cells may end in "%". */
  capacity: string;
  money?: string[];
  percentages?: string[];
  /** How the format writes an empty cell of numbers. */
  isMissing?: (text: string, field: string) => boolean;
  /** A line of a text file with fewer cells is refused. */
  leastCells: number;
}

export function headerAt(head: Row[], index: number): Header {
  const { cells, line } = head[index];
  const next = head.at(index + 1);
  const sample = head
    .slice(index + 1)
    .filter((row) => row.cells.some(isNumeric) && !row.cells.some(isTotalsLabel));
  const titles = head.slice(0, index).flatMap((row) => row.cells.map(String));
  const numeric = sample.at(0)?.cells.flatMap((cell, column) => (isNumeric(cell) ? [column] : [])) ?? [];
  const header = { names: cells.map(String), line, lastLine: line, titles, sample, numeric };
  const units = next?.cells.filter((cell) => UNIT_TEXT.test(String(cell)) && !/\d/.test(String(cell))) ?? [];
  const dashes = next?.cells.filter((cell) => cell === '-') ?? [];
  if (!next || units.length + dashes.length < 2 || next.cells.some(isNumeric)) return header;
  const names = header.names.map((name, column) =>
    /^-?$/.test(String(cellAt(next, column))) || name.endsWith(`(${cellAt(next, column)})`)
      ? name
      : `${name} (${cellAt(next, column)})`,
  );
  return { ...header, names, lastLine: next.line };
}

/** One spelling for what looks the same: macOS stores accents apart, and web pages bring no-break spaces. */
function plainText(cell: Cell): string {
  return fromCsvText(String(cell))
    .normalize('NFC')
    .replace(/[\u00A0\u202F]/g, ' ');
}

function readRow(row: Row, header: Header, wanted: WantedColumns, reader: NumberReader): SheetRow {
  const misshapen = shapeFault(row, wanted.leastCells, header.names.length);
  if (misshapen) return { line: row.line, values: {}, faults: [{ field: '', message: misshapen }] };
  const read: SheetRow = { line: row.line, values: {}, faults: [] };
  for (const [field, column] of Object.entries(wanted.texts)) {
    const text = plainText(cellAt(row, column));
    if (/^#(N\/A|[A-Z/0]+[!?]|NOT CALCULATED)$/.test(text))
      read.faults.push({ field, message: "is a spreadsheet's error" });
    else if (text !== '') read.values[field] = text;
  }
  for (const [field, column] of Object.entries(wanted.numbers)) {
    const cell = cellAt(row, column);
    if (cell === '' || wanted.isMissing?.(String(cell), field)) continue;
    if (wanted.percentages?.includes(field) && typeof cell === 'string')
      row.cells[column] = cell.replace(/\s?%$/, '');
    const value = reader.read(row, column);
    if (typeof value === 'number') read.values[field] = value;
    else read.faults.push({ field, message: value });
  }
  return read;
}

/** "Total" is a company too, so the label must stand where the unit's name would, or the unit have none. */
function isLabelledTotals(row: Row, { texts }: WantedColumns): boolean {
  const unit = cellAt(row, texts.unit);
  return isTotalsLabel(unit) || (unit === '' && row.cells.some(isTotalsLabel));
}

function sumsTheRest(last: SheetRow, rest: SheetRow[], capacity: string): boolean {
  const sum = rest.reduce((total, { values }) => total + Number(values[capacity] ?? 0), 0);
  return Math.abs(Number(last.values[capacity]) - sum) <= 1e-4 * sum;
}

/** Reads the rows under the header, without remarks, repeats of the header and totals. */
export function readSheet(
  table: Table,
  header: Header,
  wanted: WantedColumns,
  { decimal }: ReadOptions,
): { rows: SheetRow[]; notes: string[]; currencyMarks: string[]; remarks: string[] } {
  const names = new Map(Object.entries(wanted.numbers).map(([field, column]) => [column, field]));
  const reader = new NumberReader({ table, headerLine: header.lastLine, names, decimal });
  const notes =
    header.titles.length > 0 ? [`What stands above the header on line ${header.line} was skipped.`] : [];
  const rows: SheetRow[] = [];
  const skipped: number[] = [];
  const remarks: string[] = [];
  const marks = new Set<string>();
  const moneyColumns = (wanted.money ?? []).flatMap((field) => wanted.numbers[field] ?? []);
  for (const row of rowsAfter(table, header.lastLine)) {
    checkUnitCount(rows.length + skipped.length + 1, MAX_ROWS);
    if (isRemark(row) || header.names.every((name, column) => name === cellAt(row, column))) {
      skipped.push(row.line);
      if (isRemark(row)) remarks.push(String(row.cells[0]));
      continue;
    }
    const read = readRow(row, header, wanted, reader);
    for (const column of moneyColumns) {
      const mark = currencyMark(
        `${row.formats?.[column] ?? ''}${String(cellAt(row, column)).replace(/[\d.,]/g, '')}`,
      );
      if (mark) marks.add(mark);
    }
    const labelled = isLabelledTotals(row, wanted);
    const mayBeTotals = labelled || (rows.length > 1 && startsAsTotals(cellAt(row, wanted.texts.unit)));
    if (mayBeTotals && sumsTheRest(read, rows, wanted.capacity)) {
      notes.push(`The totals on line ${row.line} were left out.`);
    } else rows.push(labelled ? { ...read, faults: [UNSUMMED_TOTALS] } : read);
  }
  if (rows.length === 0) throw fileError('no bids follow the header', header.line);
  const used = new Set([...Object.values(wanted.texts), ...names.keys()]);
  const unused = header.names.filter((name, column) => name !== '' && !used.has(column));
  if (unused.length > 0) notes.push(`These columns were not used: ${listOf(unused.map(quote), 100)}.`);
  if (skipped.length > 0) notes.push(`Remarks and repeated headers were skipped: ${linesOf(skipped)}.`);
  return { rows, notes: [...notes, ...reader.notes], currencyMarks: [...marks], remarks };
}
