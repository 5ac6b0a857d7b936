import { parseNumericStamp, parseStamp, type Stamp } from '../table/stamps';
import { cellAt, type Row } from '../table/table';
import { type Column, mostly } from './layout';

/** A column of dates, of times of day, or of both. */
export interface StampColumn {
  column: Column;
  hasDate: boolean;
  hasClock: boolean;
  /** Its times are UTC, or carry their offset from it. */
  absolute: boolean;
  isEnd: boolean;
  /** It tells when a row was published, and not when the load was. */
  isBookkeeping: boolean;
  read(row: Row): Stamp | undefined;
}

export const TIME_WORD =
  /date|datum|time|zeit|stamp|\b(day|tag|start|end|from|to|von|bis|utc|fecha|epoch|ts)\b/;
const LOAD_WORD = /load|demand|\b[kmg]wh?\b/;
const END_WORD = /\b(end|ende|ending|to|bis|until|fin|stop)\b|endtime|enddate/;
const BOOKKEEPING_WORD = /publi|creat|updat|modif|issued|export|retriev/;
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

/** A number is a time only under a header that says so: 45292 is a fine load. */
function parserFor(column: Column): Parse | undefined {
  if (column.kind === 'stamp') return holdsTightIntervals(column) ? parseTightInterval : parseStamp;
  if (!TIME_WORD.test(column.words) || LOAD_WORD.test(column.words)) return undefined;
  return mostly(column, (cell) => parseNumericStamp(String(cell)) !== undefined)
    ? parseNumericStamp
    : undefined;
}

function stampColumn(column: Column): StampColumn | undefined {
  const parse = parserFor(column);
  if (!parse) return undefined;
  const { words, index, sample } = column;
  const stamps = sample.flatMap((cell) => parse(String(cell)) ?? []);
  const hasDate = stamps.filter((stamp) => stamp.days).length * 2 >= stamps.length;
  // Midnight on every row is how some programs write a plain date.
  const hasClock = stamps.some((stamp) => (hasDate ? stamp.clock : stamp.clock !== undefined));
  const headedUtc = /\b(utc|gmt)\b/.test(words) && !/\b(bst|local)\b/.test(words);
  const parseCell = hasDate && hasClock ? parse : cached(parse);
  return {
    column,
    hasDate,
    hasClock,
    absolute: hasClock && (stamps[0].offset !== undefined || headedUtc),
    isEnd: END_WORD.test(words),
    isBookkeeping: BOOKKEEPING_WORD.test(words),
    read: (row) => parseCell(String(cellAt(row, index))),
  };
}

/** The best first: a period's start before its end, and UTC before local time. */
export function stampColumns(columns: Column[]): StampColumn[] {
  const rank = ({ isEnd, absolute }: StampColumn): number => 2 * Number(isEnd) + Number(!absolute);
  return columns.flatMap((column) => stampColumn(column) ?? []).sort((a, b) => rank(a) - rank(b));
}
