import { type DemandReadOptions, InputError, type LoadRole } from '@powergavel/contracts';
import { listOf, quote } from '../messages';
import { NumberReader } from '../table/numbers';
import { type Cell, headOf, type Table } from '../table/table';
import { withClockContext } from './clock-context';
import { turnDayColumns } from './day-columns';
import { unfoldDays } from './day-rows';
import { type Column, findLayout, type Layout, titleTexts } from './layout';
import {
  chooseLoadColumns,
  chooseReserveColumn,
  columnsNamed,
  isLabel,
  otherReserveColumns,
} from './load-columns';
import type { RowReading, ValueColumn } from './load-rows';
import { mappedColumns } from './mapped-columns';
import { findTimeColumns, type TimeColumns } from './time-columns';
import { unitIn } from './unit-text';
import { checkNoMultiplier, columnUnit } from './units';
import { ZONE_NAME } from './vocabulary';

const UNIT_COLUMN = /\b(units?|uom|einheit|unité|unidad|unidade)\b|単位|单位|단위/;
const MAX_LABEL_COLUMNS = 8;

/** A table with a period to a row, and what its columns are. */
export interface Shape {
  table: Table;
  layout: Layout;
  times: TimeColumns;
  /** The columns among which the load is. */
  values: Column[];
  /** False where the days of the file begin at another hour, so that its start cannot be told. */
  fromMidnight: boolean;
  notes: string[];
}

export interface Plan extends RowReading {
  zones: string[];
  notes: string[];
}

/** Undefined where the table holds no rows of numbers. */
export function findShape(table: Table, options: DemandReadOptions = {}): Shape | undefined {
  const turned = turnDayColumns(table);
  const unfolded = unfoldDays(turned ?? table, turned ? { ...options, layout: 'day-rows' } : options);
  if (unfolded) {
    const { date, calendar, yearless } = unfolded.times.parts;
    const undated =
      (date ?? calendar ?? yearless)
        ? ''
        : ' It has no dates that are understood, so the days were taken in their order.';
    const note = `The file has a day to a ${turned ? 'column' : 'row'}, in ${unfolded.perDay} periods.${undated}`;
    return { ...unfolded, notes: [note] };
  }
  const found = findLayout(headOf(table));
  if (!found) return undefined;
  const layout = { ...found, columns: mappedColumns(found.columns, options.map) };
  const times = withClockContext(findTimeColumns(layout.columns), layout);
  const values = layout.columns.filter((column) => !times.all.has(column) && column.said?.role !== 'ignore');
  return { table, layout, times, values, fromMidnight: true, notes: [] };
}

/** A zone may be named as a column is, since to its user a stacked file is the same table in another shape. */
function splitNames(
  { values, layout }: Shape,
  options: DemandReadOptions,
): { columns: string[]; zones: string[] } {
  const { column: names = [], zone: zones = [] } = options;
  const labels = layout.columns.filter(({ kind, words }) => kind === 'text' || ZONE_NAME.test(words));
  const isZone = (name: string): boolean =>
    columnsNamed(name, values).length === 0 &&
    labels.some(({ sample, words }) => ZONE_NAME.test(words) || sample.includes(name));
  return { columns: names.filter((name) => !isZone(name)), zones: [...zones, ...names.filter(isZone)] };
}

/** By its header, or in any language by its cells. */
function givesUnits({ kind, words, sample }: Column): boolean {
  const isUnit = (cell: Cell): boolean =>
    String(cell).length <= 8 && typeof unitIn(String(cell)) === 'object';
  return kind === 'text' && (UNIT_COLUMN.test(words) || sample.every(isUnit));
}

function reserveOf(column: Column, [load]: ValueColumn[], named: boolean): ValueColumn | undefined {
  const stated = unitIn(column.said?.unit ?? column.header);
  const unit = stated ?? load.unit;
  if (unit !== 'unknown' && !unit.isEnergy)
    return { column, unit, assumed: stated === undefined && load.assumed };
  if (!named) return undefined;
  throw new InputError([
    { field: 'reserveColumn', message: `${quote(column.label)} must be headed in kW, MW or GW` },
  ]);
}

export function planReading(shape: Shape, options: DemandReadOptions): Plan {
  const { table, layout, times, values } = shape;
  const { columns: names, zones } = splitNames(shape, options);
  const saidToBe = (role: LoadRole): Column[] => values.filter(({ said }) => said?.role === role);
  const named =
    options.reserveColumn === undefined
      ? saidToBe('reserve').at(0)
      : chooseReserveColumn(values, options.reserveColumn);
  const open = values.filter((column) => column !== named && column.said?.role !== 'zone');
  const chosen = chooseLoadColumns(
    open,
    names.length > 0 ? names : saidToBe('load').map(({ label }) => label),
  );
  const rest = layout.columns.filter((column) => !times.all.has(column) && !chosen.includes(column));

  const states =
    options.unit !== undefined || chosen.some(({ header, said }) => said?.unit ?? unitIn(header));
  if (options.unit === undefined && !chosen.every(({ said }) => said?.unit))
    checkNoMultiplier(titleTexts(layout));
  const unitColumn = states ? undefined : rest.find(givesUnits);
  const loads = chosen.map((column) => {
    const header = unitColumn ? `(${unitColumn.sample[0]})` : column.header;
    return { column, ...columnUnit(header, layout.captions, column.said?.unit ?? options.unit) };
  });
  const reserveColumn = named ?? chooseReserveColumn(rest.filter((column) => values.includes(column)));
  const reserve = reserveColumn && reserveOf(reserveColumn, loads, named !== undefined);
  const unread = reserve ? [] : otherReserveColumns(rest).map(({ label }) => quote(label));

  const rank = ({ kind, words }: Column): number =>
    (kind === 'text' ? 0 : 2) + Number(!ZONE_NAME.test(words));
  const labelled = rest
    .filter((column) => rank(column) < 3 || (column.kind === 'number' && isLabel(column)))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_LABEL_COLUMNS);
  const numeric = values.filter((column) => column.kind === 'number' || chosen.includes(column));
  const numberNames = new Map(numeric.map(({ index, label }) => [index, quote(label)]));
  return {
    layout,
    times,
    loads,
    reserve,
    unitColumn,
    labelled,
    zones,
    numbers: new NumberReader({
      table,
      headerLine: layout.lastHeaderLine,
      names: numberNames,
      decimal: options.decimal,
    }),
    notes:
      unread.length > 0
        ? [`No spinning reserve was read from ${listOf(unread)}; name it as the reserve column to have it.`]
        : [],
  };
}
