import { DateTime } from 'luxon';
import type { TypedNumbers } from './typed';

/** A moment as a `datetime-local` field holds it. */
export function wallTime(iso: string, zone: string): string {
  const options = { includeOffset: false, suppressSeconds: true, suppressMilliseconds: true };
  return DateTime.fromISO(iso, { zone }).toISO(options) ?? '';
}

/** The moment at which a zone's clocks show what was typed. Where they show it twice, the first. */
export function readWallTime(
  field: string,
  typed: string,
  zone: string,
  numbers: TypedNumbers,
): string | undefined {
  if (typed === '') return undefined;
  const time = DateTime.fromISO(typed, { zone });
  if (!time.isValid) numbers.refuse(field, 'must be a date and a time');
  else if (time.toFormat('dd HH:mm') !== DateTime.fromISO(typed, { zone: 'UTC' }).toFormat('dd HH:mm'))
    numbers.refuse(field, `is skipped when the clocks go forward in ${zone}`);
  const [first] = time.isValid
    ? time.getPossibleOffsets().toSorted((a, b) => a.toMillis() - b.toMillis())
    : [];
  return first?.toUTC().toISO() ?? undefined;
}
