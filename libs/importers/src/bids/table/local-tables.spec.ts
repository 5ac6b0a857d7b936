import { type BidReadOptions, readBids } from '../..';
import { file, refusal } from '../../test-support/files';

const HEADER = 'unit,c,D,pMin,pMax';
const read = (lines: string[], options?: BidReadOptions) => readBids(file(...lines), options);
const BID = { unit: 'A', c: 20, D: 500, pMin: 40, pMax: 100 };

test.each(
  [
    ['Jednostka,Koszt zmienny,Koszt rozruchu,Moc minimalna,Moc maksymalna', 'A,20,500,40,100'],
    ['발전기,변동비,기동비용,최소출력,최대출력', 'A,20,500,40,100'],
    ['発電機,限界費用(円/kWh),起動費(万円),最低出力(万kW),最大出力(万kW)', 'A,0.02,0.05,4,10'],
    [HEADER, ',руб/МВт·ч,тыс. руб,кВт,кВт', 'A,20,0.5,40000,100000'],
    [HEADER, ',,,p.u.,MW', 'A,20,500,0.4,100'],
    ['Eenheid,Marginale kosten,Startkosten [T€],Minimumvermogen,Maximumvermogen', 'A,20,0.5,40,100'],
    ['unit,c (paise/kWh),D (Rs lakh),pMin,pMax', 'A,2,0.005,40,100'],
    ['unit,c ($/千瓦时),D ($000),pMin,pMax', 'A,0.02,0.5,40,100'],
    ['Unit,Output,,Cost,', ',Min,Max,Marginal cost,Start cost', 'A,40,100,20,500'],
    ['Turnover 3 million EUR', HEADER, 'A,20,500,40,100'],
  ].map((lines) => [lines]),
)('the table %j is read', async (lines) => expect((await read(lines)).bids).toMatchObject([BID]));

test.each([
  ['Stan', 'czynny', 'wyłączony'],
  ['Состояние', 'в работе', 'в ремонте'],
  ['상태', '운전', '정지'],
  ['Tila', 'käytössä', 'poistettu käytöstä'],
  ['In use?', 'yes', 'no'],
  ['Lifecycle', 'operating', 'retired'],
])('a unit that is out under %s is left out', async (header, yes, no) =>
  expect(
    (await read([`${HEADER},${header}`, `A,20,500,40,100,${yes}`, `B,1,1,0,9,${no}`])).bids,
  ).toMatchObject([BID]),
);

test.each(
  [
    [`${HEADER},Número de unidades`, 'A,20,500,40,100,2'],
    [`${HEADER},remark`, 'A,20,500,40,100,', 'B,20,500,40,100,out of service'],
    [`${HEADER},c2`, 'A,20,500,40,100,0.01'],
    ['unit,D,pMin,pMax,c3,c2,c1,c0', 'A,500,40,100,0.001,0.01,20,100'],
    ['All capacities in kW', HEADER, 'A,20,500,40,100'],
    [HEADER, 'A,20,500,40,100', 'Note: capacities in kW'],
    [`${HEADER},No. of identical units`, 'A,20,500,40,100,3'],
    ['Start-up costs in thousand EUR', HEADER, 'A,20,0.5,40,100'],
    [HEADER, 'A,0.02,500,40,100', 'Note: prices in EUR/kWh'],
    ['Powers in p.u.', HEADER, 'A,20,500,1.5,2'],
    ['Plant,Unit,c,D,pMin,pMax', 'A,kW,20,500,40000,100000'],
    [`${HEADER},measure`, 'A,20,500,40,100,kW'],
  ].map((lines) => [lines]),
)('the table %j must be mapped', async (lines) =>
  expect(await refusal(read(lines))).toMatchObject([{ field: 'map' }]),
);

test('an amount in a title is no unit of a column', async () =>
  expect((await read(['A fleet of 5 GW', HEADER, 'A,20,500,40,100'])).bids).toMatchObject([BID]));

test.each([
  ['', 500, /per MW\. If these/],
  ['EUR/MW', 500, /was converted/],
])("ASSUME's start costs over the unit %j", async (unit, D, note) => {
  const header = 'name,max_power,min_power,marginal cost,cold_start_cost,unit_operator';
  const { bids, notes } = await read([header, `,MW,kW,,${unit},`, 'A,100,40000,20,5,Alder']);
  expect(bids).toMatchObject([{ ...BID, D }]);
  expect(notes.join()).toMatch(note);
});

