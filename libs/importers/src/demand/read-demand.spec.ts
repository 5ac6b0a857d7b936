import type { DemandReadOptions } from '@powergavel/contracts';
import fc from 'fast-check';
import { readDemand } from '..';
import { file, places, refusal } from '../test-support/files';

const read = (lines: string[], options?: DemandReadOptions) => readDemand(file(...lines), options);
const refused = (lines: string[], options?: DemandReadOptions) => refusal(read(lines, options));
const loads = (count: number) => Array.from({ length: count }, (_, index) => 100 + index * 2.5);
const hourly = (...values: (string | number)[]) =>
  values.map((value, hour) => `2030-01-15 0${hour}:00,${value}`);

/** A row for each period from `start` (UTC), given the local time in `zone` as "YYYY-MM-DD HH:MM". */
function rowsOf(
  zone: string,
  start: string,
  minutes: number,
  count: number,
  row: (local: string, load: number) => string,
) {
  const format = new Intl.DateTimeFormat('sv-SE', { timeZone: zone, dateStyle: 'short', timeStyle: 'short' });
  return loads(count).map((load, index) =>
    row(format.format(Date.parse(start) + index * minutes * 60_000), load),
  );
}

const numbered = (days: Record<string, number>) => {
  const labels = Object.entries(days).flatMap(([day, count]) =>
    Array.from({ length: count }, (_, index) => `${day},${index + 1}`),
  );
  return loads(labels.length).map((load, index) => `${labels[index]},${load}`);
};

