import type { DemandReadOptions } from '@powergavel/contracts';
import { readDemand } from '..';
import { file, refusal, sample } from '../test-support/files';

const upTo = (count: number, from = 0) => Array.from({ length: count }, (_, index) => from + index);
const two = (value: number) => String(value).padStart(2, '0');
const clock = (minutes: number, mark = ':') => `${two(Math.floor(minutes / 60))}${mark}${two(minutes % 60)}`;
const read = (lines: string[], options?: DemandReadOptions) => readDemand(file(...lines), options);
const days = (dates: string[], perDay = 24) =>
  dates.map((date, day) => `${date},${upTo(perDay, 500 + day * perDay).join()}`);
const ISO = ['2031-02-13', '2031-02-14', '2031-02-15'];
const HOURS = `Date,${upTo(24, 1).map((hour) => `HE${hour}`)}`;

describe('a day to a row', () => {
  test('needs no option', async () => {
    const { series, periodHours, startsAt } = await readDemand(sample('day-a-row.csv'));
    expect([series.length, series[0], series[71], periodHours]).toEqual([72, 131, 174, 1]);
    expect(series.reduce((a, b) => a + b)).toBe(10_980);
    expect(startsAt).toBe('2031-02-03T00:00:00');
  });

  test.each<[number, (period: number) => string]>([
    [24, (n) => `${n}`],
    [24, (n) => `${n + 1}`],
    [24, (n) => `Stunde ${n + 1}`],
    [24, (n) => `${n}時`],
    [24, (n) => `h${two(n + 1)} (MW)`],
    [24, (n) => `${two(n)}-${two(n + 1)}`],
    [24, (n) => `${(n + 1) % 12 || 12} ${(n + 1) % 24 < 12 ? 'AM' : 'PM'}`],
    [24, (n) => clock(((n + 1) % 24) * 60)],
    [24, (n) => `${n + 1}00`],
    [48, (n) => `${n + 1}`],
    [48, (n) => `${n / 2}`],
    [48, (n) => `${clock(n * 30)}～${clock(n * 30 + 30)}`],
    [48, (n) => `VALUE${clock(n * 30 + 30, '')}`],
    [96, (n) => `${clock(n * 15)}:00`],
  ])('%i labels, case %#', async (perDay, label) => {
    expect(await read([`Date,${upTo(perDay).map(label)}`, ...days(ISO, perDay)])).toMatchObject({
      series: upTo(3 * perDay, 500),
      periodHours: 24 / perDay,
    });
  });

  test.each<[string, (day: number) => string]>([
    ['', (day) => `2031-02-${day}`],
    ['Päivämäärä', (day) => `${day}.2.2031`],
    ['Gün', (day) => `203102${day}`],
    ['zone_id,year,month,day', (day) => `7,2031,2,${day}`],
    ['年,月,日', (day) => `2031,2,${day}`],
    ['Tag', (day) => `"Mo, ${day}.02.2031"`],
    ['Weekday,Date', (day) => `day${day},2/${day}/2031 00:00`],
  ])('dated by %j, in any order', async (header, date) => {
    const [a, b, c] = days([13, 14, 15].map(date));
    const lines = [`${header},${upTo(24, 1)}`, b, c, a];
    expect(await read(lines)).toMatchObject({ series: upTo(72, 500), startsAt: '2031-02-13T00:00:00' });
    expect((await refusal(read(lines.toSpliced(1, 1))))[0].message).toMatch(/gap.*24 periods missing/);
  });

  test('without a header, or without dates', async () => {
    expect((await read(days(ISO))).series).toEqual(upTo(72, 500));
    expect((await read([HOURS, ...days(['Mon', 'Tue'])])).series).toEqual(upTo(48, 500));
  });

  test('with days and no year, in any order', async () => {
    const [a, b, c] = days(['1,31', '2,1', '2,2']);
    expect((await read([HOURS.replace('Date', 'Month,Day'), c, a, b])).series).toEqual(upTo(72, 500));
    expect((await read([HOURS.replace('Date', 'Month,Day'), ...days(['12,31', '1,1'])])).series).toEqual(
      upTo(48, 500),
    );
  });

  test('is never offered for summing where hours are missing', async () =>
    expect((await refusal(read([HOURS.replace(',HE24', ''), ...days(ISO, 23)])))[0].message).toMatch(
      /no whole day/,
    ));

  test('with a unit in the title, totals, and a last day that is not yet over', async () => {
    const [a] = days(ISO, 48);
    const lines = [
      'Energy in kWh',
      `Date,${upTo(48, 1)},Total`,
      `${a},9`,
      `${ISO[1]},548,549`,
      `Total,${upTo(49)}`,
    ];
    expect((await read(lines)).series).toEqual(upTo(50, 500).map((kwh) => kwh / 500));
  });

  test('keeps days of 23 and 25 hours whole', async () => {
    const autumn = [`${HOURS},HE25`, `2022-11-05,${upTo(24, 500)},`, `2022-11-06,${upTo(25, 524)}`];
    expect((await read(autumn)).series).toEqual(upTo(49, 500));
    const marked = [HOURS.replace('HE3', 'HE2*,HE3'), `2022-11-05,500,501,,${upTo(22, 502)}`, autumn[2]];
    expect((await read(marked)).series).toEqual(upTo(49, 500));
    for (const short of [`500,501,,${upTo(21, 502)}`, `${upTo(23, 500)},`])
      expect((await read([HOURS, `2022-03-13,${short}`, `2022-03-14,${upTo(24, 523)}`])).series).toEqual(
        upTo(47, 500),
      );
  });

  test('stacks zones too', async () => {
    const lines = [
      `Zone,${HOURS}`,
      ...['N', 'S'].flatMap((zone) => days(ISO).map((row) => `${zone},${row}`)),
    ];
    expect(await refusal(read(lines))).toMatchObject([{ field: 'zone', choices: ['N', 'S'] }]);
    expect((await read(lines, { zone: ['all'] })).series).toEqual(upTo(72, 500).map((mw) => 2 * mw));
  });

  test('is not the same as 24 buses', async () => {
    const timed = [`Time,${upTo(24, 1)}`, ...days(['2031-02-13 00:00', '2031-02-13 01:00'])];
    expect((await read(timed, { column: ['2'] })).series).toEqual([501, 525]);
    const daily = [`Date,${upTo(24, 1).map((bus) => `Bus ${bus}`)}`, ...days(ISO)];
    expect(await refusal(read(daily))).toMatchObject([{ field: 'layout' }]);
    expect((await read(daily, { layout: 'period-rows', column: ['Bus 1'] })).series).toEqual([500, 524, 548]);
  });

  test('may be turned, with a day to a column', async () => {
    const rows = upTo(24).map((hour) => `${clock(hour * 60)},${500 + hour},${524 + hour},${548 + hour}`);
    expect((await read([`Hour,${ISO}`, ...rows])).series).toEqual(upTo(72, 500));
  });
});
