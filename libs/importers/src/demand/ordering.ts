import { DAY, HOUR } from '../table/stamps';

export function indexesOf(list: unknown[]): Int32Array {
  return new Int32Array(list.length).map((_, index) => index);
}

/** Above zero where the values more often rise from row to row than fall. */
function trend(values: number[], counts: (index: number) => boolean = () => true): number {
  let sum = 0;
  for (let index = 1; index < values.length; index++)
    if (counts(index)) sum += Math.sign(values[index] - values[index - 1]);
  return sum;
}

/** Undoes "newest first", which some files apply to the days alone. */
export function oldestFirst(days: number[], positions: number[]): Int32Array {
  const order = indexesOf(positions);
  const withinDays = trend(positions, (index) => days[index] === days[index - 1]);
  const acrossDays = trend(days) || withinDays;
  if (acrossDays < 0) order.reverse();
  if (acrossDays * withinDays >= 0) return order;
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && days[order[end]] === days[order[start]]) continue;
    order.subarray(start, end).reverse();
    start = end;
  }
  return order;
}

/** Without dates, a new day begins wherever the time of day starts again. */
export function countDays(order: Int32Array, positions: number[]): number[] {
  const days = new Array<number>(order.length).fill(0);
  for (let at = 1; at < order.length; at++)
    days[order[at]] = days[order[at - 1]] + Number(positions[order[at]] < positions[order[at - 1]]);
  return days;
}

/**
 * Some files label a day's last period by its end, as 00:00, and yet give it that day's date. This gives the times of
 * day with those as 24:00, or the same list where the file does not mostly do so.
 */
export function withLateMidnights(order: Int32Array, days: number[], clocks: number[]): number[] {
  const midnights = order.filter((row) => clocks[row] === 0);
  const late = order.filter(
    (row, at) =>
      clocks[row] === 0 && days[order[at - 1]] === days[row] && clocks[order[at - 1]] >= DAY - HOUR,
  );
  if (late.length === 0 || late.length * 2 < midnights.length) return clocks;
  const moved = [...clocks];
  for (const row of late) moved[row] = DAY;
  return moved;
}

/**
 * The rows by their `keys`. Where a run of keys comes twice, as in the hour when clocks go back, the rows that stand
 * first make the first pass through it, or those that stand last in a file that is mostly newest first.
 */
export function sortedBy(keys: Float64Array): Int32Array {
  const falls = keys.reduce((count, key, row) => count + Number(key < keys[row - 1]), 0);
  const sorted = Array.from(keys.keys());
  if (falls > 0.75 * keys.length) sorted.reverse();
  sorted.sort((a, b) => keys[a] - keys[b]);
  const isPair = (at: number): boolean => at + 1 < sorted.length && keys[sorted[at]] === keys[sorted[at + 1]];
  for (let start = 0; start < sorted.length; start++) {
    let end = start;
    while (isPair(end)) end += 2;
    if (end === start) continue;
    const pairs = sorted.slice(start, end);
    // A longer run is no repeated hour, and its pairs stay together to be named.
    if (pairs.length <= 24)
      pairs.forEach((row, at) => (sorted[start + (at >> 1) + (at % 2) * (pairs.length / 2)] = row));
    start = end - 1;
  }
  return Int32Array.from(sorted);
}
