import { optionError } from '../messages';
import { HOUR } from '../table/stamps';
import { describeSpan } from './continuity';
import type { LoadRows } from './load-rows';
import { statedStep } from './period-length';
import { subset } from './zones';

const FEWEST_LOADS = 3;

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/**
 * A table may have finer rows than its load, as RTE's has a load each half-hour beside a forecast each quarter.
 * The rows between could as well be gaps, so they are left out only where `periodHours` says so.
 */
export function withoutRowsBetween(
  rows: LoadRows,
  periodHours?: number,
): { rows: LoadRows; notes: string[] } {
  const { faults, positions } = rows;
  const filled = positions.length - faults.size;
  if (filled < FEWEST_LOADS || faults.size < filled - 1) return { rows, notes: [] };
  const span = positions.reduce(
    (divisor, position, row) => (faults.has(row) ? divisor : commonDivisor(divisor, Math.abs(position))),
    HOUR,
  );
  const between = [...faults].filter(([row]) => positions[row] % span !== 0);
  if (between.length < filled - 1 || between.some(([, { kind }]) => kind !== 'blank'))
    return { rows, notes: [] };
  if (statedStep(periodHours) !== span) {
    const cause = `the load has a value only every ${describeSpan(span)}, and the rows between are empty; to leave them out, give that as the length of a period in hours`;
    throw optionError('periodHours', cause, [String(span / HOUR)], rows.lines[between[0][0]]);
  }
  const kept = [...positions.keys()].filter((row) => positions[row] % span === 0);
  return {
    rows: subset(rows, kept),
    notes: [`The load has a value every ${describeSpan(span)}; the empty rows between were left out.`],
  };
}
