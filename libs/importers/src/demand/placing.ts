import type { DemandReadOptions } from '@powergavel/contracts';
import { DAY, HOUR } from '../table/stamps';
import type { Column } from './layout';
import type { LoadRows } from './load-rows';
import { shortOfEnd, timesAreEnds } from './period-ends';
import { stepInHeader, stepOfPeriods, stepOfTimes } from './period-length';
import type { TimeParts } from './row-time';
import { countsHours } from './time-columns';

/** The rows' times in seconds, and the length of a period where they tell it. */
interface Placed {
  times: Float64Array;
  step?: number;
  /** How long after its period's start each time is. */
  lead: number;
  notes?: string[];
}

/** The rows in one order, with the day and the place in the day of each. */
export interface Arrangement {
  order: Int32Array;
  days: number[];
  positions: number[];
}

export function placeByNumber(
  { order, days, positions }: Arrangement,
  rows: LoadRows,
  { period, periodsInDay }: TimeParts & { period: Column },
  stated?: number,
): Placed {
  const first = positions.includes(0) ? 0 : 1;
  const counts = new Map<number, number>();
  for (const row of order)
    counts.set(days[row], Math.max(counts.get(days[row]) ?? 0, positions[row] - first + 1));
  const runsOn = rows.days.dmy.length === 0 && counts.size === 1;
  const hourly = countsHours(period) ? HOUR : undefined;
  const counted = (): number | undefined =>
    runsOn ? (hourly ?? stated) : stepOfPeriods([...counts.values()], period, stated);
  const step = periodsInDay ? DAY / periodsInDay : (stepInHeader(period) ?? counted());
  return {
    step,
    times: new Float64Array(order).map((row) => days[row] * DAY + (positions[row] - first) * (step ?? HOUR)),
    lead: 0,
  };
}

export function placeByClock(
  { order, days, positions }: Arrangement,
  rows: LoadRows,
  { clock, withinHour }: TimeParts,
  stated?: number,
  chosen?: DemandReadOptions['times'],
): Placed {
  const times = new Float64Array(order).map((row) => days[row] * DAY + positions[row]);
  const step = stepOfTimes(times, rows.firstDuration) ?? stated;
  const reachesMidnight = !clock?.carriesOffset && positions.some((position) => position >= DAY);
  // Hours that are numbered from 1 are an hour ahead of the clock.
  const hourAhead =
    withinHour?.first === 1
      ? positions.every((position) => position >= HOUR)
      : positions.some((position) => position > DAY);
  if (withinHour && hourAhead) return { times, step, lead: HOUR };
  if (!clock || step === undefined) {
    const ends = withinHour && (chosen ? chosen === 'ends' : reachesMidnight);
    return { times, step, lead: ends ? (step ?? 0) : 0 };
  }
  const clockTimes = { times, step, clock, reachesMidnight };
  const short = chosen === 'starts' ? 0 : shortOfEnd(clockTimes, rows);
  if (short > 0) {
    const note = `Each time was taken as the last ${short === 1 ? 'second' : 'minute'} of its period. If they are starts, say --times starts.`;
    return { times, step, lead: step - short, notes: [note] };
  }
  const { ends, notes } = timesAreEnds(clockTimes, rows, chosen);
  return { times, step, lead: ends ? step : 0, notes };
}
