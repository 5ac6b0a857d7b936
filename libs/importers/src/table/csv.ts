import { formatCount, InputError, type ReadOptions } from '@powergavel/contracts';
import Papa from 'papaparse';
import { fileError, optionError } from '../messages';
import { isNumeric } from './numbers';
import { parseStamp } from './stamps';
import { type Cell, checkExtent, HEAD_ROWS, type Row, type Table } from './table';

type Delimiter = NonNullable<ReadOptions['delimiter']>;

/** In the order that breaks a tie. */
const DELIMITERS: Record<Delimiter, string> = { tab: '\t', semicolon: ';', pipe: '|', comma: ',' };
const DELIMITER_NAMES = Object.keys(DELIMITERS) as Delimiter[];

/** The text is parsed a window at a time, which bounds the memory that any content can take. */
const WINDOW = 65_536;
const SEPARATOR_LINE = /^"?sep=([,;\t|])"?[,;\t]*(?=[\r\n])/i;

function toRow(fields: string[], line: number): Row | undefined {
  const width = fields.length;
  for (let column = 0; column < width; column++) {
    const text = fields[column].trim();
    // ="007" is how an export keeps Excel from changing a cell.
    fields[column] = text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
  }
  while (fields.at(-1) === '') fields.pop();
  checkExtent(line, fields.length);
  return fields.length > 0 ? { line, cells: fields, width } : undefined;
}

function lineBreaksIn(fields: string[]): number {
  return fields.reduce(
    (count, field) => count + (field.includes('\n') ? field.split('\n').length - 1 : 0),
    0,
  );
}

function* csvRows(text: string, delimiter: string): Generator<Row> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const spaceBeforeQuotes = new RegExp(`(^|[${delimiter}]) *((?:"[^"]*")+)`, 'gm');
  let line = 1;
  let unfinished = '';
  for (let start = 0, end: number; start < text.length; start = end) {
    // A window must not end between the two characters of a Windows line end.
    end = start + WINDOW + Number(text[start + WINDOW - 1] === '\r' && text[start + WINDOW] === '\n');
    const last = end >= text.length;
    let window = unfinished + text.slice(start, end).replace(/\r\n?/g, '\n') + (last ? '\n' : '');
    if (window.includes(' "')) window = window.replace(spaceBeforeQuotes, '$1$2');
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(window, 0, !last);
    const quoted = window.includes('"');
    for (const [index, fields] of data.entries()) {
      if (errors[0]?.row === index) throw fileError('a double quote is not closed, or text follows it', line);
      const lines = quoted ? 1 + lineBreaksIn(fields) : 1;
      const row = toRow(fields, line);
      if (row) yield row;
      line += lines;
    }
    unfinished = window.slice(meta.cursor);
    if (unfinished.length > WINDOW) {
      const limit = `the row is past the limit of ${formatCount(WINDOW)} characters`;
      throw fileError(quoted ? `a double quote is not closed, or ${limit}` : limit, line);
    }
  }
}

function delimitedTable(text: string, delimiter: Delimiter): Table {
  return { delimiter, rows: () => csvRows(text, DELIMITERS[delimiter]) };
}

function isValue(cell: Cell): boolean {
  return isNumeric(cell) || parseStamp(String(cell)) !== undefined;
}

/** The first rows, as far as they can be read with this delimiter. */
function trialRows(text: string, delimiter: Delimiter): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of csvRows(text.slice(0, 4 * WINDOW), DELIMITERS[delimiter])) {
      if (rows.push(row) === HEAD_ROWS) break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return rows;
}

/**
 * The right delimiter leaves the most text in cells that are whole numbers or times: a wrong one leaves them
 * joined or cuts them up. Cells only break a tie, as between the readings of a lone header.
 */
function scoreOf(rows: Row[]): number {
  const cells = rows.filter(({ width = 0 }) => width > 1).flatMap((row) => row.cells);
  return cells.reduce<number>((score, cell) => score + (isValue(cell) ? String(cell).length : 1e-6), 0);
}

/** "1,500" on a line is one number under a header of one cell, and two under a header of two. */
function isOneColumn(byComma: Row[], whole: Row[]): boolean {
  if (byComma.every((row) => row.cells.length === 1)) return false;
  const numbers = whole.filter((row) => row.cells.length === 1 && isNumeric(row.cells[0]));
  if (numbers.length * 2 < whole.length - 5 || numbers.length === 0) return false;
  const header = byComma.findLast(
    (row) => row.line < numbers[0].line && row.cells.every((cell) => !isValue(cell)),
  );
  if (header) return header.cells.length === 1;
  if (!numbers.every((row) => String(row.cells[0]).includes(','))) return true;
  const cause =
    'without a header, the comma could part two columns or be within a number (then take semicolon)';
  throw optionError('delimiter', cause, ['comma', 'semicolon'], numbers[0].line);
}

function detectTable(text: string): Table {
  const trials = DELIMITER_NAMES.map((delimiter) => {
    const rows = trialRows(text, delimiter);
    return { delimiter, rows, score: scoreOf(rows) };
  });
  const best = trials.reduce((a, b) => (b.score > a.score ? b : a));
  const oneColumn =
    best.score === 0 || (best.delimiter === 'comma' && isOneColumn(best.rows, trials[0].rows));
  return delimitedTable(text, oneColumn ? 'tab' : best.delimiter);
}

/** CSV and its kin, with any line ends. The delimiter is the option's, or a `sep=` line's, or found from the cells. */
export function csvTable(text: string, chosen?: Delimiter): Table {
  const declared = SEPARATOR_LINE.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const delimiter = chosen ?? DELIMITER_NAMES.find((name) => DELIMITERS[name] === declared?.[1]);
  return delimiter ? delimitedTable(body, delimiter) : detectTable(body);
}
