import type { DemandReadOptions } from '@powergavel/contracts';
import { countOf, optionError } from '../messages';
import { tidy } from '../table/numbers';
import { DAY } from '../table/stamps';
import { ALL_NINES } from './false-loads';
import type { LoadRows } from './load-rows';
import { STATUS_NAME } from './vocabulary';

const NOT_METERED =
  /forecast|prognos|pr[eé]vis|pending|missing|(not|un)[ -]?(yet )?(meter|avail)|no data|予測|予想|未|预测|預測|예측|прогноз|план|tahmin|pron[oó]stic/i;
/** In a column of statuses, any other mark that only the last rows have is in doubt. */
const METERED =
  /actual|meter|measur|provis|prelim|vorläufig|final|valid|consolid|d[eé]finiti|r[eé][ae]l|^(a|ok|ist)$|day$|weekend/i;
const MAX_STATUSES = 4;
/** A total is far above every load, which a load that happens to equal the sum of a few is not. */
const TOTAL_OVER_PEAK = 4;

interface DoubtfulEnd {
  count: number;
  sign: string;
  /** No earlier period is like these. */
  isNew: boolean;
}

/** How many rows at the end of `order` pass the test. */
function runAtEnd(order: Int32Array, test: (row: number) => boolean): number {
  let count = 0;
  while (count < order.length && test(order[order.length - 1 - count])) count++;
  return count;
}

/**
 * Whether earlier zeros make those at the end plausible. They do where they stand at the same times of a day or a
 * week before, or in a run at least half as long: one hour's outage does not explain an evening of zeros.
 */
function hasPrecedent(
  order: Int32Array,
  count: number,
  isZero: (row: number) => boolean,
  step = DAY,
): boolean {
  const end = order.length - count;
  let [run, longest] = [0, 0];
  for (let at = 0; at < end; at++) {
    run = isZero(order[at]) ? run + 1 : 0;
    longest = Math.max(longest, run);
  }
  const recurs = (lag: number): boolean =>
    lag <= end && order.subarray(end - lag, order.length - lag).every(isZero);
  return (
    longest > 0 && (2 * longest >= count || [DAY, 7 * DAY].some((span) => recurs(Math.ceil(span / step))))
  );
}

/** In a file without dates, a row of totals under a label that is not known passes for a period. */
function endsInTotal(order: Int32Array, { power, energy, days }: LoadRows): boolean {
  if (days.dmy.length > 0) return false;
  const last = order[order.length - 1];
  let [sum, peak] = [0, 0];
  for (const row of order.subarray(0, -1)) {
    sum += power[row] + energy[row];
    peak = Math.max(peak, power[row] + energy[row]);
  }
  return sum > TOTAL_OVER_PEAK * peak && Math.abs(power[last] + energy[last] - sum) <= 1e-4 * sum;
}

/** A run at the end that has numbers, and yet may be no reading: zeros, 9999, or rows flagged as forecast. */
function doubtfulEnd(
  order: Int32Array,
  { power, energy, labels, faults }: LoadRows,
  toMega: number,
  step?: number,
): DoubtfulEnd | undefined {
  const valueOf = (row: number): number => (faults.has(row) ? NaN : power[row] + energy[row]);
  const flagged = labels.flatMap(({ column, names, ofRow }) =>
    [...names]
      .filter(
        ([name]) =>
          NOT_METERED.test(name) ||
          (names.size <= MAX_STATUSES &&
            STATUS_NAME.test(column.words) &&
            !METERED.test(name) &&
            !/\bday\b/.test(column.words)),
      )
      .map(
        ([, id]) =>
          (row: number) =>
            ofRow[row] === id,
      ),
  );
  const signs: [string, (row: number) => boolean][] = [
    ['0', (row) => valueOf(row) === 0],
    ['all nines', (row) => ALL_NINES.test(String(tidy(valueOf(row) / toMega)))],
    ...flagged.map((test): [string, typeof test] => ['flagged unlike the rest', test]),
  ];
  for (const [sign, test] of signs) {
    const count = runAtEnd(order, test);
    if (count === 0 || count === order.length) continue;
    const isNew =
      sign === '0' ? !hasPrecedent(order, count, test, step) : !order.subarray(0, -count).some(test);
    if (isNew || sign === '0') return { count, sign, isNew };
  }
  return undefined;
}

/**
 * The periods without those at the end that are not yet metered. Where such a tail has numbers it may be true load:
 * a dated file with no such period before must be told which, and in any other it is kept.
 */
export function withoutTail(
  order: Int32Array,
  rows: LoadRows,
  choice: DemandReadOptions['tail'],
  toMega: number,
  step?: number,
): { order: Int32Array; notes: string[] } {
  const unread = runAtEnd(order, (row) => (rows.faults.get(row)?.kind ?? 'bad') !== 'bad');
  if (unread === order.length) return { order, notes: [] };
  let length = order.length - unread;
  const notes: string[] = [];
  if (choice !== 'keep' && endsInTotal(order.subarray(0, length), rows)) {
    const line = rows.lines[order[length - 1]];
    const cause =
      'the last load is the sum of all the others, and may be their total; drop it, or keep it as true load';
    if (choice === undefined) throw optionError('tail', cause, ['drop', 'keep'], line);
    return { order: order.subarray(0, length - 1), notes: [`The total on line ${line} was left out.`] };
  }
  const { count = 0, sign, isNew } = doubtfulEnd(order.subarray(0, length), rows, toMega, step) ?? {};
  const doubt = `the load of the last ${countOf(count, 'period')} is ${sign}`;
  if (count > 0 && choice !== 'drop') {
    if (choice === undefined && isNew && rows.days.dmy.length > 0) {
      const cause = `${doubt}, which may mean not yet metered; drop that tail, or keep it as true load`;
      throw optionError('tail', cause, ['drop', 'keep'], rows.lines[order[length - count]]);
    }
    notes.push(`It was taken as true that ${doubt}.`);
  }
  if (choice === 'drop') length -= count;
  if (length < order.length) {
    const tail = `${countOf(order.length - length, 'period')}, from line ${rows.lines[order[length]]}`;
    notes.push(`The end of the file is not yet metered, and was left out: ${tail}.`);
  }
  return { order: order.subarray(0, length), notes };
}
