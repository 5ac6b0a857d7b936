import type { DemandReadOptions } from '@powergavel/contracts';
import { quote } from '../messages';
import { DAY, HOUR } from '../table/stamps';
import type { LoadRows } from './load-rows';
import type { StampColumn } from './stamp-columns';
import { START_WORD } from './vocabulary';

interface ClockTimes {
  times: Float64Array;
  step: number;
  clock: StampColumn;
  /** Some row is at 24:00. */
  reachesMidnight: boolean;
}

/** Some meters stamp a period with its last second or minute. This is how long before its end that is, or else 0. */
export function shortOfEnd({ times, step, clock }: ClockTimes, rows: LoadRows): number {
  if (step < 900 || step > HOUR || rows.firstDuration !== undefined || START_WORD.test(clock.column.words))
    return 0;
  return [1, 60].find((seconds) => (times[0] + seconds) % step === 0) ?? 0;
}

/** Whether each row's time is the end of its period, with a note where only the run of the times tells. */
export function timesAreEnds(
  { times, step, clock, reachesMidnight }: ClockTimes,
  rows: LoadRows,
  chosen: DemandReadOptions['times'],
): { ends: boolean; notes: string[] } {
  if (chosen) return { ends: chosen === 'ends', notes: [] };
  const taken = (edge: string, other: string, reason: string): string[] => [
    `The times in ${quote(clock.column.label)} were taken as the ${edge} of periods, ${reason}. If they are ${other}, say --times ${other}.`,
  ];
  if (clock.isEnd || reachesMidnight) return { ends: true, notes: [] };
  if (clock.titledEnds && rows.firstDuration === undefined)
    return { ends: true, notes: taken('ends', 'starts', 'as a title says') };
  if (!clock.hasDate && rows.days.dmy.length === 0) return { ends: false, notes: [] };
  if (step >= DAY || rows.firstDuration !== undefined || START_WORD.test(clock.column.words))
    return { ends: false, notes: [] };
  const offsets = [...rows.offsets];
  const isMidnight = (time: number): boolean => offsets.some((offset) => (time + offset) % DAY === 0);
  if (!isMidnight(times[0] - step) || isMidnight(times[0])) return { ends: false, notes: [] };
  // Whole days of UTC that are shown on a clock an hour ahead run from 01:00 to 00:00 too.
  const fromUtcMidnight = times[0] % DAY === 0;
  return isMidnight(times[times.length - 1]) && !fromUtcMidnight
    ? { ends: true, notes: taken('ends', 'starts', 'as they run from one period after midnight to midnight') }
    : { ends: false, notes: taken('starts', 'ends', 'though the first is one period after midnight') };
}
