import { type DemandReadOptions, termsSchema } from '@powergavel/contracts';
import iconv from 'iconv-lite';
import { demandCsv, readDemand } from '..';
import { file, refusal } from '../test-support/files';

const read = (lines: string[], options?: DemandReadOptions) => readDemand(file(...lines), options);
const count = <Item>(length: number, item: (at: number) => Item) =>
  Array.from({ length }, (_, at) => item(at));
const loads = (length: number, from = 0) => count(length, (at) => 500 + from + at);
const hourly = (...cells: unknown[]) => cells.map((cell, hour) => `2031-02-13 0${hour}:00,${cell}`);
const MIDNIGHT = '2031-02-13T00:00:00';

describe('times that end their periods', () => {
  const from = (hour: number, length: number, offset = '') =>
    count(
      length,
      (at) => `${new Date(Date.UTC(2031, 1, 13, hour + at)).toISOString().slice(0, 19)}${offset},5`,
    );

  test.each<[string, string[], DemandReadOptions, string]>([
    ['SETTLEMENTDATE', from(5, 3), {}, '2031-02-13T04:00:00'],
    ['time', from(1, 48), {}, MIDNIGHT],
    ['time', from(1, 24), { timeZone: 'Europe/Berlin' }, '2031-02-12T23:00:00Z'],
    ['time', from(1, 24, '+10:00'), {}, '2031-02-12T14:00:00Z'],
    ['time', from(1, 24, '+01:00'), {}, `${MIDNIGHT}Z`],
    ['time', from(1, 24), { times: 'starts' }, '2031-02-13T01:00:00'],
    ['start', from(1, 24), {}, '2031-02-13T01:00:00'],
    ['time', from(5, 3), { times: 'ends' }, '2031-02-13T04:00:00'],
  ])('case %#, headed %s', async (header, rows, options, startsAt) =>
    expect((await read([`${header},MW`, ...rows], options)).startsAt).toBe(startsAt),
  );

  test('a note names the option', async () => {
    expect((await read(['time,MW', ...from(1, 24)])).notes.join()).toContain('--times starts');
    expect((await read(['time,MW', ...from(1, 5)])).notes.join()).toContain('--times ends');
  });

  test('sorted rows are not said to repeat a time', async () => {
    const rows = from(1, 24);
    const { notes } = await read(['time,MW', ...rows.slice(6, 12), ...rows.slice(0, 6), ...rows.slice(12)]);
    expect(notes).toContain('The rows were not in the order of time, and were sorted.');
  });

  test('an export that begins at 01:00 and ends in zeros is read back unchanged', async () => {
    const [series, startsAt] = [[...loads(22), 0, 0], '2031-02-13T01:00:00Z'];
    const given = { model: 'day-ahead', periods: 24, periodHours: 1, reservePrice: 9, startsAt };
    const terms = termsSchema.parse({ ...given, demand: { kind: 'profile', series } });
    expect(await read([[...demandCsv(terms, { levels: [], shares: [] })].join('')])).toMatchObject({
      series,
      startsAt,
    });
  });
});

test.each([
  ['2031年2月13日 0時00分', '2031年2月13日 1時00分'],
  ['2031. 2. 13. 오전 12:00', '2031. 2. 13. 오전 1:00'],
  ['13/02/2031 00h00', '13/02/2031 01h00'],
  ['令和13年2月13日 0時', '令和13年2月13日 1時'],
  ['120/02/13 00:00', '120/02/13 01:00'],
  ['13/02/2574 00:00', '13/02/2574 01:00'],
  ['13 февраля 2031 г. 00:00', '13 февраля 2031 г. 01:00'],
  ['13 lutego 2031 00:00', '13 lutego 2031 01:00'],
])('the time %s is read', async (first, second) =>
  expect(await read(['time,MW', `${first},5`, `${second},6`])).toMatchObject({
    periodHours: 1,
    startsAt: MIDNIGHT,
  }),
);

