import { DAY, HOUR, parseNumericStamp, parseStamp, type Stamp } from '../table/stamps';
import { cellAt, type Row } from '../table/table';
import { type Column, mostly } from './layout';
import { END_WORD, LOAD_WORD, START_WORD, TIME_WORD } from './vocabulary';

/** A column of dates, of times of day, or of both. */
export interface StampColumn {
  column: Column;
  hasDate: boolean;
  hasClock: boolean;
  /** Its times are UTC, or carry their offset from it. */
  absolute: boolean;
  carriesOffset: boolean;
  isEnd: boolean;
  /** A title says that the times are the ends of periods. */
  titledEnds?: boolean;
  /** The zone that a title gives them, such as "UTC+1". */
  titledZone?: string;
  /** It tells when a row was published, and not when the load was. */
  isBookkeeping: boolean;
  read(row: Row): Stamp | undefined;
}

const UNIT_WORD = /\b[kmg]wh?\b/;
const BOOKKEEPING_WORD = /publi|creat|updat|modif|issued|export|retriev|last ?chang/;
/** Australia's market operator stamps a period with its end. */
const AEMO_END = /^(settlement ?date|interval datetime)$/;
const TIGHT_END = /(?<=[ T]\d\d?:\d\d)-\d\d?:\d\d$/;
const CACHED_STAMPS = 4_000;

type Parse = (text: string) => Stamp | undefined;

/** A date alone, or a time of day alone, recurs on many rows. */
function cached(parse: Parse): Parse {
  const cache = new Map<string, Stamp | undefined>();
  return (text) => {
    if (cache.size > CACHED_STAMPS) cache.clear();
    if (!cache.has(text)) cache.set(text, parse(text));
    return cache.get(text);
  };
}

/** In "2024-01-31 04:00-05:00" the last part is an offset from UTC, unless it changes from row to row. */
function holdsTightIntervals({ sample }: Column): boolean {
  const ends = sample.map((cell) => TIGHT_END.exec(String(cell))?.[0]);
  const changes = ends.filter((end, row) => end !== undefined && row > 0 && end !== ends[row - 1]);
  return changes.length * 2 >= ends.length;
}

function parseTightInterval(text: string): Stamp | undefined {
  return parseStamp(text.replace(TIGHT_END, (end) => ` - ${end.slice(1)}`));
}

/** A time of day without its colon: 0030, or 130 where a spreadsheet has dropped the zeros. */
function parseCompactClock(text: string): Stamp | undefined {
  const [hours, minutes] = [Math.floor(Number(text) / 100), Number(text) % 100];
  return /^\d{1,4}$/.test(text) && hours <= 24 && minutes < 60
    ? { clock: hours * HOUR + minutes * 60 }
    : undefined;
}

/** 13.30, as the Nordic countries and Indonesia write it. */
function parseDottedClock(text: string): Stamp | undefined {
  return /^\d\d?\.\d\d$/.test(text) ? parseCompactClock(text.replace('.', '')) : undefined;
}

/** 13.5 for half past one. */
function parseDecimalHour(text: string): Stamp | undefined {
  const hours = /^\d\d?([.,](0+|[27]5|50?))?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  return hours <= 24 ? { clock: hours * HOUR } : undefined;
}

/** The seconds from each cell to the next; undefined unless all are times under `parse`. */
function stepsOf({ sample }: Column, parse: Parse): number[] | undefined {
  const times = sample.map((cell) => {
    const stamp = parse(String(cell));
    return stamp ? (stamp.days?.dmy ?? 0) * DAY + (stamp.clock ?? 0) : NaN;
  });
  return times.length > 1 && !times.some(Number.isNaN)
    ? times.slice(1).map((time, row) => time - times[row])
    : undefined;
}

function holdsCompactClocks(column: Column, headedAsTime: boolean): boolean {
  const steps = stepsOf(column, parseCompactClock)?.filter((step) => step !== 0) ?? [];
  const padded = column.sample.some((cell) => /^0\d{3}$/.test(String(cell)));
  const even = [5, 10, 15, 30, 60].some(
    (minutes) => steps.filter((step) => Math.abs(step) === minutes * 60).length * 2 > steps.length,
  );
  return even && (padded || (headedAsTime && column.sample.some((cell) => Number(cell) >= 100)));
}