test("ASSUME's start costs in plain money are asked about, unless too large to be per MW", async () => {
  const header = 'name,max_power,min_power,marginal cost,cold_start_cost (EUR),unit_operator';
  const lines = [header, 'A,100,40,20,5,Alder'];
  const choices = ['cold_start_cost (EUR)=D:each', 'cold_start_cost (EUR)=D:per MW'];
  expect(await refusal(read(lines))).toMatchObject([{ field: 'map', choices }]);
  expect((await read(lines, { map: [choices[0]] })).bids).toMatchObject([{ D: 5 }]);
  expect((await read(lines, { map: [choices[1]] })).bids).toMatchObject([{ D: 500 }]);
  expect((await read([header, 'A,100,40,20,5000,Alder'])).bids).toMatchObject([{ D: 5000 }]);
});

test("PyPSA's p_init is the output before the round", async () => {
  const lines = ['name,p_nom,committable,ramp_limit_up,p_init', 'A,100,True,0.25,30'];
  expect((await read(lines, { model: 'day-ahead', periodHours: 0.5 })).bids).toMatchObject([
    { rampUp: 50, initial: { up: true, hours: 0.5, output: 30 } },
  ]);
});

test.each([
  ['Mueller Energie', 'Müller Energie GmbH', 1],
  ['ООО «Волга»', 'Волга', 1],
  ['Łódź Energia Sp. z o.o.', 'Lodz Energia', 1],
  ['(주)한빛', '한빛 주식회사', 1],
  ['The Alder Company', 'Alder Co.', 1],
  ['Ørsted A/S', 'Orsted', 1],
  ['Blue Power', 'Blu Power', 2],
])('%s and %s are %i bidder(s)', async (one, other, count) => {
  const { bids } = await read([`bidder,${HEADER}`, `${one},A,1,1,0,9`, `${other},B,1,1,0,9`]);
  expect(new Set(bids.map(({ bidder }) => bidder)).size).toBe(count);
});

test.each([
  ['Durée minimale de marche (h),Coût à vide', '4,70', { minUpHours: 4, b: 70 }],
  ['Coste de parada,Rampa de subida (MW/h)', '60,30', { stopCost: 60, rampUp: 30 }],
  ['RU (MW/h),RD (MW/h),UT,DT', '30,25,3,2', { rampUp: 30, rampDown: 25, minUpHours: 3, minDownHours: 2 }],
  ['Ägare', 'Alder', { bidder: 'Alder' }],
  ['Trading Party', 'Alder', { bidder: 'Alder' }],
])('the columns %s are read', async (names, cells, fields) =>
  expect(
    (await read([`${HEADER},${names}`, `A,20,500,40,100,${cells}`], { model: 'day-ahead' })).bids,
  ).toMatchObject([fields]),
);

test('a table with a column for each unit is refused as such', async () =>
  expect(
    await refusal(read(['Parameter,A,B', 'Pmax,100,200', 'Pmin,40,50', 'Price,20,30', 'Start cost,500,800'])),
  ).toMatchObject([{ message: expect.stringContaining('transpose') }]));

test('a mapping with no unit does not make shares MW', async () => {
  const lines = ['unit,c,D,PartLoad,pMax,Slope', 'A,20,500,0.4,100,0.01'];
  const mapped = (...map: string[]): ReturnType<typeof read> => read(lines, { model: 'day-ahead', map });
  expect(await refusal(mapped('PartLoad=pMin'))).toMatchObject([
    { choices: expect.arrayContaining(['PartLoad=pMin:share']) },
  ]);
  expect(await refusal(mapped('PartLoad=pMin:share', 'Slope=rampUp'))).toMatchObject([
    { choices: expect.arrayContaining(['Slope=rampUp:share/min']) },
  ]);
  expect((await mapped('PartLoad=pMin:share', 'Slope=rampUp:share/min')).bids).toMatchObject([
    { ...BID, rampUp: 60 },
  ]);
});

test.each([
  ['BTU/kWh', '2,0,10000'],
  ['MMBTU/MWh', '2,0,10'],
  ['money, by a fuel price that stands in', '1000,0,20'],
])("RTS-GMLC's heat rates from zero output are read in %s", async (_, cells) => {
  const header = 'GEN UID,PMax MW,PMin MW,Output_pct_0,Output_pct_1,Fuel Price $/MMBTU,HR_avg_0,HR_incr_1';
  expect((await read([header, `A,100,40,0,1,${cells}`])).bids).toMatchObject([{ c: 20, b: 0 }]);
});