describe('a day to a row', () => {
  const days = (labels: string[], ...names: string[]) => [
    `Den,${labels}`,
    ...names.map((name, day) => `${name},${loads(labels.length, day * labels.length)}`),
  ];
  const HOURS = count(24, (hour) => `H${hour + 1}`);

  test.each(
    [
      count(12, (at) => `${2 * at}:00`),
      count(12, (at) => `${2 * at}-${2 * at + 2}`),
      count(6, (at) => `${4 * at}時～${4 * at + 4}時`),
      count(48, (at) => `${at >> 1}h${at % 2 ? 30 : ''}`),
      count(48, (at) => `${at >> 1}시 ${at % 2 ? 30 : '00'}분`),
      count(96, (at) => `H${(at >> 2) + 1}Q${(at % 4) + 1}`),
    ].map((labels) => [labels[1], labels] as const),
  )('with labels such as %s', async (_, labels) =>
    expect(await read(days(labels, '2031-02-13', '2031-02-14'))).toMatchObject({
      series: loads(2 * labels.length),
      periodHours: 24 / labels.length,
      startsAt: MIDNIGHT,
    }),
  );

  test('with its times backwards', async () =>
    expect(
      (
        await read(
          days(
            count(24, (at) => `${23 - at}:00`),
            '2031-02-13',
          ),
        )
      ).series,
    ).toEqual(loads(24).reverse()));

  test.each([
    ['3月6日', '3月5日'],
    ['6-Mar', '5-Mar'],
  ])('with %s before %s', async (...names) =>
    expect((await read(days(HOURS, ...names))).series).toEqual([...loads(24, 24), ...loads(24)]),
  );

  test('with labels that are neither dates nor in order', async () => {
    expect(await refusal(read(days(HOURS, '6. března', '5. března')))).toMatchObject([{ field: 'layout' }]);
    const zones = days(HOURS, 'Sever', 'Jih');
    expect(await refusal(read(zones))).toMatchObject([{ field: 'layout' }]);
    expect((await read(zones, { map: ['Den=zone'], zone: ['Jih'] })).series).toEqual(loads(24, 24));
  });

  test('with totals and its unit below', async () =>
    expect((await read([...days(HOURS, '2031-02-13'), `合計,${loads(24)}`, '単位：万kW'])).series).toEqual(
      loads(24).map((load) => 10 * load),
    ));
});

describe('a unit', () => {
  test.each([
    [['time;Споживання, тис. кВт·год', '2031-02-13 00:00;5', '2031-02-13 01:00;5'], 5],
    [['time,Carga em quilowatts', ...hourly(5, 5)], 0.005],
    [['time,Carico migliaia di MWh', ...hourly(5, 5)], 5000],
    [['time,负荷/10⁴kW', ...hourly(5, 5)], 50],
    [['time,load', ...hourly(5, 5), 'All values in kW'], 0.005],
    [['time,Wartość,Jednostka', ...hourly('5,kW', '5,kW')], 0.005],
  ])('is found in %j', async (lines, mw) => expect((await read(lines)).series).toEqual([mw, mw]));

  test.each(['Zużycie kilowatogodzin', 'Poraba v tisoč kWh', 'Tüketim'])(
    'is asked for under %s',
    async (header) =>
      expect(
        await refusal(read([`time,${header}`, '2031-02-13 00:00,5', '2031-02-13 00:30,5'])),
      ).toMatchObject([{ field: 'unit' }]),
  );

  test.each([
    ['euc-jp', '需要(kW)'],
    ['koi8-r', 'Нагрузка кВт'],
    ['cp866', 'Нагрузка кВт'],
    ['windows-1250', 'Obciążenie kW'],
  ])('is read in %s', async (encoding, header) =>
    expect((await readDemand(iconv.encode(`${header}\n5000\n`, encoding))).series).toEqual([5]),
  );
});

describe('a tail', () => {
  test.each([
    ['kW', [5000, 6000, 99999]],
    ['MW,status', ['5,A', '6,A', '7,F']],
    ['MW,вид', ['5,факт', '6,факт', '7,план']],
  ])('under %s is in doubt', async (header, cells) => {
    const lines = [`time,${header}`, ...hourly(...cells)];
    expect(await refusal(read(lines))).toMatchObject([{ field: 'tail' }]);
    expect((await read(lines, { tail: 'drop' })).series).toEqual([5, 6]);
  });

  test('of zeros like earlier ones is kept with a note, and can be dropped', async () => {
    const lines = ['time,MW', ...hourly(5, 0, 6, 0)];
    expect((await read(lines)).notes.join()).toContain('taken as true');
    expect((await read(lines, { tail: 'drop' })).series).toEqual([5, 0, 6]);
  });
});

describe('stacked zones', () => {
  const all = { zone: ['all'] };

  test('are not summed with their own total', async () => {
    const lines = [
      'time,MW,area',
      ...hourly('1,N', '2,N'),
      ...hourly('4,S', '6,S'),
      ...hourly('5,Land', '8,Land'),
    ];
    expect(await refusal(read(lines, all))).toMatchObject([
      { field: 'zone', message: expect.stringContaining('"Land" equals') },
    ]);
  });

  test('may be named on their first rows alone', async () =>
    expect(
      (await read(['time,MW,area', ...hourly('1,N', '2,'), ...hourly('4,S', '6,')], all)).series,
    ).toEqual([5, 8]));

  test('are pointed out where they could be days', async () =>
    expect((await read(['Kraj,MW', 'Jih,1', 'Jih,2', 'Sever,3', 'Sever,4'])).notes.join()).toContain(
      'Kraj=zone',
    ));
});
