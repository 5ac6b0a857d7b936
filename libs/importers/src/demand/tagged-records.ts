// Reports whose every line begins with its kind, as those of AEMO, ISO New England and Elexon do.

import { headOf, type Row, type Table } from '../table/table';
import { unitIn } from './unit-text';

const REMARK_TAGS = new Set(['C', 'T', 'HDR', 'FTR']);
const HEADER_TAGS = new Set(['H', 'I']);
/** AEMO's tag is followed by the report, the table and its version. */
const AEMO_LEAD = 4;
const MAX_TABLES = 50;

const tagOf = ({ cells }: Row): string => String(cells[0]);

function asRemark({ line, cells }: Row): Row {
  return { line, cells: [`# ${cells.slice(1).join(' ')}`] };
}

function withoutLead({ line, cells, width }: Row, lead: number): Row {
  return { line, cells: cells.slice(lead), width: width && width - lead };
}

/** A second header straight after the first gives the columns' units or types. */
function opensTable(row: Row, before?: Row): boolean {
  return HEADER_TAGS.has(tagOf(row)) && !(tagOf(row) === 'H' && before && tagOf(before) === 'H');
}

/** The remarks, and the rows that stand under this header, wherever it recurs. */
function* rowsUnder(table: Table, header: Row): Generator<Row> {
  const lead = tagOf(header) === 'I' ? AEMO_LEAD : 1;
  let inside = false;
  let before: Row | undefined;
  for (const row of table.rows()) {
    const opens = opensTable(row, before);
    if (opens) inside = row.cells.join() === header.cells.join();
    if (REMARK_TAGS.has(tagOf(row))) yield asRemark(row);
    else if (!HEADER_TAGS.has(tagOf(row))) {
      if (inside) yield withoutLead(row, lead);
    } else if (row.line === header.line) yield withoutLead(row, lead);
    else if (!opens && before?.line === header.line && row.cells.some((cell) => unitIn(String(cell))))
      yield withoutLead(row, lead);
    before = row;
  }
}

function* rowsInEnvelope(table: Table): Generator<Row> {
  for (const row of table.rows()) yield /^(HDR|FTR)$/.test(tagOf(row)) ? asRemark(row) : row;
}

/** The tables of such a report without their tags, named by their first lines. None for any other file. */
export function taggedTables(table: Table): Map<string, Table> {
  const { delimiter } = table;
  const tags = headOf(table).map(tagOf);
  if (tags[0] === 'HDR') return new Map([['line 1', { delimiter, rows: () => rowsInEnvelope(table) }]]);
  const opening = tags.find((tag) => tag !== 'C') ?? '';
  const tagged = tags.every((tag) => tag === 'D' || tag === opening || REMARK_TAGS.has(tag));
  if (tags[0] !== 'C' || !HEADER_TAGS.has(opening) || !tagged || !tags.includes('D')) return new Map();
  const headers = new Map<string, Row>();
  let before: Row | undefined;
  for (const row of table.rows()) {
    if (opensTable(row, before) && !headers.has(row.cells.join())) headers.set(row.cells.join(), row);
    if (headers.size === MAX_TABLES) break;
    before = row;
  }
  return new Map(
    [...headers.values()].map((header) => [
      `line ${header.line}`,
      { delimiter, rows: () => rowsUnder(table, header) },
    ]),
  );
}