describe('layouts', () => {
  const two = (value: number) => String(value).padStart(2, '0');
  type Time = {
    y: number;
    m: string;
    d: string;
    h: number;
    min: number;
    hm: string;
    end: string;
    iso: string;
  };
  const halfHours = (row: (time: Time, load: number) => string) =>
    loads(120).map((load, index) => {
      const [iso, next] = [0, 1].map((step) =>
        new Date(Date.UTC(2030, 0, 1, 0, 30 * (index + step))).toISOString(),
      );
      const [h, min] = [Number(iso.slice(11, 13)), Number(iso.slice(14, 16))];
      return row(
        {
          y: 2030,
          m: '01',
          d: iso.slice(8, 10),
          h,
          min,
          hm: iso.slice(11, 16),
          end: next.slice(11, 16),
          iso,
        },
        load,
      );
    });
  const period = (t: Time) => t.h * 2 + t.min / 30 + 1;

  describe.each<[string, (time: Time, load: number) => string]>([
    ['time,load', (t, load) => `${t.iso},${load}`],
    [',load', (t, load) => `${t.iso},${load}`],
    ['', (t, load) => `${t.iso},${load}`],
    ['load,timestamp', (t, load) => `${load},${Date.parse(t.iso) / 1000}`],
    [',time,zone,MW,temperature,price', (t, load) => `${(load - 100) / 2.5},${t.iso},Total,${load},4,50`],
    [
      'Date,Time,Demand (kW)',
      (t, load) =>
        `${t.m}/${t.d}/${t.y},${t.h % 12 || 12}:${two(t.min)} ${t.h < 12 ? 'AM' : 'PM'},${load * 1000}`,
    ],
    [
      'Datum;Anfang;Ende;Last [MWh]',
      (t, load) => `${t.d}.${t.m}.${t.y};${t.hm};${t.end};${String(load / 2).replace('.', ',')}`,
    ],
    [
      'Date,Ending,LOAD_MWH',
      (t, load) => `${t.d}/${t.m}/${t.y},${t.end.replace('00:00', '24:00')},${load / 2}`,
    ],
    ['Date,Period ending,Load (GW)', (t, load) => `${t.y}-${t.m}-${t.d},${t.end},${load / 1000}`],
    [
      '"MTU","Actual Total Load [MW]"',
      (t, load) => `"${t.d}.${t.m}.${t.y} ${t.hm} - ${t.d}.${t.m}.${t.y} ${t.end}","${load}"`,
    ],
    ['interval,load', (t, load) => `${t.y}-${t.m}-${t.d} ${t.hm}-${t.end},${load}`],
    ['time with offset,load', (t, load) => `${t.y}-${t.m}-${t.d} ${t.hm}-05:00,${load}`],
    ['SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND', (t, load) => `${t.d}-JAN-${t.y},${period(t)},${load}`],
    [
      'publishTime,settlementDate,settlementPeriod,demand',
      (t, load) => `2030-02-01T09:00Z,${t.y}${t.m}${t.d},${period(t)},${load}`,
    ],
    ['Päivä,Jakso,Kulutus', (t, load) => `${t.y}-${t.m}-${t.d},${period(t)},${load}`],
    ['Year,Month,Day,Period,1', (t, load) => `${t.y},1,${Number(t.d)},${period(t)},${load}`],
    ['Year,Month,Day,Hour,Minute,Load', (t, load) => `${t.y},Jan,${t.d},${t.h},${t.min},${load}`],
    [
      'Delivery Date,Delivery Hour,Delivery Interval,Load',
      (t, load) => `${t.m}/${t.d}/${t.y},${t.h + 1},${t.min / 30 + 1},${load}`,
    ],
    ['time,value,unit', (t, load) => `${t.iso},${load / 2},MWh`],
    ['Values in GW\n\ntime,value', (t, load) => `${t.iso},${load / 1000}`],
    ['Exported,2030-02-01\nRows,120\ntime,load\n,kW', (t, load) => `${t.iso},${load * 1000}`],
  ])('%j', (header, row) => {
    test.each(['oldest', 'newest'])('%s first', async (first) => {
      const rows = first === 'oldest' ? halfHours(row) : halfHours(row).reverse();
      expect(await read([header, ...rows])).toMatchObject({ series: loads(120), periodHours: 0.5 });
    });

    test('with a row missing', async () => {
      const issues = await refused([header, ...halfHours(row).toSpliced(60, 1)]);
      expect(issues).toMatchObject([
        { line: 61 + header.split('\n').length, message: expect.stringMatching(/gap.*1 period missing/) },
      ]);
    });
  });

  test('newest day first, with each day in order', async () => {
    const rows = numbered({ '2030-01-01': 24, '2030-01-02': 24 });
    expect((await read(['date,hour,load', ...rows.slice(24), ...rows.slice(0, 24)])).series).toEqual(
      loads(48),
    );
  });

  test('totals, a footnote and a repeated header are skipped, with a note', async () => {
    const [a, b, c] = hourly(5, 6, 7);
    const { series, notes } = await read([
      'time,load',
      a,
      b,
      'time,load',
      c,
      'Total,18',
      'All times are local',
    ]);
    expect(series).toEqual([5, 6, 7]);
    expect(notes).toContainEqual(expect.stringContaining('lines 4, 6, 7'));
  });

  test.each([
    [
      ['load', '5', '6.5'],
      [5, 6.5],
    ],
    [
      ['5', '6.5'],
      [5, 6.5],
    ],
    [
      ['load,', '5,', '6.5,'],
      [5, 6.5],
    ],
    [
      ['Last', '43915,5', '39.564'],
      [43915.5, 39564],
    ],
    [
      ['hour,load', '1,500', '2,600'],
      [500, 600],
    ],
    [
      ['hour,zone,load', '00 - 01,Total,5', '01 - 02,Total,6'],
      [5, 6],
    ],
    [['[5, 6.5]'], [5, 6.5]],
    [['{"demand": {"kind": "history", "series": [5, 6.5]}}'], [5, 6.5]],
  ])('without dates: %j', async (lines, series) =>
    expect(await read(lines)).toMatchObject({ series, periodHours: 1 }),
  );
});

