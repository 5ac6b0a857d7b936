import { optionError, quote } from '../messages';
import { mapHint } from '../table/mapping';
import type { Column } from './layout';
import { TIME_WORD, ZONE_NAME } from './vocabulary';

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)/i;

/** Whether in each cell some number is one more than in the cell before, or begins anew. */
function countsOn({ sample }: Column): boolean {
  const numbers = sample.map((cell) => (String(cell).match(/\d+/g) ?? []).map(Number));
  return numbers
    .slice(1)
    .every((now, row) =>
      now.some((number, at) => number === numbers[row][at] + 1 || (number === 1 && numbers[row][at] >= 28)),
    );
}

function namesDays(column: Column): boolean {
  const { sample, words } = column;
  if (sample.some((cell) => /\d/.test(String(cell)))) return countsOn(column);
  return TIME_WORD.test(words) || sample.every((cell) => WEEKDAY.test(String(cell)));
}

/** Rows whose labels are no dates are taken as days in their order only where the labels bear that out. */
export function checkRowsAreDays(beside: Column[]): void {
  const labels = beside.filter(
    ({ kind, sample, said }) => kind === 'text' && new Set(sample).size > 1 && said?.role !== 'ignore',
  );
  if (labels.length === 0 || labels.some((column) => namesDays(column) || ZONE_NAME.test(column.words)))
    return;
  const [{ label, sample }] = labels;
  const cause = `the rows are labelled in ${quote(label)}, as by ${quote(String(sample[0]))}, with no date that is understood and in no plain order; write dates as 2031-02-03, say ${mapHint('zone', label)} if they are zones, or take them as days in their order`;
  throw optionError('layout', cause, ['day-rows']);
}
