import type { DemandReadOptions } from '@powergavel/contracts';
import { readDemand } from '..';
import { file, refusal } from '../test-support/files';

const read = (lines: string[], options?: DemandReadOptions) => readDemand(file(...lines), options);
const count = <Item>(length: number, item: (at: number) => Item): Item[] =>
  Array.from({ length }, (_, at) => item(at));
const load = (at: number): number => 500 + ((at * 37) % 101);
const loads = (length: number): number[] => count(length, load);
const stamp = (at: number, minutes = 60): string =>
  new Date(Date.UTC(2031, 1, 13, 0, at * minutes)).toISOString().slice(0, 16).replace('T', ' ');
const timed = (cells: unknown[], minutes = 60, from = 0): string[] =>
  cells.map((cell, at) => `${stamp(from + at, minutes)},${cell}`);
const MIDNIGHT = '2031-02-13T00:00:00';

describe('tagged reports', () => {
  const demand = [
    'I,GRID,DEMAND,1,INTERVAL_DATETIME,DEMAND,LASTCHANGED',
    ...count(3, (at) => `D,GRID,DEMAND,1,${stamp(at + 1, 30)},${load(at)},${stamp(at + 1, 30)}:33`),
  ];
  const report = (...lines: string[]) => [
    'C,WORLD,DAILY,OPERATOR,PUBLIC,2031/02/15,04:40:01,12,X,12',
    ...lines,
    'C,"END OF REPORT",6',
  ];

  test('lose their comments, and the time of a revision is not that of the load', async () =>
    expect(await read(report(...demand))).toMatchObject({
      series: loads(3),
      periodHours: 0.5,
      startsAt: MIDNIGHT,
    }));

  test('with several tables need one to be named', async () => {
    const prices = [
      'I,GRID,PRICE,1,SETTLEMENTDATE,RRP',
      ...timed([7, 8]).map((row) => `D,GRID,PRICE,1,${row}`),
    ];
    const lines = report(...prices, ...demand);
    expect(await refusal(read(lines))).toMatchObject([{ field: 'sheet', choices: ['line 2', 'line 5'] }]);
    expect((await read(lines, { sheet: 'line 5' })).series).toEqual(loads(3));
  });

  test('may give units in a second header', async () => {
    const rows = count(3, (at) => `D,02/13/2031,0${at + 1},${at + 1}000`);
    const lines = ['C,Report', 'H,Date,Hour Ending,Total Load', 'H,Date,HE,kWh', ...rows, 'T,3 lines'];
    expect((await read(lines)).series).toEqual([1, 2, 3]);
  });

  test('may have no header', async () => {
    const rows = count(96, (at) => `OUT,203102${at < 48 ? 13 : 14},${(at % 48) + 1},${load(at)}`);
    expect(await read(['HDR,OUTTURN', ...rows, 'FTR,96'])).toMatchObject({
      series: loads(96),
      periodHours: 0.5,
    });
  });
});

describe('times', () => {
  const halves = (time: (hour: number, half: number) => string): string[] =>
    count(6, (at) => `${time(at >> 1, at % 2)};${load(at)}`);

  test.each<[string, string[]]>([
    ['Aika;MW', halves((hour, half) => `13.2.2031 klo ${hour}.${3 * half}0`)],
    ['Tanggal;Jam;MW', halves((hour, half) => `13/02/2031;0${hour}.${3 * half}0`)],
    ['date;hour;MW', halves((hour, half) => `2031-02-13;${hour + half / 2}`)],
    ['Datum;Zeit;MW', halves((hour, half) => `${hour + half ? '' : '13.02.2031'};${hour}:${3 * half}0`)],
    ['time;MW', halves((hour, half) => `2031-02-13 0${hour}:${half ? 59 : 29}:59`)],
  ])('of half-hours under %s', async (header, rows) =>
    expect(await read([header, ...rows])).toMatchObject({
      series: loads(6),
      periodHours: 0.5,
      startsAt: MIDNIGHT,
    }),
  );

  const late = timed(loads(3), 60, 6);
  test.each<[string, string[], string]>([
    ['a Swedish end', ['Sluttid,MW', ...late], '2031-02-13T05:00:00'],
    ['a Dutch end', ['Eindtijd,MW', ...late], '2031-02-13T05:00:00'],
    ['a title of ends', ['Hour ending values', 'time,MW', ...late], '2031-02-13T05:00:00'],
    ['a title of one hour', ['Peak at hour ending 18', 'time,MW', ...late], '2031-02-13T06:00:00'],
    ['a title of the zone', ['All times in UTC+1', 'time,MW', ...late], '2031-02-13T05:00:00Z'],
    [
      'a column of offsets',
      ['time,MW,offset', ...late.map((row) => `${row},+02:00`)],
      '2031-02-13T04:00:00Z',
    ],
    ['an end in GMT', ['Interval,GMTIntervalEnd,MW', ...timed(late, 60, 1)], '2031-02-13T05:00:00Z'],
    [
      'a zone in full',
      [
        'time,MW',
        ...count(3, (at) => `Thu Feb 13 2031 0${at}:00:00 GMT-0100 (Azores Standard Time),${load(at)}`),
      ],
      '2031-02-13T01:00:00Z',
    ],
    [
      'hours with hard spaces',
      [',Hours,MW', ...count(3, (at) => `13-02-2031,0${at}\u00A0-\u00A00${at + 1},${load(at)}`)],
      MIDNIGHT,
    ],
  ])('are placed by %s', async (_, lines, startsAt) =>
    expect(await read(lines)).toMatchObject({ series: loads(3), startsAt }),
  );

  test('that are finer than the load are left out when its period is given', async () => {
    const lines = [
      'time,MW',
      ...timed(
        count(8, (at) => (at % 2 ? '' : load(at / 2))),
        15,
      ),
    ];
    expect(await refusal(read(lines))).toMatchObject([{ field: 'periodHours', choices: ['0.5'] }]);
    expect((await read(lines, { periodHours: 0.5 })).series).toEqual(loads(4));
  });
});

