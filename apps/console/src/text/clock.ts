import { formatCount } from '@powergavel/contracts';
import { DateTime } from 'luxon';
import { hours } from './format';

export interface PeriodTimes {
  periodHours: number;
  startsAt?: string | null;
  timeZone?: string | null;
}

/** Names a round's periods: by date in the round's time zone where it has a start, and otherwise by number. */
export interface Clock {
  isDated: boolean;
  /** What an axis or a column of periods is called. */
  title: string;
  /** When a period begins. It carries the offset, since an hour comes twice on the day that clocks go back. */
  name: (period: number) => string;
  /** The same, as short as a mark on an axis must be. */
  mark: (period: number) => string;
  /** The same for an export: RFC 3339, with the zone's offset. */
  stamp: (period: number) => string;
  /** From the beginning of `first` to that of `end`. */
  span: (first: number, end: number) => string;
}

export function clockOf({ periodHours, startsAt, timeZone }: PeriodTimes): Clock {
  if (!startsAt) {
    return {
      isDated: false,
      title: `Period (${hours(periodHours)} each)`,
      name: (period) => `Period ${formatCount(period)}`,
      mark: formatCount,
      stamp: String,
      span: (first, end) =>
        end - first === 1
          ? `Period ${formatCount(first)}`
          : `Periods ${formatCount(first)}–${formatCount(end - 1)}`,
    };
  }
  const zone = timeZone ?? 'UTC';
  const start = Date.parse(startsAt);
  const at = (period: number): DateTime =>
    DateTime.fromMillis(start + Math.round(period * periodHours * 3_600_000), { zone, locale: 'en-GB' });
  const name = (period: number): string => at(period).toFormat('d LLL yyyy, HH:mm ZZZZ');
  return {
    isDated: true,
    title: `Time (${zone})`,
    name,
    mark: (period) => at(period).toFormat('HH:mm\nd LLL'),
    stamp: (period) => at(period).toISO({ suppressMilliseconds: true }) ?? '',
    span: (first, end) => `${name(first)} to ${name(end)}`,
  };
}
