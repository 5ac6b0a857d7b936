import { InputError } from '@powergavel/contracts';
import { optionError } from '../messages';
import { DAY, HOUR } from '../table/stamps';
import { describeSpan } from './continuity';
import type { Column } from './layout';
import { PERIODS_IN_A_DAY } from './period-labels';
import { countsHours } from './time-columns';

const USUAL_HOURS = ['1', '0.5', '0.25'];
const STEPS_COUNTED = 20_000;

/** The commonest value, or the least of those that tie. */
function commonest(values: Iterable<number>): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || a - b)[0]?.[0];
}

export function unknownLength(cause: string): InputError {
  return optionError('periodHours', `${cause}, so the length of a period in hours is needed`, USUAL_HOURS);
}

/** The usual step between rows, in seconds. A stated end shows a gap where every other row is missing. */
export function stepOfTimes(times: Float64Array, firstDuration?: number): number | undefined {
  const first = times.subarray(0, STEPS_COUNTED);
  const step = commonest(first.map((time, index) => time - first[index - 1]).filter((gap) => gap > 0));
  // An end may fall on the next day, or be the period's last minute or second.
  const stated = firstDuration === undefined ? 0 : (firstDuration + DAY) % DAY;
  const duration = stated % 300 >= 240 ? Math.ceil(stated / 300) * 300 : stated;
  return duration > 0 && (step === undefined || step % duration === 0) ? duration : step;
}

/** The length of a numbered period in seconds, from how many each day has. The last day may be cut short. */
export function stepOfPeriods(counts: number[], column: Column, stated?: number): number {
  const whole = counts.length > 1 ? counts.slice(0, -1) : counts;
  const near = (count: number): number | undefined =>
    PERIODS_IN_A_DAY.find((usual) => count === usual || Math.abs(count - usual) === usual / 24);
  const usual = commonest(whole.flatMap((count) => near(count) ?? []));
  const highest = counts.reduce((a, b) => Math.max(a, b));
  if (countsHours(column) && (usual === undefined || usual === 24)) return HOUR;
  // A lone day may be part of one, so its count only bounds the length.
  const statedFits = stated !== undefined && highest * stated <= DAY + HOUR;
  if (statedFits && (usual === undefined || counts.length === 1)) return stated;
  const halfHours = /settlement|half hour|コマ/.test(column.words) && highest <= 50;
  if (usual !== undefined && !(halfHours && counts.length === 1)) return DAY / usual;
  if (halfHours) return HOUR / 2;
  throw unknownLength('the file has no whole day of periods');
}

/** The length that a header such as "Period (30 min)" states, in seconds. */
export function stepInHeader({ header }: Column): number | undefined {
  const [, count, unit] = /\((\d+(?:\.\d+)?) ?(h|min)\)/.exec(header) ?? [];
  return Number(count) > 0 ? statedStep(Number(count) / (unit === 'h' ? 1 : 60)) : undefined;
}

/** In whole seconds, as the times of a file are. */
export function statedStep(periodHours?: number): number | undefined {
  return periodHours === undefined ? undefined : Math.max(1, Math.round(periodHours * HOUR));
}

export function checkStatedLength(step: number, periodHours?: number): void {
  if (periodHours === undefined || statedStep(periodHours) === step) return;
  const message = `is ${periodHours}, but a period of the file lasts ${describeSpan(step)}`;
  throw new InputError([{ field: 'periodHours', message }]);
}

/** `stated` has been checked against the file's own, where it has one. */
export function periodHoursOf(ofFile?: number, stated?: number): { periodHours: number; notes: string[] } {
  const periodHours = stated ?? ofFile;
  if (periodHours !== undefined) return { periodHours, notes: [] };
  return {
    periodHours: 1,
    notes: ['The file does not tell the length of a period, so each was taken as 1 hour.'],
  };
}
