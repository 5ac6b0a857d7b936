import type { ImportedDemand } from '@powergavel/contracts';
import { DAY, HOUR } from '../table/stamps';
import { offsetAt } from './clock-changes';
import type { Timeline } from './continuity';
import { countsHours } from './time-columns';
import type { TimeParts } from './row-time';

export type Start = Pick<ImportedDemand, 'startsAt'>;

const isoText = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(0, 19);

/** The moments at which a zone's clocks show this time: none in a skipped hour, and two in a repeated one. */
function momentsOf(local: number, zone: string): number[] {
  const moments = [-DAY, DAY].map((shift) => local - offsetAt(zone, local + shift));
  return [...new Set(moments)].filter((moment) => moment + offsetAt(zone, moment) === local);
}

/** The first row: its day, and how long after its period's start its time is, as where times are periods' ends. */
interface FirstRow {
  day: number;
  lead: number;
}

/** Periods are equal spans of real time, so the first whose time means one moment places them all. */
function firstMoment({ times, step }: Timeline, lead: number, zone: string, from = 0): number | undefined {
  for (let at = from; at < times.length && at * step <= 2 * DAY; at++) {
    const moments = momentsOf(times[at], zone);
    if (moments.length === 1) return moments[0] - at * step - lead;
  }
  return undefined;
}

/** Periods are numbered straight from midnight. Hours may follow the clock instead, so a midnight is the surest. */
function firstNumberedMoment(
  timeline: Timeline,
  day: number,
  zone: string,
  byHours: boolean,
): number | undefined {
  const { times } = timeline;
  const dayStart = momentsOf(day * DAY, zone).at(0);
  if (!byHours && dayStart !== undefined) return dayStart + times[0] - day * DAY;
  const midnight = times.subarray(0, 26).findLastIndex((time) => time % DAY === 0);
  const isLast = midnight === times.length - 1 && midnight > 0;
  return firstMoment(timeline, 0, zone, times[0] === day * DAY || isLast ? 0 : Math.max(midnight, 0));
}

/** When the first period begins: as a moment where the file or `zone` tells one, and else on the file's own clock. */
export function startOf(timeline: Timeline, parts: TimeParts, { day, lead }: FirstRow, zone?: string): Start {
  const { times, kind } = timeline;
  if (kind === 'undated') return {};
  const { clock, date, period } = parts;
  const headed = [clock?.column.header, period?.header, date?.column.header, clock?.titledZone].map(
    (text = '') => offsetIn(text),
  );
  const offset = clock?.carriesOffset ? 0 : headed.find((seconds) => seconds !== undefined);
  if (offset !== undefined) return { startsAt: `${isoText(times[0] - lead - offset)}Z` };
  if (zone === undefined) return { startsAt: isoText(times[0] - lead) };
  const moment =
    period && kind === 'numbered'
      ? firstNumberedMoment(timeline, day, zone, countsHours(period))
      : firstMoment(timeline, lead, zone);
  return moment === undefined ? {} : { startsAt: `${isoText(moment)}Z` };
}

/** The offset from UTC in a header such as "Time (UTC+01:00)". */
function offsetIn(header: string): number | undefined {
  const [found, sign, hours = 0, minutes = 0] =
    /(?:utc|gmt)(?![a-z]) ?(?:([-+−]) ?(\d\d?):?(\d\d)?)?/i.exec(
      header.replace(/^(UTC|GMT)(?=[A-Z])/, '$1 '),
    ) ?? [];
  if (found === undefined || /bst|local/i.test(header)) return undefined;
  return (sign === undefined || sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * 60);
}
