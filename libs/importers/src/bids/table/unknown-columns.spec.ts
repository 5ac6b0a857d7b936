import { type BidReadOptions, readBids } from '../..';
import { file, refusal } from '../../test-support/files';

const HEADER = 'Name,Energy cost,Start cost,Pmin,Pmax';
const BIDS = [{ unit: 'A', c: 20, D: 500, pMin: 40, pMax: 100 }, { unit: 'B' }];

function read(names: string, cells: string, options?: BidReadOptions): ReturnType<typeof readBids> {
  const [first, second = first] = cells.split(' | ');
  const bytes = file(`${HEADER},${names}`, `A,20,500,40,100,${first}`, `B,20,500,40,100,${second}`);
  return readBids(bytes, { model: 'day-ahead', ...options });
}

test.each([
  ['Fuel cost ($/MWh)', '35', /fuel alone/],
  ['Fuel price ($/MMBtu),Heat rate (Btu/kWh)', '4,8500', /fuel alone/],
  ['VOM ($/MWh)', '3', /on top of "Energy cost"/],
  ['Start fuel (MMBtu)', '300', /on top of "Start cost"/],
  ['Price2,MW2', '35,70', /further block/],
  ['Hot start cost', '250', /startCosts/],
  ['Available capacity (MW)', '100 | 60', /below "Pmax"/],
  ['Üresjárat (EUR/h)', '70', /no-load/],
  ['Tốc độ (MW/min)', '1', /ramp/],
  ['Savininkas', 'Alksnis AB', /who owns/],
  ['Portfolio', 'Alder', /who owns/],
  ['Include', '1 | 0', /which units/],
  ['Measure', 'MW | kW', /different units/],
])('%s is not left out unasked', async (names, cells, cause) => {
  const ignore = `${names.split(',')[0]}=ignore`;
  expect(await refusal(read(names, cells))).toMatchObject([
    { field: 'map', message: expect.stringMatching(cause), choices: expect.arrayContaining([ignore]) },
  ]);
  expect((await read(names, cells, { map: [ignore] })).bids).toMatchObject(BIDS);
});

test.each([
  ['Fuel price ($/MMBtu),Heat rate (Btu/kWh)', '2,8500'],
  ['Fuel price (€/t),CO2 price,Price 2030', '110,80,33'],
  ['Fuel price', '110'],
  ['Full-load cost (€/h)', '2000'],
  ['Available capacity (MW)', '100'],
  ['Manufacturer,Region', 'Birch AG,Adelaide SA'],
  ['CHP', 'yes | no'],
])('%s changes no bid, and is left out', async (names, cells) =>
  expect((await read(names, cells)).bids).toMatchObject(BIDS),
);

test('a limit that the round does not honour is not asked about', async () =>
  expect((await read('Hot start cost,Tốc độ (MW/min)', '250,1', { model: undefined })).bids).toMatchObject(
    BIDS,
  ));
