// Numbers that are well formed, and yet no load.

import type { InputIssue } from '@powergavel/contracts';
import { fileError, printable, quote } from '../messages';
import { mapHint } from '../table/mapping';
import { tidy } from '../table/numbers';
import { MAX_ISSUES } from './load-faults';
import type { ValueColumn } from './load-rows';
import { REGISTER_WORD } from './vocabulary';

export const ALL_NINES = /^9{4,}(\.9+)?$/;
/** No true load rises for so many hours, and periods, on end. */
const LONGEST_RISE = 48;
const FEWEST_PERIODS = 12;
const FAR_ABOVE = 10;

/** A meter's register counts up, and the load is the difference of its readings. */
export function checkNoRegister(values: number[], { column, unit }: ValueColumn, periodHours: number): void {
  if (values.some((mw, period) => mw < values[period - 1])) return;
  const rises = values
    .slice(1)
    .map((mw, period) => mw - values[period])
    .filter((rise) => rise > 0);
  const headed = REGISTER_WORD.test(column.words) && rises.length > 0;
  // An even ramp is somebody's example.
  const shown =
    unit.isEnergy &&
    rises.length * Math.min(periodHours, 1) >= LONGEST_RISE &&
    rises.some((rise) => Math.abs(rise / rises[0] - 1) > 0.01);
  if (headed || shown)
    throw fileError(
      `${quote(column.label)} never falls, and seems to be a running total such as a meter's register; give the energy of each period, or if it is the load, say ${mapHint('load', column.label)}`,
    );
}

/** 99999 far above every other load is the mark of a missing reading. Those at the end are a tail. */
export function ninesIssues(
  values: number[],
  toWritten: number,
  lineAt: (period: number) => number,
  label: string,
): InputIssue[] {
  const peak = values.reduce((a, b) => Math.max(a, b), 0);
  if (values.length < FEWEST_PERIODS || !ALL_NINES.test(String(tidy(peak * toWritten)))) return [];
  const next = values.reduce((most, mw) => (mw < peak ? Math.max(most, mw) : most), 0);
  if (next === 0 || peak < FAR_ABOVE * next) return [];
  const last = values.findLastIndex((mw) => mw < peak);
  const message = `is all nines and far above the rest, as a missing reading is marked, and a gap is never filled; if it is true, say ${mapHint('load', label)}`;
  return [...values.keys()]
    .filter((period) => period < last && values[period] === peak)
    .slice(0, MAX_ISSUES)
    .map((period) => ({ line: lineAt(period), field: printable(label), message }));
}
