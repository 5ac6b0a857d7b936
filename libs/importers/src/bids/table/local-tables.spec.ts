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
  ].map((lines) => [lines]),
)('the table %j is read', async (lines) => expect((await read(lines)).bids).toMatchObject([BID]));

test.each([
  ['Stan', 'czynny', 'wyłączony'],
  ['Состояние', 'в работе', 'в ремонте'],
  ['상태', '운전', '정지'],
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
    [`${HEADER},measure`, 'A,20,500,40,100,kW'],
  ].map((lines) => [lines]),
)('the table %j must be mapped', async (lines) =>
  expect(await refusal(read(lines))).toMatchObject([{ field: 'map' }]),
);

test('an amount in a title is no unit of a column', async () =>
  expect((await read(['A fleet of 5 GW', HEADER, 'A,20,500,40,100'])).bids).toMatchObject([BID]));

test.each([
  ['', 500, /per MW\. If these/],
  ['EUR', 5, /were not converted/],
  ['EUR/MW', 500, /was converted/],
])("ASSUME's start costs over the unit %j", async (unit, D, note) => {
  const header = 'name,max_power,min_power,marginal cost,cold_start_cost,unit_operator';
  const { bids, notes } = await read([header, `,MW,kW,,${unit},`, 'A,100,40000,20,5,Alder']);
  expect(bids).toMatchObject([{ ...BID, D }]);
  expect(notes.join()).toMatch(note);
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
