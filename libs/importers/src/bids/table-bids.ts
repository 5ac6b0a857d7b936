import type { InputIssue } from '@powergavel/contracts';
import { listOf, quote, throwIfAny } from '../messages';
import type { Table } from '../table/table';
import { type Header, readSheet, type SheetRow, type WantedColumns } from './bid-sheet';
import { type BidReadOptions, checkUnitCount, type DraftBids } from './check-bids';
import { claimsOf, type Field, headingOf, isNameField } from './headers';
import { applyScales, type BidColumn, conversionNotes, unknownUnitMessage } from './scales';

const REQUIRED: Partial<Record<Field, string>> = {
  unit: '"unit" or "name"',
  c: '"c" or "marginal cost"',
  D: '"D", "start-up cost" or "standby charge"',
  pMin: '"pMin" or "minimum output"',
  pMax: '"pMax" or "capacity"',
};

function columnsOf({ names, line }: Header): (BidColumn & { index: number })[] {
  const headings = names.map(headingOf);
  const claims = claimsOf(headings);
  const issues: InputIssue[] = Object.entries(REQUIRED)
    .filter(([field]) => !claims.has(field as Field))
    .map(([field, examples]) => ({ line, field, message: `has no column; head one ${examples}` }));
  const columns = [...claims].flatMap(([field, indexes]) => {
    const [index] = indexes;
    const scale = headings[index]?.scale;
    if (indexes.length > 1) {
      const rivals = listOf(indexes.map((rival) => quote(names[rival])));
      issues.push({ line, field, message: `could be any of the columns ${rivals}; rename all but one` });
    } else if (!scale) issues.push({ line, field, message: unknownUnitMessage(field, names[index]) });
    return scale ? [{ field, index, header: names[index], scale }] : [];
  });
  throwIfAny(issues);
  return columns;
}

/** A merged or ditto cell must not make one owner's unit a rival of its others. */
function requireBidders(rows: SheetRow[]): void {
  if (!rows.some(({ values }) => 'bidder' in values)) return;
  for (const { values, faults } of rows) {
    if (!('bidder' in values) && faults[0]?.field !== '')
      faults.push({ field: 'bidder', message: 'is required, since other rows name theirs' });
  }
}

export function tableDrafts(table: Table, header: Header, options: BidReadOptions): DraftBids {
  const columns = columnsOf(header);
  // A short line shows itself by a missing field, unless a number of no use here would slide into that place.
  const spare = header.numeric.filter((index) => !columns.some((column) => column.index === index));
  const wanted: WantedColumns = {
    texts: {},
    numbers: {},
    capacity: 'pMax',
    leastCells: (spare.at(-1) ?? -1) + 1,
  };
  for (const { field, index, header: name } of columns) {
    wanted[isNameField(field) ? 'texts' : 'numbers'][field] = index;
    if (field === 'pMin' && name.includes('%')) wanted.percentage = field;
  }
  const { rows, notes } = readSheet(table, header, wanted, options);
  checkUnitCount(rows.length);
  for (const { values } of rows) applyScales(values, columns);
  if (options.bidder === undefined) requireBidders(rows);
  // A fault without a field is of the whole row, whose cells then mean nothing.
  const drafts = rows.map((row) => (row.faults[0]?.field === '' ? { ...row, values: undefined } : row));
  return { drafts, notes: [...notes, ...conversionNotes(columns)] };
}
