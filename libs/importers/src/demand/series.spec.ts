import { type DemandReadOptions, termsSchema } from '@powergavel/contracts';
import fc from 'fast-check';
import { demandCsv, readDemand } from '..';
import { file, refusal, sample } from '../test-support/files';

const upTo = (count: number, from: number) => Array.from({ length: count }, (_, index) => from + index);
const read = (lines: string[], options?: DemandReadOptions) => readDemand(file(...lines), options);
const stamp = (hour: number) => new Date(Date.UTC(2031, 1, 13, hour)).toISOString().slice(0, 16);
const hourly = (...values: (string | number)[]) => values.map((value, hour) => `${stamp(hour)},${value}`);

describe('rows in any order', () => {
  test('days shuffled', async () => {
    const { series, notes } = await readDemand(sample('days-shuffled.csv'));
    expect(series).toEqual(upTo(96, 501));
    expect(notes).toContainEqual(expect.stringContaining('sorted'));
  });

  test.each<[string, (hour: number) => string]>([
    ['time', stamp],
    ['date,hour', (hour) => `${13 + Math.floor(hour / 24)}.2.2031,${(hour % 24) + 1}`],
  ])('every row shuffled, by %s', (header, time) =>
    fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(upTo(60, 0), { minLength: 60 }), async (hours) => {
        const rows = hours.map((hour) => `${time(hour)},${500 + hour}`);
        expect((await read([`${header},load`, ...rows])).series).toEqual(upTo(60, 500));
      }),
      { seed: 1, numRuns: 20 },
    ),
  );

  test('across the hour that comes twice', async () => {
    const rows = ['01:30', '02:00', '02:30', '02:00', '02:30', '03:00'].map(
      (time, at) => `2022-10-30 ${time},${at + 1}`,
    );
    expect((await read(['time,load', rows[5], ...rows.slice(1, 5), rows[0]])).series).toEqual(upTo(6, 1));
  });
});

describe('a tail that is not yet metered', () => {
  test('is left out, with a note', async () => {
    const { series, notes } = await readDemand(sample('unmetered-tail.csv'));
    expect(series).toEqual([410, 420, 430]);
    expect(notes).toContainEqual(expect.stringMatching(/not yet metered.*2 periods, from line 5/));
  });

  test.each(['', '-', 'n/e', 'NaN', '#N/A', 'pending', '未計測', '-999'])(
    'marked %j, however long',
    async (mark) => {
      const rows = hourly(5, 6, ...Array(1500).fill(mark));
      expect((await read(['time,load', ...rows])).series).toEqual([5, 6]);
      expect((await read(['time,load', ...rows.reverse()])).series).toEqual([5, 6]);
      expect(await refusal(read(['time,load', ...hourly(5, mark, 6)]))).toMatchObject([{ line: 3 }]);
    },
  );

  test('with the time alone, or null in JSON', async () => {
    expect((await read(['time,load', ...hourly(5, 6, 7), stamp(3)])).series).toEqual([5, 6, 7]);
    expect((await read(['[5, 6, null]'])).series).toEqual([5, 6]);
  });

  test.each([
    [['time,load', ...hourly(5, 6, 0, 0)]],
    [['time,load', ...hourly(5, 6, 99999, 99999)]],
    [['time,load,kind', ...hourly('5,actual', '6,actual', '7,forecast', '8,forecast')]],
  ])('that has numbers is asked about, case %#', async (lines) => {
    expect(await refusal(read(lines))).toMatchObject([{ field: 'tail', line: 4 }]);
    expect((await read(lines, { tail: 'drop' })).series).toEqual([5, 6]);
    expect((await read(lines, { tail: 'keep' })).series).toHaveLength(4);
  });

  test('is no run of zeros in a load that has others', async () =>
    expect((await read(['time,load', ...hourly(0, 5, 0)])).series).toEqual([0, 5, 0]));
});

describe('stacked zones', () => {
  test('give one message, and are picked or summed', async () => {
    const bytes = sample('stacked-zones.csv');
    expect(await refusal(readDemand(bytes))).toMatchObject([
      { field: 'zone', choices: ['N', 'S'], message: expect.stringMatching(/pick.*sum/) },
    ]);
    for (const options of [{ zone: ['N', 's'] }, { zone: ['all'] }, { column: ['N', 'S'] }])
      expect((await readDemand(bytes, options)).series).toEqual([140, 142, 144]);
    expect((await readDemand(bytes, { zone: ['S'] })).series).toEqual([40, 41, 42]);
  });

  test('one under another, by any header, each with its own tail and faults', async () => {
    const zone = (name: string, ...values: (number | string)[]) =>
      hourly(...values).map((row) => `${name},${row}`);
    const lines = [
      'Alue,time,load',
      ...zone('A', ...upTo(300, 1)),
      ...zone('B', 10, 10, ''),
      ...zone('C', ...Array(300).fill(-4)),
    ];
    expect(await refusal(read(lines))).toMatchObject([{ field: 'zone', choices: ['A', 'B', 'C'] }]);
    expect((await read(lines, { zone: ['A', 'B'] })).series).toEqual([11, 12]);
  });

  test('by number, and by two columns', async () => {
    const rows = [0, 1].flatMap((hour) =>
      ['1,real', '1,plan', '2,real', '2,plan'].map((key, at) => `${stamp(hour)},${key},${10 * at + hour}`),
    );
    expect((await read(['time,zone id,series,load', ...rows], { zone: ['2 / real'] })).series).toEqual([
      20, 21,
    ]);
  });

  test('are not made by a meter that was changed', async () =>
    expect((await read(['time,meter,load', ...hourly('old,5', 'new,6')])).series).toEqual([5, 6]));

  test('are not summed with their own total, or from different starts', async () => {
    const lines = [
      'time,zone,load',
      ...hourly('N,1', 'N,1'),
      ...hourly('Total,3', 'Total,3'),
      `${stamp(1)},S,2`,
    ];
    expect((await refusal(read(lines, { zone: ['all'] })))[0].message).toMatch(/"Total" seems to sum/);
    expect((await refusal(read(lines, { zone: ['N', 'S'] })))[0].message).toMatch(/first period/);
  });
});

