import { parseMapping } from '@powergavel/contracts';
import { columnFinder, columnLabels } from '../../table/mapping';
import { isNumeric } from '../../table/numbers';
import { cellAt, headOf, type Row, type Table } from '../../table/table';
import { isPypsaHeader } from '../formats/pypsa';
import { type Header, headerAt } from './bid-sheet';
import { BASIC_FIELDS, claimsOf, headingOf } from './headers';

/** A row that names this many fields is a header and no title. */
export const FIELDS_OF_A_HEADER = 4;
const [HEADER_WITHIN_ROWS, HEADER_WITHIN_COLUMNS] = [50, 300];

function fieldCount(names: string[], mapped: string[]): number {
  const claims = claimsOf(names.filter((name) => /^\D/.test(name)).map(headingOf));
  const findColumn = columnFinder(mapped.length > 0 ? columnLabels(names) : []);
  const count =
    BASIC_FIELDS.filter((field) => claims.has(field)).length +
    mapped.filter((name) => findColumn(name) >= 0).length;
  return count >= 2 && isPypsaHeader(names) ? Math.max(count, FIELDS_OF_A_HEADER) : count;
}

/** The first of the top rows that names the most fields, counting the columns that `map` names. */
export function findHeader(table: Table, leastFields: number, map: string[] = []): Header | undefined {
  const head = headOf(table);
  const mapped = map
    .flatMap((text) => parseMapping(text)?.column ?? [])
    .filter((name) => !/^column ?\d+$/i.test(name));
  const counts: number[] = [];
  for (const { cells } of head.slice(0, HEADER_WITHIN_ROWS)) {
    if ((counts.at(-1) ?? 0) > FIELDS_OF_A_HEADER) break;
    counts.push(fieldCount(cells.slice(0, HEADER_WITHIN_COLUMNS).map(String), mapped));
  }
  const most = Math.max(...counts);
  if (most < leastFields) return undefined;
  const index = counts.indexOf(most);
  return withNamesAbove(headerAt(head, index), head[index - 1]);
}

/** In a header of two rows, a cell that is merged down has its name in the upper one. */
function withNamesAbove(header: Header, above?: Row): Header {
  if (above?.line !== header.line - 1 || above.cells.filter(Boolean).length < 2) return header;
  const names = header.names.map((name, column) => {
    const upper = String(cellAt(above, column));
    return name === '' && column < HEADER_WITHIN_COLUMNS && headingOf(upper)?.scale ? upper : name;
  });
  return { ...header, names };
}

/** Whether the fields are named down the first column, and not along a row. */
export function isTransposed(table: Table): boolean {
  const labels = headOf(table).map((row) => String(cellAt(row, 0)));
  return (
    fieldCount(labels, []) >= FIELDS_OF_A_HEADER &&
    claimsOf(labels.map(headingOf)).has('pMax') &&
    !findHeader(table, FIELDS_OF_A_HEADER)
  );
}

/** Where no name is known: the row of words above the first row of numbers, or else a header of empty names. */
export function likelyHeader(table: Table): Header | undefined {
  const head = headOf(table);
  const first = head.findIndex(({ cells }) => cells.filter(isNumeric).length >= 2);
  if (first < 0) return undefined;
  const { cells, line } = head[first];
  const above = head.slice(0, first).findIndex((row) => row.cells.length >= cells.length);
  if (above >= 0) return headerAt(head, above);
  const blank: Row = { line: line - 1, cells: cells.map(() => '') };
  return headerAt([...head.slice(0, first), blank, ...head.slice(first)], first);
}
