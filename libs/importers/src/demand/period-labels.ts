import { DAY, HOUR, parseStamp } from '../table/stamps';
import type { Cell } from '../table/table';
import { plainLabels } from './label-spellings';
import { HOUR_WORD } from './vocabulary';

/** Columns that are the periods of a day, as "HE01" to "HE24" are. */
export interface PeriodRun {
  /** What the labels have beside their numbers, where a unit may stand. */
  name: string;
  perDay: number;
  /** In the order of time, numbered from 1. A spare one serves only the day on which clocks go back. */
  columns: { index: number; period: number; spare: boolean }[];
  /** The labels themselves say that these are times, and not places. */
  saysTime: boolean;
  fromMidnight: boolean;
}

interface Label {
  index: number;
  name: string;
  value: number;
  isClock: boolean;
  /** It gives both ends of its period. */
  isRange: boolean;
}

export const PERIODS_IN_A_DAY = [24, 48, 96, 144, 288, 1440];
/** So many columns are a day only if they are headed by times: twelve numbers are more likely months. */
const CLOCKED_PERIODS_IN_A_DAY = [4, 6, 8, 12, 72, 240, 480, 720];
const TIME_NAME = new RegExp(`^(${HOUR_WORD}|hb|hh|qh|sp|period[eo]?|interval|時台|コマ)( |$)|hour`, 'iu');
const CLOCK = /(\d\d?)[AB]?(?:[:h.時](\d\d)(?::00)?分?(?: ?([ap])\.?m\.?)?| ?([ap])\.?m\.?(?![a-z]))/i;
/** The second half of "00:00-00:30" or "0 - 1". */
const RANGE_END = /^ ?(?:[h時时点시] ?)?(?:[-–~〜_]|to|bis|à|a) ?\d[\d:h.]*(?: ?[ap]\.?m\.?)?/i;
const REPEAT_MARK = /^ ?(\*|[abx](?![a-z])|\(?(dst|bis|dup|repeat(ed)?)\)?|[._]1$)/i;

function labelOf(cell: Cell, index: number): Label | undefined {
  const text = String(cell)
    .slice(0, 100)
    .normalize('NFKC')
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, '')
    .replace(/^noon$/i, '12:00')
    .replace(/^midnight$/i, '0:00');
  // A workbook gives 24:00 as a time, and may give a date for it too.
  if (parseStamp(text)?.days) return undefined;
  const clock = CLOCK.exec(text);
  const found = clock ?? /\d+/.exec(text);
  if (!found) return undefined;
  const rest = text.slice(found.index + found[0].length);
  const isRange = RANGE_END.test(rest);
  const after = rest.replace(RANGE_END, '').replace(REPEAT_MARK, '');
  const name = `${text.slice(0, found.index)} ${after}`.replace(/[\s_.:#-]+/g, ' ').trim();
  if (!clock) return { index, name, value: Number(found[0]), isClock: false, isRange };
  const half = (clock[3] ?? clock[4])?.toLowerCase();
  const hour = half ? (Number(clock[1]) % 12) + (half === 'p' ? 12 : 0) : Number(clock[1]);
  return { index, name, value: hour * HOUR + Number(clock[2] ?? 0) * 60, isClock: true, isRange };
}

/** As "0-2", "2-4", … and "H2", "H4", … are. */
function areBlocksOfHours(labels: Label[]): boolean {
  const hours = 24 / labels.length;
  return (
    hours > 1 &&
    labels.every(
      ({ name, value, isClock, isRange }, at) =>
        !isClock &&
        (isRange || TIME_NAME.test(name)) &&
        value === labels[0].value + at * hours &&
        value <= 24,
    )
  );
}

/** "0030", "0100", … are times without their colon. */
function asClocks(labels: Label[]): Label[] {
  if (areBlocksOfHours(labels))
    return labels.map((label) => ({ ...label, value: label.value * HOUR, isClock: true }));
  const compact =
    labels.every(({ value, isClock }) => !isClock && value <= 2400 && value % 100 < 60) &&
    labels.some(({ value }) => value >= 2300);
  if (!compact) return labels;
  return labels.map((label) => ({
    ...label,
    value: Math.floor(label.value / 100) * HOUR + (label.value % 100) * 60,
    isClock: true,
  }));
}

/** From 1. Times count from the first column's, round midnight; numbers from the lowest. */
function periodsOf(labels: Label[], perDay: number): number[] {
  const [{ isClock, value: first }] = labels;
  if (isClock) return labels.map(({ value }) => (((value - first + DAY) % DAY) * perDay) / DAY + 1);
  const lowest = Math.min(...labels.map(({ value }) => value));
  return labels.map(({ value }) => (lowest <= 1 ? value - lowest + 1 : NaN));
}

function earliestFirst(labels: Label[]): Label[] {
  const falls = labels.filter(({ value }, at) => value < labels[at - 1]?.value).length;
  return labels[0].isClock && 2 * falls > labels.length ? labels.toReversed() : labels;
}

function runOf(given: Label[]): PeriodRun | undefined {
  const labels = earliestFirst(asClocks(given));
  const perDay =
    PERIODS_IN_A_DAY.find((count) => labels.length >= count && labels.length <= count + count / 12) ??
    CLOCKED_PERIODS_IN_A_DAY.find((count) => labels[0].isClock && labels.length === count);
  if (!perDay) return undefined;
  const periods = periodsOf(labels, perDay);
  const inDay = new Set(periods.filter((period) => period <= perDay));
  if (
    inDay.size !== perDay ||
    !periods.every((period) => Number.isInteger(period) && period <= labels.length)
  )
    return undefined;
  const columns = labels.map(({ index }, at) => ({
    index,
    period: periods[at],
    spare: periods[at] > perDay || periods.indexOf(periods[at]) < at,
  }));
  const repeats = new Set(periods).size < periods.length;
  const [{ name, isClock, value }] = labels;
  return {
    name: name.replace(TIME_NAME, '').trim(),
    perDay,
    columns: repeats && isClock ? columns : columns.sort((a, b) => a.period - b.period),
    saysTime: isClock || TIME_NAME.test(name),
    fromMidnight: !isClock || value <= DAY / perDay,
  };
}

/** Whether a header names a time of day, as "HE07" and "06:30" do. */
export function namesPeriod(header: string): boolean {
  const label = labelOf(header, 0);
  return label !== undefined && (label.isClock || TIME_NAME.test(label.name));
}

/** Each set of like labels in a header that counts through a day. */
export function periodRuns(cells: Cell[]): PeriodRun[] {
  if (cells.length < CLOCKED_PERIODS_IN_A_DAY[0]) return [];
  const alike = new Map<string, Label[]>();
  for (const label of plainLabels(cells).flatMap((cell, index) => labelOf(cell, index) ?? [])) {
    const key = `${label.isClock} ${label.name.toLowerCase()}`;
    if (!alike.get(key)?.push(label)) alike.set(key, [label]);
  }
  return [...alike.values()].flatMap((labels) => runOf(labels) ?? []);
}