test('of several tables in one file, one is chosen', async () => {
  const lines = [
    'peak,hour',
    '9,14',
    '',
    'time,load',
    ...hourly(5, 6),
    '',
    'time,solar load',
    ...hourly(1, 2),
  ];
  expect(await refusal(read(lines))).toMatchObject([{ field: 'sheet', choices: ['line 4', 'line 8'] }]);
  expect((await read(lines, { sheet: 'line 4' })).series).toEqual([5, 6]);
});

test('the map option says what the columns of a load file are', async () => {
  const lines = ['V,K,P,T,Teho,Lämpö', '2031,2,13,1,5000,3', '2031,2,13,2,6000,4'];
  const map = ['V=year', 'K=month', 'P=day', 'T=hour', 'Teho=load:kW'];
  expect(await read(lines, { map })).toMatchObject({ series: [5, 6], startsAt: '2031-02-13T00:00:00' });
});

test('a change of resolution is one fault', async () => {
  expect(await refusal(readDemand(sample('mixed-resolution.csv')))).toMatchObject([
    { line: 5, message: expect.stringMatching(/from 60 to 15 minutes.*2031-02-03 03:00/) },
  ]);
  const rows = [...hourly(1, 2, 3, 4, 5), `2031-02-13T04:30,6`, `2031-02-13T05:00,7`];
  expect(await refusal(read(['time,load', ...rows]))).toMatchObject([
    { line: 6, message: expect.stringContaining('60 to 30') },
  ]);
});

describe('the start', () => {
  const berlin = { timeZone: 'Europe/Berlin' };

  test.each<[string[], DemandReadOptions, string | undefined]>([
    [['time,load', '2031-07-13T00:00+02:00,5', '2031-07-13T01:00+02:00,5'], {}, '2031-07-12T22:00:00Z'],
    [['time (UTC+10),load', '2031-07-13 10:00,5', '2031-07-13 11:00,5'], berlin, '2031-07-13T00:00:00Z'],
    [['time,load', '2031-07-13 00:00,5', '2031-07-13 01:00,5'], {}, '2031-07-13T00:00:00'],
    [['time,load', '2031-07-13 00:00,5', '2031-07-13 01:00,5'], berlin, '2031-07-12T22:00:00Z'],
    [['Hour Ending,load', '2031-01-13 01:00,5', '2031-01-13 02:00,5'], berlin, '2031-01-12T23:00:00Z'],
    [['time,load', '2031-01-13 23:00,5', '2031-01-13 24:00,5'], {}, '2031-01-13T22:00:00'],
    [
      ['time,load', '2022-10-30 02:00,5', '2022-10-30 02:00,5', '2022-10-30 03:00,5'],
      berlin,
      '2022-10-30T00:00:00Z',
    ],
    [['time,load', '2022-10-30 02:00,5', '2022-10-30 03:00,5'], berlin, '2022-10-30T01:00:00Z'],
    [
      ['date,settlement period,load', '2021-10-31,49,5', '2021-10-31,50,5'],
      { timeZone: 'Europe/London' },
      '2021-10-31T23:00:00Z',
    ],
    [['time,load', '01/02/2031 00:00,5', '01/02/2031 01:00,5'], berlin, undefined],
    [['load', '5'], berlin, undefined],
  ])('case %#', async (lines, options, startsAt) =>
    expect((await read(lines, options)).startsAt).toBe(startsAt),
  );

  test('a file must keep the clock of the zone that it is read in', async () => {
    const lines = ['time,load', ...[0, 1, 2, 3, 4].map((hour) => `2022-03-27 0${hour}:00,5`)];
    expect((await refusal(read(lines, berlin)))[0].message).toMatch(/23 hours/);
  });
});

describe('a spinning reserve', () => {
  test('is read beside the load', async () => {
    const rows = hourly('100,5000', '200,6000');
    const forecast = { series: [100, 200], spinningReserve: [5, 6] };
    expect(await read(['time,Demand (MW),Spinning reserve (kW)', ...rows])).toMatchObject(forecast);
    expect(await read(['time,Last,Vorhaltung (kW)', ...rows], { reserveColumn: 'Vorhaltung' })).toMatchObject(
      forecast,
    );
    expect(await read(['{"demand": [100, 200], "reserves": [5, 6]}'])).toMatchObject(forecast);
  });
});

test.each([{}, { startsAt: '2031-10-26T00:00:00Z', timeZone: 'Europe/Berlin' }])(
  "a round's demand is read back unchanged, with the terms %j",
  async (dates) => {
    const forecast = { series: [0.1 + 0.2, 1.234, 7, 9], spinningReserve: [1 / 3, 0, 2, 2] };
    const given = { model: 'day-ahead', periods: 4, periodHours: 0.5, reservePrice: 9, ...dates };
    const terms = termsSchema.parse({ ...given, demand: { kind: 'profile', ...forecast } });
    const text = [...demandCsv(terms, { levels: [], shares: [] })].join('');
    expect(await read([text])).toMatchObject({ ...forecast, periodHours: 0.5 });
  },
);
