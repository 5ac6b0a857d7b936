import type { InputIssue, LimitField, UnitBid } from '@powergavel/contracts';
import { quote } from '../../messages';
import { tidy } from '../../table/numbers';
import { type BidReadOptions, type DraftBid, initialOf, likeUnits } from '../draft';
import { OUT_OF_SERVICE, type Remarks } from '../remarks';
import type { SheetRow } from './bid-sheet';
import { limitOf, type TableColumn } from './columns';
import { CELL_FORMS, flagOf, inServiceOf, readLimitCell } from './limit-cells';
import { applyScales } from './scales';

/** A row's cells in the auction's units, by role. */
type Cells = Partial<UnitBid> &
  Partial<Record<'quadratic' | 'count' | 'moduleSize' | 'ramp' | 'initialHours' | 'initialOutput', number>> &
  Partial<Record<'inService' | 'outOfService' | 'currency', string>>;

/** What like units share out, where a row gives their total. */
const SHARED_OUT = [
  'D',
  'b',
  'stopCost',
  'pMin',
  'pMax',
  'rampUp',
  'rampDown',
  'startLimit',
  'stopLimit',
] as const;
const NOT_SHARED_OUT = ['steps', 'startCosts', 'available', 'mustProduce', 'initial'] as const;

function cellsOf(
  { values, faults }: SheetRow,
  columns: TableColumn[],
  { zero = [], periods = 1 }: BidReadOptions,
): Cells {
  const cells: Record<string, unknown> = {
    ...Object.fromEntries(zero.map((field) => [field, 0])),
    ...values,
  };
  for (const [field, form] of Object.entries(CELL_FORMS)) {
    if (!(field in values)) continue;
    const value = readLimitCell(String(values[field]), form);
    if (value === undefined) faults.push({ field, message: `must be written like ${quote(form.example)}` });
    // One number serves for every period.
    const constant = Array.isArray(value) && value.length === 1 && typeof value[0] === 'number';
    cells[field] = constant ? Array<number>(Math.min(periods, 1_000)).fill(value[0]) : value;
  }
  applyScales(cells, columns);
  return cells;
}

function countFault(
  count: number,
  isTotal: boolean,
  bid: Partial<UnitBid>,
  field: string,
): InputIssue | undefined {
  if (!Number.isInteger(count) || count < 0)
    return {
      field,
      message: field === 'count' ? 'must be a whole number' : 'must go into pMax a whole number of times',
    };
  const listed = isTotal && count > 1 ? NOT_SHARED_OUT.find((limit) => bid[limit] !== undefined) : undefined;
  return (
    listed && { field: listed, message: 'cannot be shared out among like units; give each a row of its own' }
  );
}

/** The bids of one row: none where it is out of service, and several where it counts like units. */
export function rowBids(
  row: SheetRow,
  columns: TableColumn[],
  options: BidReadOptions,
  remarks: Remarks,
): DraftBid[] {
  const { line, faults } = row;
  // A fault without a field is of the whole row, whose cells then mean nothing.
  if (faults[0]?.field === '') return [{ line, faults }];
  const {
    quadratic,
    count: given,
    moduleSize,
    ramp,
    initialHours,
    initialOutput,
    inService,
    outOfService,
    currency,
    ...bid
  } = cellsOf(row, columns, options);
  const name = bid.unit ?? '';
  if (inServiceOf(inService ?? '') === false || flagOf(outOfService ?? '') || given === 0) {
    const by = columns.filter(({ field }) => (given === 0 ? field === 'count' : /Service$/.test(field)));
    remarks.add(
      `${OUT_OF_SERVICE}, by the column ${by.map(({ header }) => quote(header)).join(' or ')}`,
      name,
    );
    return [];
  }
  bid.rampUp ??= ramp;
  bid.rampDown ??= ramp;
  bid.initial ??= initialOf(initialHours, initialOutput);
  if (initialOutput && initialHours === undefined)
    remarks.add('An initial output without the hours that the unit has been up was dropped', name);

  const isTotal =
    given === undefined || columns.some(({ field, scale }) => field === 'count' && scale.unit === 'total');
  const count = given ?? (moduleSize && bid.pMax ? Number((bid.pMax / moduleSize).toPrecision(9)) : 1);
  const fault = countFault(count, isTotal, bid, given === undefined ? 'moduleSize' : 'count');
  if (fault) return [{ line, faults: [...faults, fault] }];
  const parts = isTotal ? count : 1;
  for (const field of parts > 1 ? SHARED_OUT : []) bid[field] &&= tidy(bid[field] / parts);
  if (count > 1)
    remarks.add(
      `Rows were split into like units, ${isTotal ? "which share the row's MW and costs evenly" : "each with the row's MW and costs"}`,
      name,
    );

  const own = columns.flatMap((column): LimitField[] =>
    column.own ? [limitOf(column.field) ?? []].flat() : [],
  );
  if (quadratic && bid.steps)
    faults.push({ field: 'steps', message: 'cannot be given beside a quadratic cost' });
  const cost =
    quadratic && bid.c !== undefined ? { terms: [bid.b ?? 0, bid.c, quadratic * parts] } : undefined;
  return likeUnits({ line, faults, values: bid, own, cost }, count);
}
