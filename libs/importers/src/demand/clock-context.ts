// What a file says of its times outside their own column: in a title, or in a column of offsets from UTC.

import { quote } from '../messages';
import { parseStamp } from '../table/stamps';
import { cellAt } from '../table/table';
import { type Column, type Layout, titleTexts } from './layout';
import type { StampColumn } from './stamp-columns';
import type { TimeColumns } from './time-columns';
import { START_WORD } from './vocabulary';

const OFFSET = /^(?:UTC|GMT)?[-+]\d\d:\d\d$|^(?:UTC|GMT)[-+]\d\d?$|^UTC$/;
const ENDS_TITLE = /\b(hour|interval)[ -]ending\b|\bend of (the |each )?(half[ -])?(hour|interval)\b/i;
const ZONE_TITLE =
  /^[#\s]*(?:all )?(?:times?|time ?stamps?|time ?zone|zeitzone)\W+(?:are |is )?(?:in )?(UTC(?: ?[-+]\d\d?(?::?\d\d)?)?)\.?$/i;

function holdsOffsets({ sample }: Column): boolean {
  return sample.length > 0 && sample.every((cell) => OFFSET.test(String(cell)));
}

function withOffsets(clock: StampColumn, { index }: Column): StampColumn {
  let last: { text: string; offset?: number } = { text: '' };
  return {
    ...clock,
    absolute: true,
    carriesOffset: true,
    read: (row) => {
      const text = String(cellAt(row, index));
      if (text !== last.text) last = { text, offset: parseStamp(`00:00 ${text}`)?.offset };
      const stamp = clock.read(row);
      return stamp && last.offset !== undefined ? { ...stamp, offset: last.offset } : undefined;
    },
  };
}

export function withClockContext(times: TimeColumns, layout: Layout): TimeColumns {
  const { parts } = times;
  const given = parts.clock;
  if (!given || !(parts.date ?? parts.calendar)) return times;
  const titles = titleTexts(layout);
  const notes: string[] = [];
  let clock = given;
  const offsets = layout.columns.filter((column) => !column.said && holdsOffsets(column));
  const zone = titles.map((title) => ZONE_TITLE.exec(title)?.[1]).find(Boolean);
  const local = !given.absolute && !/local/.test(given.column.words);
  if (!given.absolute && offsets.length === 1) {
    clock = withOffsets(clock, offsets[0]);
    notes.push(`The offsets from UTC are the column ${quote(offsets[0].label)}.`);
  } else if (local && zone) {
    clock = { ...clock, absolute: true, titledZone: zone };
    notes.push(`The times are in ${zone}, as a title says.`);
  }
  // With a number beside it, "hour ending" names one hour, such as that of the peak.
  const endsTitled = titles.some((title) => ENDS_TITLE.test(title) && !/\d/.test(title));
  if (endsTitled && !parts.end && !START_WORD.test(given.column.words))
    clock = { ...clock, titledEnds: true };
  return { ...times, parts: { ...parts, clock, date: parts.date === given ? clock : parts.date }, notes };
}
