import { type Calendar, periodClock } from '@powergavel/contracts';

/** In a dated round: when each period begins, such as "2030-10-27 02:00 +01:00". */
export function timeFormatter(calendar?: Calendar): ((period: number) => string) | undefined {
  const clock = calendar && periodClock(calendar);
  return clock && ((period) => clock(period).replace(/T(\d\d:\d\d)(?::00(?!\.))?(.*)(?=[+-])/, ' $1$2 '));
}

/** In a dated round, a sentence on the time that its first so many periods cover. */
export function spanSentence(calendar: Calendar | undefined, periods: number): string | undefined {
  const timeOf = timeFormatter(calendar);
  return timeOf && `From ${timeOf(0)} to ${timeOf(periods)} (${calendar?.timeZone ?? 'UTC'}).`;
}
