import { gzipSync } from 'node:zlib';
import { type BidReadOptions, readBids, readDemand } from '../..';
import { file, places, refusal, sample } from '../../test-support/files';

const dayAhead = { model: 'day-ahead' } as const;
const json = (value: unknown) => Buffer.from(JSON.stringify(value));
const bidsOf = async (bytes: Buffer, options: BidReadOptions = dayAhead) =>
  (await readBids(bytes, options)).bids;

describe('pglib-uc', () => {
  const withCurve = (...points: number[][]) =>
    json({
      thermal_generators: {
        G: {
          power_output_minimum: points[0][0],
          power_output_maximum: points.at(-1)![0],
          piecewise_production: points.map(([mw, cost]) => ({ mw, cost })),
          startup: [],
        },
      },
    });

  test('keeps every limit in a day-ahead round', async () => {
    expect((await bidsOf(sample('must-run.json')))[0]).toEqual({
      ...{
        unit: 'chp',
        c: 50,
        D: 0,
        pMin: 30,
        pMax: 50,
        b: 0,
        minUpHours: 1,
        minDownHours: 1,
        mustRun: true,
      },
      ...{
        rampUp: 999,
        rampDown: 999,
        startLimit: 999,
        stopLimit: 999,
        initial: { up: true, hours: 5, output: 30 },
      },
    });
    expect((await bidsOf(sample('start-by-time-down.json')))[1]).toMatchObject({
      D: 100,
      startCosts: [{ downHours: 8, D: 3000 }],
    });
    expect(await bidsOf(sample('wind.json'), { ...dayAhead, owners: 20 })).toMatchObject([
      { bidder: 'owner-1' },
      {
        bidder: 'owner-21',
        pMax: 60,
        available: [60, 60, 0, 0],
        mustProduce: [0, 0, 0, 0],
        givesReserve: false,
      },
    ]);
  });

  test('keeps steps in a cold start, and names all that it drops', async () => {
    const { bids, notes } = await readBids(sample('steps.json'), { model: 'cold-start' });
    expect(bids[0]).toMatchObject({ c: 10, steps: [{ above: 50, c: 90 }], minUpHours: 1 });
    expect(notes.join('\n')).toMatch(/rampUp.*rampDown.*startLimit.*stopLimit.*initial/s);
    expect((await readBids(sample('wind.json'))).notes.join('\n')).toMatch(/Renewable.*left out.*"wind"/);
  });

  test('begins the steps at pMin where the intercept is negative', async () =>
    expect(await bidsOf(withCurve([10, 100], [20, 500]))).toMatchObject([
      { c: 10, b: 0, steps: [{ above: 10, c: 40 }] },
    ]));

  test('straightens a curve whose prices fall, and thins one of too many steps', async () => {
    const { bids, notes } = await readBids(withCurve([0, 0], [10, 300], [20, 400]), dayAhead);
    expect(bids).toEqual([{ unit: 'G', c: 20, D: 0, pMin: 0, pMax: 20, b: 0 }]);
    expect(notes.at(-1)).toMatch(/largest error.* 100 an hour/);
    const [fine] = await bidsOf(
      withCurve(...Array.from({ length: 100 }, (_, at) => [10 + at, (10 + at) * (10 + at)])),
    );
    expect(fine.steps).toHaveLength(20);
  });
});

describe('PyPSA', () => {
  test('splits a modular row', async () => {
    const bids = await bidsOf(sample('modular.csv'), {});
    expect(bids).toEqual(
      [1, 2, 3, 4].map((n) => ({ unit: `fleet-${n}`, c: 20, D: 500, pMin: 50, pMax: 100, b: 0 })),
    );
  });

  test('counts in snapshots, and begins up at no stated output', async () => {
    expect((await bidsOf(sample('ramp.csv')))[0]).toMatchObject({
      rampUp: 10,
      rampDown: 100,
      initial: { up: true, hours: 1 },
    });
    expect((await bidsOf(sample('ramp.csv'), { ...dayAhead, periodHours: 0.5 }))[0].rampUp).toBe(20);
    expect((await bidsOf(sample('minimum-down.csv')))[0]).toMatchObject({ minUpHours: 3, minDownHours: 3 });
    expect((await bidsOf(sample('stop-cost.csv'), { model: 'cold-start' }))[1].stopCost).toBe(2000);
  });

  test('has a unit that is not committable run at its minimum', async () => {
    const header =
      'name,p_nom,p_min_pu,committable,ramp_limit_start_up,up_time_before,down_time_before,ramp_limit_up';
    expect(
      await bidsOf(file(header, 'base,100,0.5,False,,,,NaN', 'peak,100,0.5,True,0.6,0,4,')),
    ).toMatchObject([{ mustRun: true }, { startLimit: 60, initial: { up: false, hours: 4 } }]);
  });
});

describe('RTS-GMLC', () => {
  test('prices heat with fuel', async () => {
    const { bids, notes } = await readBids(sample('rts-gen.csv'), dayAhead);
    expect(bids).toEqual([
      {
        ...{
          unit: '7_STEAM_1',
          c: 17,
          D: 300,
          pMin: 40,
          pMax: 100,
          b: 320,
          steps: [{ above: 70, c: 21 }],
          stopCost: 25,
        },
        ...{
          startCosts: [
            { downHours: 10, D: 500 },
            { downHours: 24, D: 900 },
          ],
          minUpHours: 8,
          minDownHours: 4,
          rampUp: 120,
          rampDown: 120,
        },
      },
    ]);
    expect(notes.join('\n')).toMatch(/left out.*"7_WIND_1".*not used.*"Bus ID"/s);
    expect(await bidsOf(sample('rts-gen.csv'), {})).toEqual([
      { unit: '7_STEAM_1', c: 19, D: 900, pMin: 40, pMax: 100, b: 240 },
    ]);
  });
});

