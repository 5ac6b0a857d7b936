// When a round's periods fall. They are equal spans of real time, whatever the clocks do.
import { z } from 'zod';

const HOUR_MS = 3_600_000;

export interface Calendar {
  periodHours: number;
  startsAt?: string;
  timeZone?: string;
}

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const timeZoneSchema = z
  .string()
  .max(100)
  // Only some versions of Node take a bare offset for a zone.
  .refine(
    (name) => /^[A-Z]/i.test(name) && isTimeZone(name),
    'must be an IANA time zone, such as Europe/Berlin',
  );

/** Milliseconds since 1970. */
export function periodInstant(startsAt: string, periodHours: number, period: number): number {
  return Date.parse(startsAt) + Math.round(period * periodHours * HOUR_MS);
}

/** The period that begins at a time, which may lie outside the round; null where none begins then. */
export function periodAt(startsAt: string, periodHours: number, time: string): number | null {
  const instant = Date.parse(time);
  const period = Math.round((instant - Date.parse(startsAt)) / (periodHours * HOUR_MS));
  // Files give times to the second.
  return Math.abs(periodInstant(startsAt, periodHours, period) - instant) < 1000 ? period + 0 : null;
}

/**
 * For a dated round: when each period begins, as RFC 3339 in the round's zone, or else in UTC. The offset tells apart
 * the two periods that share a time on the day the clocks go back.
 */
export function periodClock({
  startsAt,
  periodHours,
  timeZone = 'UTC',
}: Calendar): ((period: number) => string) | undefined {
  if (startsAt === undefined) return undefined;
  const offsets = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (period) => {
    const instant = periodInstant(startsAt, periodHours, period);
    const [offset, sign, hours, minutes] = /([+-])(\d\d):(\d\d)/.exec(offsets.format(instant)) ?? [
      '+00:00',
      '+',
      '0',
      '0',
    ];
    const shift = Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) * 60_000;
    return new Date(instant + shift).toISOString().replace(/(\.000)?Z$/, offset);
  };
}
