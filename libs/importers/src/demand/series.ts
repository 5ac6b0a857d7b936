import {
  type DemandReadOptions,
  formatCount,
  InputError,
  type InputIssue,
  LIMITS,
} from '@powergavel/contracts';
import { countOf, fileError, printable, quote, throwIfAny } from '../messages';
import { HOUR } from '../table/stamps';
import { checkNoRegister, ninesIssues } from './false-loads';
import { faultIssues, MAX_ISSUES, withStopNotice } from './load-faults';
import { type LoadRows, type RowReading, tooManyPeriods, type ValueColumn } from './load-rows';
import { isOwnExport } from './own-exports';
import { periodHoursOf } from './period-length';
import { withoutRowsBetween } from './sparse-rows';
import type { Start } from './start';
import { withoutTail } from './tail';
import { findPeriods } from './timeline';
import { checkPeriodKnown, scaleOf, withoutNoise } from './units';

/** One load, in MW and in the order of time. */
export interface Series {
  values: number[];
  reserve?: number[];
  periodHours: number;
  first?: number;
  start: Start;
  notes: string[];
}

function oversizeIssues(values: number[], lineAt: (period: number) => number, field: string): InputIssue[] {
  const issues: InputIssue[] = [];
  const message = `is past the limit of ${formatCount(LIMITS.magnitude)} MW`;
  values.forEach((mw, period) => {
    if (mw > LIMITS.magnitude && issues.length < MAX_ISSUES)
      issues.push({ line: lineAt(period), field, message });
  });
  return issues;
}

/** A reserve that was only found by its header must not stop a load from being read. */
function reserveIn(
  order: Int32Array,
  rows: LoadRows,
  { column: { label }, unit }: ValueColumn,
  asked: boolean,
): Pick<Series, 'reserve' | 'notes'> {
  const bad = order.find((row) => !(rows.reserve[row] <= LIMITS.magnitude));
  if (bad === undefined) {
    const converted = unit.mega !== 1;
    const reserve = Array.from(order, (row) =>
      converted ? withoutNoise(rows.reserve[row]) : rows.reserve[row],
    );
    return { reserve, notes: [`The spinning reserve is the column ${quote(label)}.`] };
  }
  const line = rows.lines[bad];
  if (asked)
    throw new InputError([{ line, field: printable(label), message: 'must be a number, and not negative' }]);
  return {
    notes: [`No spinning reserve was read from ${quote(label)}, which has no usable number on line ${line}.`],
  };
}

export function seriesOf(
  given: LoadRows,
  { layout, times, loads, reserve }: RowReading,
  options: DemandReadOptions,
): Series {
  const { rows, notes: sparseNotes } = times.parts.clock
    ? withoutRowsBetween(given, options.periodHours)
    : { rows: given, notes: [] };
  const periods = findPeriods(rows, times, options);
  const { order, notes: tailNotes } = withoutTail(
    periods.order,
    rows,
    periods.issues.length > 0 ? 'keep' : options.tail,
    scaleOf(loads[0].unit).factor,
    periods.step,
  );
  if (order.length > LIMITS.periods) throw tooManyPeriods();
  const step = periods.step ?? (options.periodHours === undefined ? loads[0].unit.seconds : undefined);
  const { periodHours, notes } = periodHoursOf(step && step / HOUR, options.periodHours);
  // A number that needed no sum or conversion is kept to its last digit.
  const asWritten = loads.length === 1 && loads[0].unit.name === 'MW';
  const values = Array.from(order, (row) =>
    asWritten && rows.energy[row] === 0
      ? rows.power[row]
      : withoutNoise(rows.power[row] + rows.energy[row] / periodHours),
  );
  const field = printable(loads.map(({ column }) => column.label).join(' + '));
  const lineAt = (period: number): number => rows.lines[order[period]];
  const { factor, perPeriod } = scaleOf(loads[0].unit);
  const vouchedFor = loads[0].column.said?.role === 'load' || isOwnExport(layout);
  throwIfAny(
    withStopNotice([
      ...periods.issues,
      ...faultIssues(rows, order),
      ...oversizeIssues(values, lineAt, field),
      ...(rows.days.dmy.length > 0 && !vouchedFor
        ? ninesIssues(values, (perPeriod ? periodHours : 1) / factor, lineAt, loads[0].column.label)
        : []),
    ]),
  );
  if (values.length === 0) throw fileError('the file holds no rows of load');
  for (const { column, unit } of loads) checkPeriodKnown(column.label, unit, notes.length === 0);
  if (!vouchedFor) checkNoRegister(values, loads[0], periodHours);
  const spinning = reserve && reserveIn(order, rows, reserve, options.reserveColumn !== undefined);
  return {
    values,
    reserve: spinning?.reserve,
    periodHours,
    first: periods.first,
    start: periods.start,
    notes: [
      ...notes,
      ...sparseNotes,
      ...periods.notes,
      ...(periods.edgeNotes ?? []),
      ...tailNotes,
      ...(spinning?.notes ?? []),
    ],
  };
}

/** Zones must begin together. The sum ends with the first that is not metered further. */
export function sumOfZones(zones: Map<string, Series>): Series {
  const [[name, lead], ...others] = zones;
  if (others.length === 0) return lead;
  const odd = others.find(
    ([, { first, periodHours }]) => first !== lead.first || periodHours !== lead.periodHours,
  );
  if (odd)
    throw fileError(
      `the zones ${quote(name)} and ${quote(odd[0])} differ in their first period or its length, and cannot be summed`,
    );
  const all = [...zones.values()];
  const lengths = all.map(({ values }) => values.length);
  const [length, longest] = [Math.min(...lengths), Math.max(...lengths)];
  const sum = (lists: number[][]): number[] =>
    Array.from({ length }, (_, period) =>
      withoutNoise(lists.reduce((total, list) => total + list[period], 0)),
    );
  const values = sum(all.map((zone) => zone.values));
  if (values.some((mw) => mw > LIMITS.magnitude))
    throw fileError(`the sum of the zones is past the limit of ${formatCount(LIMITS.magnitude)} MW`);
  const notes = [...lead.notes];
  if (length < longest)
    notes.push(
      `Not every zone is metered to the end, which was left out: ${countOf(longest - length, 'period')}.`,
    );
  const reserves = all.flatMap(({ reserve }) => (reserve ? [reserve] : []));
  return { ...lead, values, reserve: reserves.length === all.length ? sum(reserves) : undefined, notes };
}