describe('MATPOWER', () => {
  const text = sample('case.m').toString();

  test('reads polynomial and piecewise costs', async () => {
    const { bids, notes } = await readBids(sample('case.m'), dayAhead);
    expect(bids).toMatchObject([
      { unit: 'gen-1', c: 15.25, D: 1500, pMin: 100, pMax: 400, b: 885, rampUp: 60, stopCost: 40 },
      { unit: 'gen-2', c: 20, pMin: 10, pMax: 80, b: 100, steps: [{ above: 50, c: 30 }] },
    ]);
    expect(notes.join('\n')).toMatch(
      /out of service.*"gen-3".*loads.*"gen-4".*largest error.* 0\.625 an hour/s,
    );
  });

  test('in version 1, and with names', async () => {
    const named = `${text.replaceAll('mpc.', '')}gen_name = {\n'A; 1' 'CT';\n'B' 'CT';\n'C' 'CT';\n'D' 'CT';\n};`;
    expect((await bidsOf(Buffer.from(named))).map(({ unit }) => unit)).toEqual(['A; 1', 'B']);
  });

  test.each([
    ['code that changes the numbers', `${text}mpc.gen(:, 9) = mpc.gen(:, 9) / 1000;`, /never run/],
    ['no costs', text.replace('mpc.gencost', 'mpc.other'), /no matrix "gencost"/],
    ['a file cut short', text.slice(0, -10), /not closed/],
    ['a sum for a number', text.replace('400', '300+100'), /plain numbers/],
  ])('refuses %s', async (_, content, cause) =>
    expect((await refusal(readBids(Buffer.from(content))))[0].message).toMatch(cause),
  );
});

describe('UnitCommitment.jl', () => {
  const instance = JSON.parse(sample('unit-commitment.json').toString());

  test('keeps its limits, packed or not', async () => {
    const { bids, notes } = await readBids(gzipSync(sample('unit-commitment.json')), dayAhead);
    expect(bids).toEqual([
      {
        ...{
          unit: 'steam',
          c: 20,
          D: 300,
          pMin: 50,
          pMax: 120,
          b: 400,
          steps: [{ above: 100, c: 30 }],
          startCosts: [{ downHours: 6, D: 700 }],
        },
        ...{
          minUpHours: 3,
          minDownHours: 2,
          rampUp: 40,
          startLimit: 60,
          initial: { up: true, hours: 12, output: 70 },
        },
      },
      {
        unit: 'peaker',
        c: 90,
        D: 0,
        pMin: 0,
        pMax: 30,
        b: 0,
        minUpHours: 1,
        minDownHours: 1,
        available: [30, 0, 30],
        givesReserve: false,
        initial: { up: false, hours: 5 },
      },
      { unit: 'sun', c: 0, D: 0, pMin: 0, pMax: 25, b: 0, available: [0, 25, 10], givesReserve: false },
    ]);
    expect(notes.join('\n')).toMatch(/not used: "Bus".*"Storage units"/s);
  });

  test('makes its steps of time hourly', async () => {
    const [steam] = await bidsOf(
      json({ ...instance, Parameters: { Version: '0.4', 'Time step (min)': 30 } }),
    );
    expect(steam).toMatchObject({ c: 40, b: 800, rampUp: 80, minUpHours: 3 });
  });

  test('gives its load and reserve', async () =>
    expect(await readDemand(json(instance))).toMatchObject({
      series: [90, 110, 130],
      spinningReserve: [5, 5, 5],
      periodHours: 1,
    }));

  test('names a bad unit', async () => {
    const bad = {
      ...instance,
      Generators: { G: { 'Production cost curve (MW)': [1, 'x'], 'Production cost curve ($)': [1, 2] } },
    };
    expect(places(await refusal(readBids(json(bad))))).toEqual([
      [undefined, 'Generators.G.Production cost curve (MW)[1]'],
    ]);
  });
});

describe('Egret', () => {
  test('keeps its limits, and prices fuel', async () => {
    const { bids, notes } = await readBids(sample('egret.json'), dayAhead);
    expect(bids).toMatchObject([
      {
        ...{
          unit: 'coal',
          c: 18,
          D: 250,
          b: 200,
          startCosts: [{ downHours: 9, D: 450 }],
          minUpHours: 4,
          mustRun: true,
        },
        ...{ rampUp: 30, startLimit: 65, stopLimit: 55, initial: { up: true, hours: 6, output: 60 } },
      },
      { unit: 'gas', c: 15.25, D: 90, b: 885, available: [400, 0, 400] },
      { unit: 'wind', pMax: 40, available: [10, 40, 0], givesReserve: false },
    ]);
    expect(notes.join('\n')).toMatch(/out of service.*"old".*not used: "bus"/s);
  });

  test('takes no unknown kind of unit for a free one', async () => {
    const bytes = Buffer.from(sample('egret.json').toString().replace('"thermal"', '"steam"'));
    expect(places(await refusal(readBids(bytes)))).toEqual([
      [undefined, 'elements.generator.coal.generator_type'],
    ]);
  });

  test('gives its load and reserve', async () =>
    expect(await readDemand(sample('egret.json'))).toMatchObject({
      series: [110, 130, 150],
      spinningReserve: [8, 8, 8],
    }));
});

test('a file that unpacks past the limit is refused', async () =>
  expect(
    (await refusal(readBids(gzipSync(Buffer.alloc(33 * 1024 * 1024), { level: 1 }))))[0].message,
  ).toMatch(/32 MB/));
