import { type Calendar, formatCount, periodClock, periodInstant } from '@powergavel/contracts';
import { DateTime } from 'luxon';
import { hours } from './format';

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

export function clockOf(calendar: Calendar): Clock {
  const { periodHours, startsAt, timeZone: zone = 'UTC' } = calendar;
  const stamp = periodClock(calendar);
  if (!startsAt || !stamp) {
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
  const at = (period: number): DateTime =>
    DateTime.fromMillis(periodInstant(startsAt, periodHours, period), { zone, locale: 'en-GB' });
  const name = (period: number): string => at(period).toFormat('d LLL yyyy, HH:mm ZZZZ');
  return {
    isDated: true,
    title: `Time (${zone})`,
    name,
    mark: (period) => at(period).toFormat('HH:mm\nd LLL'),
    stamp,
    span: (first, end) => `${name(first)} to ${name(end)}`,
  };
}