describe('a doubt is named', () => {
  const register = count(60, (at) => loads(at + 1).reduce((a, b) => a + b));
  const map = (column: string): DemandReadOptions => ({ map: [`${column}=load`] });

  test.each<[string, string[], RegExp, DemandReadOptions]>([
    [
      'a register',
      ['time,Zählerstand (kWh)', ...timed(register.slice(0, 3))],
      /running total/,
      map('Zählerstand (kWh)'),
    ],
    ['energy that only rises', ['time,kWh', ...timed(register)], /running total/, map('kWh')],
    ['nines', ['time,MW', ...timed(loads(12).with(4, 99999))], /all nines/, map('MW')],
    ['a price', ['time,Precio', ...timed(loads(3))], /no column seems/, { column: ['Precio'] }],
    ['generation', ['time,Erzeugung [MW]', ...timed(loads(3))], /no column seems/, { column: ['Erzeugung'] }],
    ['a multiplier', ['Multiplier,40', '', 'time,kW', ...timed(loads(3))], /Multiplier 40/, { unit: '40kW' }],
    ['counted days', ['Day,MW', '1,5', '2,6', '3,4'], /no whole dates/, { periodHours: 24 }],
    ['months', ['Mes,MW', 'Enero,5', 'Febrero,6', 'Marzo,4'], /length of a period/, { periodHours: 24 }],
    [
      'times with letters',
      count(3, (at) => `203102130${at}0000AS,${load(at)}`),
      /not known/,
      { periodHours: 1 },
    ],
    ['a total', ['MW', ...loads(6).map(String), String(register[5])], /their total/, { tail: 'drop' }],
    [
      'zeros after one outage',
      ['time,MW', ...timed([5, 0, 6, 7, 0, 0, 0])],
      /not yet metered/,
      { tail: 'drop' },
    ],
  ])('%s', async (_, lines, cause, options) => {
    expect(await refusal(read(lines))).toMatchObject([{ message: expect.stringMatching(cause) }]);
    await expect(read(lines, options)).resolves.toBeDefined();
  });

  test('columns parted by spaces', async () =>
    expect((await refusal(read(['time load', '00:00 5', '01:00 6'])))[0].message).toContain('spaces'));

  test('a word for power or energy, in a note', async () =>
    expect((await read(['Date,Consommation', ...timed(loads(3), 30)])).notes.join()).toContain('--unit kWh'));
});

test('zeros that end every day are kept', async () => {
  const series = count(48, (at) => (at % 24 > 17 ? 0 : load(at)));
  expect((await read(['time,MW', ...timed(series)])).series).toEqual(series);
});

test.each(['Média', 'Yhteensä', 'I alt', 'Tagessumme'])('a row labelled %s is skipped', async (label) =>
  expect((await read(['time,MW', ...timed(loads(3)), `${label},9`])).series).toEqual(loads(3)),
);

test.each([[['time,Power W']], [['time,value', ',W']], [['Meter,Unite', '17,W', 'time,value']]])(
  'watts are found in %j',
  async (head) => expect((await read([...head, ...timed([2e6, 1e6, 3e6])])).series).toEqual([2, 1, 3]),
);
