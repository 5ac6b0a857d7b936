import { BID_ROLES, type BidRole } from '@powergavel/contracts';
import { cellAt, type Table } from '../../table/table';
import { currencyMark } from '../currencies';
import { type BidReadOptions, type DraftBids, draftsOfRows } from '../draft';
import { Remarks } from '../remarks';
import { type Header, readSheet, type SheetRow, type WantedColumns } from './bid-sheet';
import { columnsOf, type TableColumn } from './columns';
import { checkDoubts, checkScaleElsewhere, checkUnitElsewhere } from './doubts';
import { CELL_FORMS } from './limit-cells';
import { rowBids } from './row-bids';
import { conversionNotes, MONEY_ROLES, scaleOf } from './scales';
import { checkUnknownColumns } from './unknown-columns';

function isText(field: BidRole): boolean {
  return BID_ROLES[field].units.length === 0 || field in CELL_FORMS;
}

/** A merged or ditto cell must not make one owner's unit a rival of its others. */
function requireBidders(rows: SheetRow[]): void {
  if (!rows.some(({ values }) => 'bidder' in values)) return;
  for (const { values, faults } of rows) {
    if (!('bidder' in values) && faults[0]?.field !== '')
      faults.push({ field: 'bidder', message: 'is required, since other rows name theirs' });
  }
}

/** A column whose header states no unit is in per cent where its cells say so. */
function withPercentCells(column: TableColumn, { sample }: Header): TableColumn {
  const cells = sample.map((row) => String(cellAt(row, column.index))).filter((cell) => /[1-9]/.test(cell));
  const marked = cells.length > 0 && cells.every((cell) => cell.endsWith('%'));
  const scale =
    marked && (column.scale.unit === '' || column.scale.ofCapacity)
      ? scaleOf(column.field, ['%'])
      : undefined;
  return scale ? { ...column, scale } : column;
}

/** In the console's history of bids a unit has a row for each revision, and the last one stands. */
function lastRevisions(rows: SheetRow[]): { rows: SheetRow[]; notes: string[] } {
  const keyOf = ({ values }: SheetRow): string => `${values.bidder}\0${values.unit}`;
  const last = new Map<string, number>();
  for (const row of rows)
    last.set(keyOf(row), Math.max(Number(row.values.revision), last.get(keyOf(row)) ?? 0));
  const standing = rows.filter(
    (row) =>
      !(Number(row.values.revision) < (last.get(keyOf(row)) ?? 0)) && row.values.action !== 'Withdrawn',
  );
  return {
    rows: standing.map(({ values: { revision, action, ...values }, ...row }) => ({ ...row, values })),
    notes:
      standing.length < rows.length
        ? ['Withdrawn bids, and revisions that a later one replaced, were left out.']
        : [],
  };
}

function wantedOf(columns: TableColumn[], { names, numeric }: Header): WantedColumns {
  // A short line shows itself by a missing field, unless a number of no use here would slide into that place.
  const spare = numeric.filter(
    (index) => !columns.some((column) => column.index === index && /^(c|D|pM..|b)$/.test(column.field)),
  );
  const wanted: WantedColumns = {
    texts: {},
    numbers: {},
    capacity: 'pMax',
    leastCells: (spare.at(-1) ?? -1) + 1,
    percentages: columns.filter(({ scale }) => /^(%|pct|percent)/.test(scale.unit)).map(({ field }) => field),
    money: MONEY_ROLES,
  };
  for (const { field, index } of columns) wanted[isText(field) ? 'texts' : 'numbers'][field] = index;
  if (names.includes('Revision') && names.includes('Action')) {
    wanted.numbers.revision = names.indexOf('Revision');
    wanted.texts.action = names.indexOf('Action');
  }
  return wanted;
}

export function tableDrafts(table: Table, header: Header, options: BidReadOptions): DraftBids {
  const found = columnsOf(header, options);
  const columns = found.columns.map((column) => withPercentCells(column, header));
  const sheet = readSheet(table, header, wantedOf(columns, header), options);
  const { rows, notes: revisionNotes } = lastRevisions(sheet.rows);
  const spareCells = (header.sample.at(0)?.cells ?? []).filter(
    (cell, index) => /^\S{2,4}$/.test(String(cell)) && !columns.some((column) => column.index === index),
  );
  const asides = [...header.titles, ...sheet.remarks];
  checkUnknownColumns(table, header, found.unknown, columns, rows, options);
  checkUnitElsewhere(columns, [...asides, ...spareCells.map(String)]);
  checkScaleElsewhere(columns, asides);
  const assumptions = checkDoubts(columns, rows);
  if (options.bidder === undefined) requireBidders(rows);
  const remarks = new Remarks();
  const drafts = draftsOfRows(rows, (row) => rowBids(row, columns, options, remarks));
  const marked = [
    ...columns.filter(({ field }) => MONEY_ROLES.includes(field)).map(({ header: name }) => name),
    ...rows.map(({ values }) => String(values.currency ?? '')),
  ];
  const marks = [
    ...[...new Set(marked)].flatMap((text) => currencyMark(text, true) ?? []),
    ...sheet.currencyMarks,
  ];
  return {
    drafts,
    notes: [
      ...found.notes,
      ...sheet.notes,
      ...revisionNotes,
      ...assumptions,
      ...conversionNotes(columns),
      ...remarks.notes,
    ],
    currencyMarks: marks.length > 0 ? marks : header.titles.flatMap((title) => currencyMark(title) ?? []),
  };
}
