import { periodAt, periodClock, timeZoneSchema } from './calendar';

const times = (startsAt: string, timeZone: string | undefined, periodHours = 1) =>
  [0, 1, 2].map(periodClock({ startsAt, timeZone, periodHours })!);

test('periods are spans of real time on the days that the clocks change', () => {
  expect(times('2030-10-27T00:00:00Z', 'Europe/Berlin')).toEqual([
    '2030-10-27T02:00:00+02:00',
    '2030-10-27T02:00:00+01:00',
    '2030-10-27T03:00:00+01:00',
  ]);
  expect(times('2030-03-10T01:00:00-03:30', 'America/St_Johns', 0.5)).toEqual([
    '2030-03-10T01:00:00-03:30',
    '2030-03-10T01:30:00-03:30',
    '2030-03-10T03:00:00-02:30',
  ]);
});

test('without a zone times are in UTC, and without a start there are none', () => {
  expect(times('2030-01-01T01:00:00+01:00', undefined, 1 / 3)[2]).toBe('2030-01-01T00:40:00+00:00');
  expect(periodClock({ periodHours: 1, timeZone: 'UTC' })).toBeUndefined();
});

test('a time gives its period, unless it falls inside one', () => {
  const at = (time: string) => periodAt('2030-01-01T00:00:00+01:00', 1, time);
  expect(['2030-04-01T00:00:00+02:00', '2029-12-31T22:00:00Z', '2030-01-01T00:30:00Z'].map(at)).toEqual([
    2159,
    -1,
    null,
  ]);
});

test.each(['+01:00', 'Mars/Olympus', ''])('%j is no zone', (name) =>
  expect(timeZoneSchema.safeParse(name).success).toBe(false),
);
