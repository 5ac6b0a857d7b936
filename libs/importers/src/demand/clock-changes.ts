import { DAY, HOUR } from '../table/stamps';

/** A change to or from summer time. */
export interface ClockChange {
  /** What the clock would have shown at that moment had it not changed, in seconds since 1970. */
  at: number;
  /** An hour forward, or an hour back if negative. */
  shift: number;
}

/** One zone for each rule of summer time; zones that change at the same local hour need no entry of their own. */
export const ZONES = [
  ...['Europe/Berlin', 'Europe/London', 'Europe/Helsinki', 'America/New_York', 'Australia/Sydney'],
  ...['Pacific/Auckland', 'America/Santiago', 'America/Sao_Paulo', 'America/Mexico_City', 'Asia/Jerusalem'],
  ...['Europe/Moscow', 'Africa/Cairo'],
];

const [FIRST_YEAR, LAST_YEAR] = [1970, 2200];
const QUARTER_HOUR = HOUR / 4;
const formats = new Map<string, Intl.DateTimeFormat>();
const changesByZoneAndYear = new Map<string, ClockChange[]>();

/** Seconds ahead of UTC. */
export function offsetAt(zone: string, utc: number): number {
  const format =
    formats.get(zone) ?? new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  formats.set(zone, format);
  const [, sign, hours = 0, minutes = 0] =
    /GMT(?:([-+])(\d\d):(\d\d))?/.exec(format.format(utc * 1000)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60);
}

function changeBetween(zone: string, from: number, to: number): ClockChange[] {
  const before = offsetAt(zone, from);
  const shift = offsetAt(zone, to) - before;
  if (Math.abs(shift) !== HOUR) return [];
  while (to - from > QUARTER_HOUR) {
    const middle = from + Math.floor((to - from) / 2 / QUARTER_HOUR) * QUARTER_HOUR;
    if (offsetAt(zone, middle) === before) from = middle;
    else to = middle;
  }
  return [{ at: to + before, shift }];
}

function changesIn(zone: string, year: number): ClockChange[] {
  const key = `${zone} ${year}`;
  const [start, middle, end] = [0, 6, 12].map((month) => Date.UTC(year, month) / 1000);
  const changes = changesByZoneAndYear.get(key) ?? [
    ...changeBetween(zone, start, middle),
    ...changeBetween(zone, middle, end),
  ];
  changesByZoneAndYear.set(key, changes);
  return changes;
}

/** The zone's changes from a day before `from` to a day after `to`, by the runtime's time zone database. */
export function clockChanges(zone: string, from: number, to = from): ClockChange[] {
  const yearOf = (seconds: number): number => new Date(seconds * 1000).getUTCFullYear();
  const changes: ClockChange[] = [];
  for (let year = Math.max(yearOf(from), FIRST_YEAR); year <= Math.min(yearOf(to), LAST_YEAR); year++)
    changes.push(...changesIn(zone, year));
  return changes.filter(({ at }) => at >= from - DAY && at <= to + DAY);
}

/** Whether clocks skip this time in some zone. A period that is labelled by its end may be skipped too. */
export function isSkippedTime(time: number): boolean {
  return ZONES.some((zone) =>
    clockChanges(zone, time).some(({ at, shift }) => shift > 0 && time >= at && time <= at + HOUR),
  );
}

/** Whether this time is in the last hour of a day that has only 23 in some zone. */
export function endsShortDay(time: number): boolean {
  const day = Math.floor(time / DAY);
  const isShort = (zone: string): boolean =>
    clockChanges(zone, time).some(({ at, shift }) => shift > 0 && Math.floor(at / DAY) === day);
  return time - day * DAY >= DAY - HOUR && ZONES.some(isShort);
}