describe('days of 23 and 25 hours', () => {
  const local = (zone: string, start: string, minutes: number, count: number) => [
    'time,load',
    ...rowsOf(zone, start, minutes, count, (time, load) => `${time},${load}`),
  ];

  test.each([
    ['Europe/Berlin', '2022-03-26T12:00Z', 60, 48],
    ['Europe/Berlin', '2022-10-29T12:00Z', 15, 200],
    ['Europe/London', '2021-10-30T12:00Z', 30, 96],
    ['America/Chicago', '2023-03-01T00:00Z', 60, 6500],
    ['Australia/Adelaide', '2024-04-06T00:30Z', 30, 96],
    ['America/Santiago', '2023-09-02T00:00Z', 60, 72],
  ])('%s from %s', async (zone, start, minutes, count) => {
    const [header, ...rows] = local(zone, start, minutes, count);
    const expected = {
      series: loads(count),
      periodHours: minutes / 60,
      notes: expect.arrayContaining([expect.stringContaining('clocks change')]),
    };
    expect(await read([header, ...rows])).toMatchObject(expected);
    expect(await read([header, ...rows.reverse()])).toMatchObject(expected);
  });

  test.each<Record<string, number>>([
    { '2021-03-27': 48, '2021-03-28': 46, '2021-03-29': 48 },
    { '2021-10-31': 50, '2021-11-01': 48 },
    { '2022-11-05': 24, '2022-11-06': 25 },
  ])('numbered periods: %j', async (days) => {
    const rows = numbered(days);
    expect((await read(['date,period,load', ...rows])).series).toEqual(loads(rows.length));
  });

  test('hours by their ends, with one left out or marked', async () => {
    const spring = ['01:00', '02:00', '04:00', '05:00'].map((end) => `03/13/2022 ${end},5`);
    const autumn = ['1', '2', '2*', '3'].map((end) => `11/06/2022,${end},5`);
    expect((await read(['Hour Ending,load', ...spring])).series).toHaveLength(4);
    expect((await read(['Date,HE,load', ...autumn], { dateOrder: 'mdy' })).series).toHaveLength(4);
  });

  test('offsets need no zone', async () => {
    const rows = ['01:00+02:00', '02:00+02:00', '02:00+01:00', '03:00+01:00'].map(
      (time, index) => `2022-10-30T${time},${index}`,
    );
    expect((await read(['time,load', ...rows])).series).toEqual([0, 1, 2, 3]);
  });

  test('the empty row of a skipped hour is no gap', async () => {
    const rows = ['00:00,5', '01:00,6', '02:00,', '03:00,7'].map((row) => `27.03.2022 ${row}`);
    expect((await read(['time,load', ...rows])).series).toEqual([5, 6, 7]);
  });

  test.each([
    ['on a Sunday when no clock changes', 'time', '2022-03-20'],
    ['in UTC', 'time (UTC)', '2022-03-27'],
  ])('an hour missing at night %s is a gap', async (_, header, day) => {
    const rows = ['00', '01', '03', '04'].map((hour) => `${day} ${hour}:00,5`);
    expect(places(await refused([`${header},load`, ...rows]))).toEqual([[4, header]]);
  });

  test('a short day that is not the clock change is a gap', async () => {
    const rows = numbered({ '2021-06-01': 48, '2021-06-02': 46, '2021-06-03': 48 });
    expect(await refused(['date,period,load', ...rows])).toMatchObject([
      { line: 96, message: expect.stringContaining('2 periods missing on 2021-06-02') },
    ]);
  });

  test('whichever row is taken from half a year of local time, the gap is named', async () => {
    const lines = local('Europe/Berlin', '2022-03-26T00:00Z', 60, 5300);
    const repeated = lines.findIndex((line) => line.startsWith('2022-10-30 02:00'));
    for (const lost of [25, 26, 2000, repeated - 1, repeated, repeated + 1, repeated + 2]) {
      const issues = await refused(lines.toSpliced(lost, 1));
      expect(issues).toHaveLength(1);
      expect(Math.abs(issues[0].line! - lost - 1)).toBeLessThanOrEqual(1);
    }
  });
});

describe('the load column', () => {
  const lines = ['time,North (MW),South (kW),Total demand,Wind', ...hourly('1,2000,9,4', '3,4000,9,4')];

  test('is asked for where several could be it', async () => {
    expect(await refused(lines)).toMatchObject([
      { field: 'column', choices: ['North (MW)', 'South (kW)', 'Total demand'] },
    ]);
  });

  test('several are summed, each in its own unit', async () => {
    expect((await read(lines, { column: ['north', 'South (kW)'] })).series).toEqual([3, 7]);
  });

  test.each([[['East']], [['North', 'north (MW)']]])('%j is refused', async (column) => {
    expect(places(await refused(lines, { column }))).toEqual([[undefined, 'column']]);
  });

  test('a zone that is named like a row number or a period is still offered', async () => {
    expect(
      (await refused(['time,NO,SP,SE', ...hourly('9000,8000,7', '9100,8500,7', '9050,8200,7')]))[0].choices,
    ).toEqual(['NO', 'SP', 'SE']);
  });
});