/** Times of day that pass for decimal numbers, known by their even steps through parts of an hour. */
function fractionalClockParser(column: Column, headedAsTime: boolean): Parse | undefined {
  const padded = column.sample.some((cell) => /^0\d\.\d\d$/.test(String(cell)));
  if (!headedAsTime && !padded) return undefined;
  return [parseDecimalHour, parseDottedClock].find((parse) => {
    const steps = stepsOf(column, parse)?.filter((step) => step !== 0) ?? [];
    return [5, 10, 15, 30].some(
      (minutes) => steps.filter((step) => Math.abs(step) === minutes * 60).length > 0.75 * steps.length,
    );
  });
}

/** 20310203 or 2031020300, on row after row and each a true date, is no load. */
function holdsCompactDates(column: Column): boolean {
  if (!column.sample.every((cell) => /^(19|20)\d\d[01]\d[0-3]\d(\d\d){0,3}$/.test(String(cell))))
    return false;
  const steps = stepsOf({ ...column, sample: column.sample.toSorted() }, parseNumericStamp) ?? [];
  return steps.length > 0 && steps.every((step) => step <= 366 * DAY);
}

/** A number is a time only under a header that says so, or in a run that shows it: 45292 is a fine load. */
function parserFor(column: Column, countsHours: boolean): Parse | undefined {
  if (column.kind === 'stamp') return holdsTightIntervals(column) ? parseTightInterval : parseStamp;
  if (LOAD_WORD.test(column.words) || UNIT_WORD.test(column.words)) return undefined;
  // "Data" is a date in some languages, and in English anything at all.
  const headedAsTime = TIME_WORD.test(column.words) && column.words !== 'data';
  if (holdsCompactClocks(column, headedAsTime || countsHours)) return parseCompactClock;
  const fractional = fractionalClockParser(column, headedAsTime || countsHours);
  if (fractional) return fractional;
  const numeric = headedAsTime && mostly(column, (cell) => parseNumericStamp(String(cell)) !== undefined);
  return numeric || holdsCompactDates(column) ? parseNumericStamp : undefined;
}

function stampColumn(column: Column, countsHours: boolean): StampColumn | undefined {
  const parse = parserFor(column, countsHours);
  if (!parse) return undefined;
  const { words, index, sample } = column;
  const stamps = sample.flatMap((cell) => parse(String(cell)) ?? []);
  const hasDate = stamps.filter((stamp) => stamp.days).length * 2 >= stamps.length;
  // Midnight on every row is how some programs write a plain date.
  const hasClock = stamps.some((stamp) => (hasDate ? stamp.clock : stamp.clock !== undefined));
  const headedUtc =
    (/\b(utc|gmt)\b/.test(words) || /^(UTC|GMT)[A-Z]/.test(column.header)) && !/\b(bst|local)\b/.test(words);
  const parseCell = hasDate && hasClock ? parse : cached(parse);
  return {
    column,
    hasDate,
    hasClock,
    absolute: hasClock && (stamps[0].offset !== undefined || headedUtc),
    carriesOffset: hasClock && stamps[0].offset !== undefined,
    isEnd: END_WORD.test(words) || (hasClock && AEMO_END.test(words)),
    isBookkeeping: BOOKKEEPING_WORD.test(words),
    read: (row) => parseCell(String(cellAt(row, index))),
  };
}

/** The best first: a period's start before its end, and UTC before local time, which may be an end and not say so. */
export function stampColumns(columns: Column[], countsHours: (column: Column) => boolean): StampColumn[] {
  const rank = ({ isEnd, absolute, hasDate, column }: StampColumn): number => {
    if (isEnd) return absolute ? (hasDate ? 2 : 4) : 5;
    return absolute ? 0 : START_WORD.test(column.words) ? 1 : 3;
  };
  const stamps = columns.flatMap((column) => stampColumn(column, countsHours(column)) ?? []);
  return stamps.sort((a, b) => rank(a) - rank(b));
}
