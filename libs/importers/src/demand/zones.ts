import { formatCount, InputError } from '@powergavel/contracts';
import { listOf, optionError, quote } from '../messages';
import { mapHint } from '../table/mapping';
import { DAY } from '../table/stamps';
import { startsAsTotals } from '../table/table';
import type { Labels, LoadRows } from './load-rows';
import { CLOCK_ZONE_NAME, ZONE_NAME } from './vocabulary';

/** With two zones half the rows repeat a time. A few repeats are faults, or the hour when clocks go back. */
const SHARE_OF_REPEATS = 0.4;
const ROUNDING = 2e-4;
const EVERY_ZONE = 'all';

/** The loads that a file stacks one under another, each with the indexes of its rows. */
export interface Stack {
  heading: string;
  zones: Map<string, number[]>;
}

function timeKeys({ days, positions }: LoadRows): Float64Array {
  return new Float64Array(positions).map(
    (position, row) => (days.dmy[row] || days.mdy[row] || 0) * DAY + position,
  );
}

function repeatsIn(times: Float64Array): number {
  const sorted = times.toSorted();
  return sorted.reduce((count, time, at) => count + Number(time === sorted[at - 1]), 0);
}

function stackBy(given: Labels[]): Stack {
  const keys = given.toSorted((a, b) => a.column.index - b.column.index);
  const names = keys.map((key) => [...key.names.keys()]);
  const zones = new Map<string, number[]>();
  keys[0].ofRow.forEach((_, row) => {
    const name = keys.map(({ ofRow }, key) => names[key][ofRow[row]]).join(' / ');
    if (!zones.get(name)?.push(row)) zones.set(name, [row]);
  });
  return { heading: keys.map(({ column }) => quote(column.label)).join(' and '), zones };
}

/** The column, or else the pair of columns, within each of whose values the times do not repeat. */
function stackByTimes(keys: Labels[], times: Float64Array): Stack | undefined {
  const repeats = repeatsIn(times);
  if (repeats < SHARE_OF_REPEATS * times.length) return undefined;
  const depth = times.length / (times.length - repeats);
  const few = keys.filter(({ names }) => names.size <= 2 * depth && names.size < times.length).slice(0, 4);
  const pairs = few.flatMap((first, at) => few.slice(at + 1).map((second) => [first, second]));
  for (const columns of [...few.map((key) => [key]), ...pairs]) {
    const stack = stackBy(columns);
    const left = [...stack.zones.values()].map((rows) =>
      repeatsIn(Float64Array.from(rows, (row) => times[row])),
    );
    if (left.reduce((a, b) => a + b) < repeats / 4) return stack;
  }
  return undefined;
}

/** Undefined where the rows are those of one load. */
export function findStack(rows: LoadRows, wanted: string[]): Stack | undefined {
  const usable = rows.labels.filter(({ column }) => !CLOCK_ZONE_NAME.test(column.words));
  const keys = usable.filter(({ names }) => names.size > 1);
  const byTimes =
    keys.length > 0 && rows.days.dmy.length > 0 ? stackByTimes(keys, timeKeys(rows)) : undefined;
  if (byTimes) return byTimes;
  // Dated rows that never repeat a time are one load, though its meter or its state changes on the way.
  const mayStack = rows.days.dmy.length === 0 || (keys.length > 0 && repeatsIn(timeKeys(rows)) > 0);
  const named =
    usable.find(({ names }) => wanted.some((name) => names.has(name))) ??
    keys.find(({ column }) => mayStack && ZONE_NAME.test(column.words));
  if (named) return stackBy([named]);
  // Without dates a time of day recurs anyway, so only a repeat on the very next row shows a stack.
  const { positions } = rows;
  const doubled = positions.filter((position, row) => position === positions[row - 1]).length;
  return keys.length > 0 && doubled > 0 ? stackByTimes(keys, timeKeys(rows)) : undefined;
}

/** Without dates, only a header tells zones from days, so labels that were passed over are named. */
export function unstackedNotes({ days, dayLabels, labels }: LoadRows): string[] {
  const varied = labels.find(
    ({ column, names, ofRow }) =>
      column.kind === 'text' && !column.said && names.size > 1 && 2 * names.size <= ofRow.length,
  );
  if (!varied || days.dmy.length + dayLabels.length > 0) return [];
  const { label } = varied.column;
  return [`The rows were taken as one load. If ${quote(label)} holds zones, say ${mapHint('zone', label)}.`];
}

function zoneNamed(name: string, names: string[]): string[] {
  const loose = (text: string): string => text.trim().toLowerCase();
  const found = names.find((zone) => zone === name) ?? names.find((zone) => loose(zone) === loose(name));
  if (found !== undefined) return [found];
  if (loose(name) !== EVERY_ZONE) throw optionError('zone', `the file has no zone ${quote(name)}`, names);
  const total = names.find(startsAsTotals);
  if (total !== undefined)
    throw optionError('zone', `${quote(total)} seems to sum the others, so not all can be summed`, names);
  return names;
}

export function subset(rows: LoadRows, indexes: number[]): LoadRows {
  const pick = (list: number[]): number[] => (list.length > 0 ? indexes.map((row) => list[row]) : list);
  const faults: LoadRows['faults'] = new Map();
  indexes.forEach((row, at) => {
    const fault = rows.faults.get(row);
    if (fault) faults.set(at, fault);
  });
  return {
    ...rows,
    lines: pick(rows.lines),
    power: pick(rows.power),
    energy: pick(rows.energy),
    reserve: pick(rows.reserve),
    days: { dmy: pick(rows.days.dmy), mdy: pick(rows.days.mdy) },
    dayLabels: pick(rows.dayLabels),
    positions: pick(rows.positions),
    faults,
    labels: rows.labels.map((labels) => ({ ...labels, ofRow: pick(labels.ofRow) })),
  };
}

/** A country may stand among its regions under any name, and only the numbers show that it is their sum. */
export function checkNoTotal(zones: Map<string, { values: number[] }>, sum: number[]): void {
  if (zones.size < 3 || sum.every((mw) => mw === sum[0])) return;
  const halves = [...zones].filter(([, { values }]) =>
    sum.every((mw, period) => Math.abs(2 * values[period] - mw) <= ROUNDING * mw),
  );
  if (halves.length !== 1) return;
  const cause = `${quote(halves[0][0])} equals the sum of the others in every period; pick it, or name each zone to sum`;
  throw optionError('zone', cause, [...zones.keys()]);
}

/** The rows of each zone that is asked for, and a note that says which they are. */
export function chooseZones(
  rows: LoadRows,
  { heading, zones }: Stack,
  wanted: string[],
): { parts: Map<string, LoadRows>; note: string } {
  const names = [...zones.keys()];
  if (wanted.length === 0) {
    const cause = `${heading} stacks ${formatCount(names.length)} zones in one file; name the one to pick, or repeat the option to sum several (${quote(EVERY_ZONE)} sums them all)`;
    throw optionError('zone', cause, names);
  }
  const chosen = wanted.flatMap((name) => zoneNamed(name, names));
  const twice = chosen.find((name, at) => chosen.indexOf(name) < at);
  if (twice !== undefined) throw new InputError([{ field: 'zone', message: `names ${quote(twice)} twice` }]);
  const which = `${chosen.length > 1 ? 'the sum of' : 'only'} ${listOf(chosen.map(quote), 20)}`;
  return {
    parts: new Map(chosen.map((name) => [name, subset(rows, zones.get(name) ?? [])])),
    note: `Of the zones in ${heading}, ${which} was taken.`,
  };
}
