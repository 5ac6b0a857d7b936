import type { InputIssue } from '@powergavel/contracts';
import { countOf, linesOf } from '../messages';
import { DAY, HOUR } from '../table/stamps';
import { type ClockChange, clockChanges, ZONES } from './clock-changes';
import { MAX_ISSUES } from './load-faults';

/** The rows of a load file, oldest first, with their times in seconds. */
export interface Timeline {
  times: Float64Array;
  lines: Int32Array;
  step: number;
  /** A local clock, which may change; the same, with periods numbered through the day; UTC; or no dates at all. */
  kind: 'local' | 'numbered' | 'utc' | 'undated';
  field: string;
}

export interface Continuity {
  issues: InputIssue[];
  notes: string[];
}

/** A row whose time is not one step after that of the row before. */
interface Jump {
  index: number;
  expected: number;
  by: number;
}

const JUMPS_THAT_CHOOSE_THE_ZONE = 8;

export function clocksMayChange(kind: Timeline['kind']): boolean {
  return kind === 'local' || kind === 'numbered';
}

function findJumps({ times, step }: Timeline): Jump[] {
  const jumps: Jump[] = [];
  for (let index = 1; index < times.length && jumps.length < 2 * MAX_ISSUES; index++) {
    const expected = times[index - 1] + step;
    if (times[index] !== expected) jumps.push({ index, expected, by: times[index] - expected });
  }
  return jumps;
}

export function describeSpan(seconds: number): string {
  if (seconds % HOUR === 0) return countOf(seconds / HOUR, 'hour');
  return seconds % 60 === 0 ? countOf(seconds / 60, 'minute') : countOf(seconds, 'second');
}

function dateText(seconds: number, length: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, length).replace('T', ' ');
}

function describeTime(seconds: number, { kind }: Timeline): string {
  if (kind === 'undated') return '';
  if (kind === 'numbered') return ` on ${dateText(seconds, 10)}`;
  return ` from ${dateText(seconds, 16)}${kind === 'utc' ? ' UTC' : ''}`;
}

function jumpIssue({ index, expected, by }: Jump, timeline: Timeline): InputIssue {
  const { lines, step, field } = timeline;
  const other = `line ${lines[index - 1]}`;
  const issue = (message: string): InputIssue => ({ line: lines[index], field, message });
  if (by === -step) return issue(`repeats the time of ${other}; the file must have one row a period`);
  if (by < -step) return issue(`is out of order, or repeats an earlier time: it does not follow ${other}`);
  if (by % step !== 0)
    return issue(`is ${describeSpan(by + step)} after ${other}, but a period is ${describeSpan(step)}`);
  const missing = `${countOf(by / step, 'period')} missing${describeTime(expected, timeline)}`;
  return issue(`there is a gap between ${other} and this one: ${missing}`);
}

/** Where periods are numbered straight through a short or long day, the jump shows at that day's end. */
function dayEndOf({ at, shift }: ClockChange): number {
  return (Math.floor((shift > 0 ? at : at - 1) / DAY) + 1) * DAY - shift;
}

/** A label may be the end of its period or of its hour, and the jump then shows that much after the change. */
function explains(change: ClockChange, { expected, by }: Jump, { step, kind }: Timeline): boolean {
  if (by !== change.shift) return false;
  const late = expected - change.at;
  if (kind !== 'numbered') return (late >= 0 && late <= step) || late === HOUR;
  return expected === dayEndOf(change) || Math.abs(late) <= step;
}

function missedChangeIssue(change: ClockChange, { times, lines, field }: Timeline): InputIssue {
  const day = dateText(change.at, 10);
  const message =
    change.shift < 0
      ? `there is a gap: the file keeps summer time, so ${day} has 25 hours, but the repeated hour is missing`
      : `the file keeps summer time, so ${day} has 23 hours, but here it has 24`;
  return { line: lines[times.findIndex((time) => time >= change.at)], field, message };
}

/** A file that keeps a zone's clock must show every change of that zone, and no other jump. */
function underZone(zone: string | undefined, jumps: Jump[], timeline: Timeline): Continuity {
  const { times, lines, step, kind } = timeline;
  const [first, last] = [times[0], times[times.length - 1]];
  const changes = zone ? clockChanges(zone, first, last) : [];
  const explained = jumps.filter((jump) => {
    const found = changes.findIndex((change) => explains(change, jump, timeline));
    if (found >= 0) changes.splice(found, 1);
    return found >= 0;
  });
  const faults = jumps.filter((jump) => !explained.includes(jump));
  const missed = changes.filter((change) => {
    const shownBy = kind === 'numbered' ? dayEndOf(change) + change.shift : change.at + step;
    const inGap = faults.some(({ expected, by }) => expected <= shownBy && change.at <= expected + by);
    return first < change.at - HOUR && last >= shownBy && !inGap;
  });
  const changed = linesOf(explained.map(({ index }) => lines[index]));
  return {
    issues: [
      ...faults.map((jump) => jumpIssue(jump, timeline)),
      ...missed.map((change) => missedChangeIssue(change, timeline)),
    ],
    notes:
      explained.length > 0
        ? [`The clocks change before ${changed}: days of 23 and 25 hours were kept whole.`]
        : [],
  };
}

/** Three rows or more at another even spacing are a change of resolution, and one fault however many follow. */
function resolutionIssue(jumps: Jump[], timeline: Timeline): InputIssue | undefined {
  const { times, lines, step, field } = timeline;
  const first = jumps.find(
    ({ index, by }, at) => by > -step && jumps[at + 1]?.index === index + 1 && jumps[at + 1].by === by,
  );
  if (!first || step > DAY || timeline.kind === 'numbered') return undefined;
  const other = step + first.by;
  const opens = first.index === 1;
  const change = opens ? times.findIndex((time, at) => times[at + 1] - time !== other) : first.index - 1;
  if (change === times.length - 1) return undefined;
  const [from, to] = (opens ? [other, step] : [step, other]).map((seconds) => seconds / 60);
  const message = `the period changes from ${from} to ${to} minutes here${describeTime(times[change], timeline).replace(' from', ', at')}; a series has one length of period, so split the file or export it at one resolution`;
  return { line: lines[change], field, message };
}

/**
 * Every gap, repeat and step out of order. An hour's jump is excused only where clocks really changed: in `timeZone`
 * if it is given, and else in any zone.
 */
export function checkContinuity(timeline: Timeline, timeZone?: string): Continuity {
  const jumps = findJumps(timeline);
  const resolution = resolutionIssue(jumps, timeline);
  if (resolution) return { issues: [resolution], notes: [] };
  const mayChange = clocksMayChange(timeline.kind);
  if (timeZone && mayChange && timeline.step <= HOUR) return underZone(timeZone, jumps, timeline);
  const hourJumps = jumps
    .filter(({ by }) => mayChange && Math.abs(by) === HOUR)
    .slice(0, JUMPS_THAT_CHOOSE_THE_ZONE);
  const zones = ZONES.filter((zone) =>
    hourJumps.some((jump) =>
      clockChanges(zone, jump.expected).some((change) => explains(change, jump, timeline)),
    ),
  );
  return [...zones, undefined]
    .map((zone) => underZone(zone, jumps, timeline))
    .reduce((best, next) => (next.issues.length < best.issues.length ? next : best));
}
