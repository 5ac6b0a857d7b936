const timeFormat = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  timeZoneName: 'short',
});

export const LOCAL_ZONE = timeFormat.resolvedOptions().timeZone;

export function timeWithZone(iso: string): string {
  return timeFormat.format(new Date(iso));
}

/** The same in two parts, for where one line is too narrow. */
export function dayAndTime(iso: string): [day: string, time: string] {
  const [day, time] = timeWithZone(iso).split(', ');
  return [day, time];
}

/** A span in its two largest units, such as "2 h 5 min". */
export function timeSpan(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  const parts: [number, string][] = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ];
  const first = parts.findIndex(([count]) => count > 0);
  return parts
    .slice(first, first < 0 ? undefined : first + 2)
    .map((part) => part.join(' '))
    .join(' ');
}
