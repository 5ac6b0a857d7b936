import { asCsvText } from '@powergavel/contracts';
import Papa from 'papaparse';
import type { Column } from './columns';

const collator = new Intl.Collator('en', { numeric: true });

/** Rows without a value come first in ascending order: a missing trigger is below every level. */
export function sortRows<Row>(rows: Row[], column: Column<Row>, descending: boolean): Row[] {
  const compare = (a: Row, b: Row): number => {
    const [left, right] = [column.value?.(a) ?? null, column.value?.(b) ?? null];
    if (left === null || right === null) return Number(left !== null) - Number(right !== null);
    return column.kind === 'number'
      ? Number(left) - Number(right)
      : collator.compare(String(left), String(right));
  };
  return rows.toSorted(descending ? (a, b) => compare(b, a) : compare);
}

export function searchRows<Row>(rows: Row[], columns: Column<Row>[], search: string): Row[] {
  const wanted = search.trim().toLowerCase();
  const names = columns.filter(({ kind }) => kind === 'name');
  if (!wanted) return rows;
  return rows.filter((row) => names.some(({ value }) => String(value?.(row)).toLowerCase().includes(wanted)));
}

export function headingOf({ header, unit }: { header: string; unit?: string }): string {
  return unit ? `${header} (${unit})` : header;
}

/** Text that a spreadsheet would run as a formula is quoted so that it stays text. */
function asText<Cell>(cell: Cell): Cell | string {
  return cell === null || cell === undefined ? cell : asCsvText(String(cell));
}

/** Figures go out unrounded. A heading can be a unit's name, so it too stays text. */
export function rowsToCsv<Row>(rows: Row[], columns: Column<Row>[]): string {
  const exported = columns.flatMap((column) => column.exported ?? column).filter(({ value }) => value);
  const fields = exported.map(headingOf).map(asText);
  const data = rows.map((row) =>
    exported.map(({ value, kind }) => {
      const cell = value?.(row);
      return kind === 'number' ? cell : asText(cell);
    }),
  );
  // The byte-order mark makes Excel read the file as UTF-8.
  return `${Papa.BYTE_ORDER_MARK}${Papa.unparse({ fields, data })}\r\n`;
}