describe('refusals', () => {
  test('list every bad row by line', async () => {
    const issues = await refused([
      'time,load',
      ...hourly('n/a', 5, -2, 'abc', '', 2e9, 5, 5, 5).toSpliced(7, 1),
    ]);
    expect(places(issues)).toEqual([
      [2, 'load'],
      [4, 'load'],
      [5, 'load'],
      [6, 'load'],
      [7, 'load'],
      [9, 'time'],
    ]);
  });

  test.each([
    ['a repeated time', [...hourly(1, 2, 3), '2030-01-15 02:00,4'], /repeats/],
    ['an earlier time again', [...hourly(1, 2, 3), '2030-01-15 00:00,4'], /repeats the time of line 2/],
    ['a change of resolution', [...hourly(1, 2, 3), '2030-01-15 02:15,4'], /15 minutes after/],
    ['a date that does not exist', [...hourly(1, 2, 3), '2030-01-32 03:00,4'], /must be a date/],
    ['a decimal comma without quotes', hourly(1, 2, 3, '4,5'), /3 cells/],
  ])('%s', async (_, rows, cause) => {
    expect(await refused(['time,load', ...rows])).toMatchObject([
      { line: 5, message: expect.stringMatching(cause) },
    ]);
  });

  test.each([
    [['load', 'abc', '5', '6']],
    [['Zone A', '12O4', '5', '6']],
    [['time,load', 'soon,high', ...hourly(1, 2)]],
  ])('a bad first row does not pass for the header: %j', async (lines) =>
    expect((await refused(lines))[0].line).toBe(2),
  );

  test('a stated end shows that every other hour is missing', async () => {
    const issues = await refused([
      'date,start,end,load',
      '2030-01-15,00:00,01:00,5',
      '2030-01-15,02:00,03:00,5',
    ]);
    expect(places(issues)).toEqual([[3, 'start']]);
  });

  test('the list stops at its limit', async () => {
    const issues = await refused(['load', ...Array(5000).fill('-1')]);
    expect(issues).toHaveLength(1001);
    expect(issues.at(-1)?.message).toContain('limit of 1,000 faults');
  });

  test.each<[string, string[], DemandReadOptions, number[]]>([
    [
      'dateOrder',
      ['date,load', '01/01/2030,5', '01/02/2030,6', '01/03/2030,7'],
      { dateOrder: 'mdy' },
      [5, 6, 7],
    ],
    ['periodHours', ['minutes,load', '0,5', '15,6'], { periodHours: 0.25 }, [5, 6]],
    ['decimal', ['time;load', '00:00;39.564', '01:00;40.328'], { decimal: 'comma' }, [39564, 40328]],
    ['delimiter', ['1,5', '2,5'], { delimiter: 'semicolon' }, [1.5, 2.5]],
    ['unit', ['time,energy', '00:00,5', '00:30,6'], { unit: 'MWh' }, [10, 12]],
    ['unit', ['time,load (kVA)', '00:00,5', '01:00,6'], { unit: 'MW' }, [5, 6]],
    ['periodHours', ['time,load (MWh)', 'week 1 a,5', 'week 1 b,6'], { periodHours: 0.5 }, [10, 12]],
    ['periodHours', ['date,period,load', '2030-01-15,1,5', '2030-01-15,2,6'], { periodHours: 0.5 }, [5, 6]],
  ])('ask for %s, which settles the matter', async (field, lines, options, series) => {
    expect(await refused(lines)).toMatchObject([
      { field, choices: expect.arrayContaining(Object.values(options).map(String)) },
    ]);
    expect((await read(lines, options)).series).toEqual(series);
  });

  test.each([
    [['time,load', '00:00,5', '00:30,6']],
    [['date,period,load', ...numbered({ '2030-01-15': 48 })]],
    [['{"series": [1], "periodHours": 0.5}']],
  ])('a stated length that the file contradicts, case %#', async (lines) => {
    expect(await refused(lines, { periodHours: 1 })).toEqual([
      { field: 'periodHours', message: 'is 1, but a period of the file lasts 30 minutes' },
    ]);
  });

  test('any jumble of cells gives a valid series or a refusal', async () => {
    const cell = fc.constantFrom(
      ...[
        '',
        'date',
        'time',
        'hour',
        'period',
        'minute',
        'year',
        'month',
        'day',
        'end',
        'load',
        'MWh',
        'Total',
        'x',
        '"',
        '-',
        '0',
        '1',
        '2',
        '24',
      ],
      ...[
        '1.234',
        '1e99',
        '99999999999999',
        '2022',
        '45322.5',
        '00:00',
        '02:00',
        '2022-03-27',
        '27.03.2022 02:00',
        '1/2/2022',
        '9999-12-31 23:00Z',
      ],
    );
    const table = fc
      .integer({ min: 1, max: 4 })
      .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { maxLength: 4 }));
    await fc.assert(
      fc.asyncProperty(table, async (rows) => {
        const result = await read(rows.map((cells) => cells.join())).catch((error) => error);
        if (result.name === 'InputError') return;
        expect(result).toMatchObject({ series: expect.any(Array) });
        expect(result.periodHours).toBeGreaterThan(0);
        expect(result.series.length > 0 && result.series.every((mw: number) => mw >= 0 && mw <= 1e9)).toBe(
          true,
        );
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
});
