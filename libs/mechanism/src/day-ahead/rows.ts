import { type Spell, toSpells } from '@powergavel/contracts';
import { planOf } from './plan';
import type { Plan, Problem, Unit, Ups } from './problem';

/** Outputs are given to ten decimal places, where a number holds that many. What lies beyond is rounding. */
const PLACES = 1e10;
const ROUNDED_BELOW = 1e5;

/** A plan as it is stored and published: for each unit, its spells in MW, or null if it is never up. */
export type Rows = (Spell[] | null)[];

/** The rows in which one plan differs from another. */
export type Changes = [unit: number, row: Rows[number]][];

function rowOf({ pMin }: Unit, ups: Ups | null, above: Float64Array): Rows[number] {
  if (!ups?.includes(1)) return null;
  return toSpells(
    Array.from(above, (q, t) => {
      const mw = pMin + q;
      if (!ups[t]) return null;
      return q > 0 && mw < ROUNDED_BELOW ? Math.max(pMin, Math.round(mw * PLACES) / PLACES) : mw;
    }),
  );
}

export function toRows({ units }: Problem, { pattern, above }: Omit<Plan, 'cost'>): Rows {
  return units.map((unit, index) => rowOf(unit, pattern[index], above[index]));
}

export function timesOf(row: Rows[number], periods: number): Ups {
  const ups = new Uint8Array(periods);
  let t = 0;
  for (const [length, mw] of row ?? []) ups.fill(Number(mw !== null), t, (t += length));
  return ups;
}

/** `without` is the bidder whose units are left out, if any. */
export function fromRows(problem: Problem, rows: Rows, without?: number): Plan {
  const { units, periods } = problem;
  const pattern = units.map(({ owner }, unit) => (owner === without ? null : timesOf(rows[unit], periods)));
  const above = units.map(({ pMin }, unit) => {
    const outputs = new Float64Array(periods);
    let t = 0;
    for (const [length, mw] of rows[unit] ?? []) outputs.fill((mw ?? pMin) - pMin, t, (t += length));
    return outputs;
  });
  return planOf(problem, pattern, above);
}

export function isSameRow(a: Rows[number], b: Rows[number]): boolean {
  if (a === b || !a || !b) return a === b;
  return a.length === b.length && a.every(([length, mw], k) => length === b[k][0] && mw === b[k][1]);
}

export function changesFrom(base: Rows, rows: Rows): Changes {
  return rows.flatMap((row, unit): Changes => (isSameRow(row, base[unit]) ? [] : [[unit, row]]));
}

export function changed(base: Rows, changes: Changes): Rows {
  const rows = [...base];
  for (const [unit, row] of changes) rows[unit] = row;
  return rows;
}
