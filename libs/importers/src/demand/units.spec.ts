import type { DemandReadOptions } from '@powergavel/contracts';
import iconv from 'iconv-lite';
import { readDemand } from '..';
import { file, refusal, sample } from '../test-support/files';

const ROWS = ['2031-02-03 00:00,200', '2031-02-03 00:30,400'];
const under = (header: string, options?: DemandReadOptions) => readDemand(file(header, ...ROWS), options);

describe('units of a load', () => {
  test.each<[string, number]>([
    ['実績(万kW)', 2000],
    ['負荷（ＭＷ）', 200],
    ['负荷/万千瓦', 2000],
    ['负荷（兆瓦）', 200],
    ['負載(萬瓩)', 2000],
    ['需要〔千kWh〕', 400],
    ['需要(万kWh)', 4000],
    ['수요(만kW)', 2000],
    ['"Нагрузка, МВт"', 200],
    ['"Потребление, тыс. кВт·ч"', 400],
    ['Carga (MWmed)', 200],
    ['Demanda (megavatios)', 200],
    ['Verbrauch in Kilowattstunden', 0.4],
    ['Load (1000 kW)', 200],
    ['Load [10³ MW]', 200_000],
    ['Load (x10 MW)', 2000],
    ['Load (thousand kWh)', 400],
    ['loadkw', 0.2],
    ['Load (W)', 0.0002],
    ['Load (MWh/h)', 200],
    ['Load (kWh/30min)', 0.4],
    ['KWH/hh (per half hour)', 0.4],
    ['Load (actual)', 200],
  ])('%s', async (header, first) =>
    expect((await under(`time,${header}`)).series).toEqual([first, 2 * first]),
  );

  test.each([
    'Load (kVA)',
    'load_mva',
    'Load (A)',
    'Load [p.u.]',
    'Load (MU)',
    'Load in quads',
    'Load (tusind kW)',
    'Load MW x 10',
    'Load (thousands)',
    'Load (kW/m2)',
    'ความต้องการ',
    'الحمل (ميغاواط)',
    '需要(馬力)',
  ])('%s is not taken for MW', async (header) => {
    expect(await refusal(under(`time,${header}`))).toMatchObject([{ field: 'unit' }]);
    expect((await under(`time,${header}`, { unit: '10MW' })).series).toEqual([2000, 4000]);
  });

  test.each(['単位:万kW\n日時,実績', '日時,実績\n,万kW'])('stand apart from the header in %j', async (top) =>
    expect((await under(top)).series).toEqual([2000, 4000]),
  );

  test.each(['Unit: therms\ntime,load', 'time,load\n,kVA'])('are not understood in %j', async (top) =>
    expect(await refusal(under(top))).toMatchObject([{ field: 'unit' }]),
  );

  test('may change from row to row', async () => {
    const rows = (last: string) => file('time,value,unit', '00:00,5,MW', `01:00,6000,${last}`);
    expect((await readDemand(rows('kW'))).series).toEqual([5, 6]);
    expect(await refusal(readDemand(rows('kVA')))).toMatchObject([{ field: 'unit' }]);
  });

  test.each<[Buffer, DemandReadOptions]>([
    [file('load (MWh)', '5', '6'), {}],
    [file('period,load (MWh)', '1,5', '2,6'), {}],
    [file('[5, 6]'), { unit: 'MWh' }],
  ])('energy waits for the length of a period, case %#', async (bytes, options) => {
    expect(await refusal(readDemand(bytes, options))).toMatchObject([{ field: 'periodHours' }]);
    expect((await readDemand(bytes, { ...options, periodHours: 0.5 })).series).toEqual([10, 12]);
  });

  test.each<[string, DemandReadOptions, number[], number]>([
    ['ten-thousand-kw.csv', {}, [3100, 2950, 2880], 1],
    ['ten-thousand-kw-shift-jis.csv', {}, [3100, 2950, 2880], 1],
    ['half-hour-kwh.csv', {}, [1000, 1200, 1400], 0.5],
    ['shift-jis-headers.csv', { column: ['需要'] }, [900, 950], 1],
  ])('%s', async (name, options, series, periodHours) =>
    expect(await readDemand(sample(name), options)).toMatchObject({ series, periodHours }),
  );
});

describe('code pages', () => {
  const saved = (header: string, page: string) => iconv.encode([header, ...ROWS].join('\n'), page);

  test.each([
    ['时间,负荷(万千瓦)', 'gbk', 2000],
    ['일시,수요(만kW)', 'euc-kr', 2000],
    ['Время,Нагрузка (кВт)', 'windows-1251', 0.2],
    ['Période,Consommation à Genève (MW)', 'windows-1252', 200],
  ])('%s is known for %s', async (header, page, first) => {
    const { series, notes } = await readDemand(saved(header, page));
    expect(series[0]).toBe(first);
    expect(notes[0]).toContain(page);
  });

  test('headers that make no sense ask for one', async () => {
    const bytes = saved('time,合計(千kW)', 'shift_jis');
    expect(await refusal(readDemand(bytes))).toMatchObject([
      { field: 'encoding', choices: expect.arrayContaining(['shift_jis']) },
    ]);
    expect((await readDemand(bytes, { encoding: 'shift_jis' })).series).toEqual([200, 400]);
  });
});
