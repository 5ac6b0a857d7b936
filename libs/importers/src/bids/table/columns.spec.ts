import { type Bid, bidsCsv, DAY_AHEAD_EXAMPLE, firmKey } from '@powergavel/contracts';
import fc from 'fast-check';
import { type BidReadOptions, readBidColumns, readBids } from '../..';
import { file, places, refusal, sample, workbook } from '../../test-support/files';

const HEADER = 'unit,c,D,pMin,pMax';
const dayAhead = { model: 'day-ahead' } as const;
const read = (lines: string[], options?: BidReadOptions) => readBids(file(...lines), options);
const bidsOf = async (lines: string[], options?: BidReadOptions) => (await read(lines, options)).bids;

describe('a polynomial cost', () => {
  test('is read as a curve, with its error', async () => {
    const { bids, notes } = await readBids(sample('quadratic.csv'));
    expect(bids).toMatchObject([
      { c: expect.closeTo(15.5, 9), b: expect.closeTo(860, 9), D: 3000 },
      { c: expect.closeTo(22.48, 9), b: expect.closeTo(292, 9), D: 200 },
    ]);
    expect(notes.join('\n')).toMatch(/"a"·P² \+ "b"·P \+ "c".*largest error.* 22\.5 an hour/s);
  });

  test.each([
    ['a,b,c', '0.001,15,900'],
    ['a,b,c', '900,15,0.001'],
    ['c ($/MW^2h),b ($/MWh),a ($/h)', '0.001,15,900'],
    ['alpha,beta,gamma', '900,15,0.001'],
    ['c2,c1,c0', '0.001,15,900'],
    ['cost_a,cost_b,cost_c', '0.001,15,900'],
    ['Quadratic cost,Linear cost,No-load cost', '0.001,15,900'],
  ])('under %s, as %s, becomes steps', async (header, cells) => {
    const [bid] = await bidsOf([`unit,pMin,pMax,start cost,${header}`, `G,100,400,0,${cells}`], dayAhead);
    expect(bid).toMatchObject({ c: 15.25, b: 885 });
    expect(bid.steps).toEqual(
      [150, 200, 250, 300, 350].map((above) => ({ above, c: expect.closeTo(15.05 + above / 500, 9) })),
    );
  });

  test('may be of heat, beside a price of fuel', async () => {
    const lines = ['unit,pMin,pMax,start cost,a,b,c,fuel price', 'G,100,400,0,0.001,15,900,2'];
    expect(await refusal(read(lines))).toMatchObject([{ choices: ['fuel price=ignore'] }]);
  });

  test('is asked about where its terms cannot be told apart', async () => {
    const lines = ['unit,pMin,pMax,start cost,a,b,c', 'G,1,4,0,3,15,2'];
    expect(await refusal(read(lines))).toMatchObject([
      { field: 'map', message: expect.stringContaining('quadratic') },
    ]);
    expect(await bidsOf(lines, { map: ['c=quadratic', 'b=c', 'a=b'] })).toMatchObject([{ c: 23.75, b: 0 }]);
    expect(await refusal(read([`${HEADER},b,a`, 'G,20,0,0,400,5,0.001']))).toMatchObject([{ field: 'map' }]);
  });
});

describe('a share in place of MW', () => {
  test('is asked about where nothing marks it', async () => {
    const bytes = sample('minimum-as-share.csv');
    expect(await refusal(readBids(bytes))).toMatchObject([
      { field: 'map', choices: ['Min_Power=pMin:MW', 'Min_Power=pMin:share'] },
    ]);
    expect((await readBids(bytes, { map: ['Min_Power=pMin:share'] })).bids).toMatchObject([
      { pMin: 90, D: 16_000 },
      { pMin: 90, D: 24_000 },
    ]);
  });

  test('is asked about where every unit has 1, unless the header is our own', async () => {
    await expect(bidsOf(['unit,c,D,pMax,min load', 'G,1,1,200,1'])).rejects.toThrow(
      'could be a share of pMax',
    );
    expect(await bidsOf(['unit,c,D,pMax,pMin', 'G,1,1,200,1'])).toMatchObject([{ pMin: 1 }]);
  });

  test.each([
    ['min load fraction', '0.45'],
    ['pmin_pct', '45'],
    ['Min stable level (share of capacity)', '0.45'],
    ['pMin', '45%'],
  ])('is honoured under %s', async (header, cell) =>
    expect(await bidsOf([`unit,c,D,pMax,${header}`, `G,1,1,200,${cell}`])).toMatchObject([{ pMin: 90 }]),
  );
});

describe('owners', () => {
  test('typed in several ways are one bidder', async () => {
    const { bids, notes } = await readBids(sample('letter-case.csv'));
    expect(bids.map(({ bidder }) => bidder)).toEqual(['Alder', 'Alder', 'Birch']);
    expect(notes).toEqual([expect.stringContaining('"ALDER" as "Alder"')]);
    expect(await bidsOf([`owner,${HEADER}`, 'ALDER Ltd.,G,1,1,0,1'], { bidder: 'Alder' })).toMatchObject([
      { bidder: 'Alder' },
    ]);
  });

  test('are told apart by all that matters', () => {
    const firms = (...names: string[]) => new Set(names.map(firmKey)).size;
    expect(firms('Énergie Sud', 'energie  sud', 'Energie-Sud, S.A.', 'ＥｎｅｒｇｉｅＳｕｄ')).toBe(1);
    expect(firms('Smith & Sons', 'Smith and Sons Ltd')).toBe(1);
    expect(firms('owner 1-1', 'owner 11', 'owner 1', 'Alder North', 'Alder', 'ガス', 'カス', '-', '_')).toBe(
      9,
    );
  });

  test("are found in ASSUME's layout, whose start costs are per MW", async () => {
    expect((await readBids(sample('owner-column.csv'))).bids).toMatchObject([
      { bidder: 'Alder', D: 4000 },
      { bidder: 'Alder', D: 4000 },
      { bidder: 'Birch', D: 6000 },
    ]);
  });
});

describe('units out of service', () => {
  test('are left out, with a note', async () => {
    const { bids, notes } = await readBids(sample('out-of-service.csv'));
    expect(bids).toMatchObject([{ unit: 'B' }]);
    expect(notes).toEqual([expect.stringMatching(/out of service.*"status".*"A"/)]);
  });

  test.each([
    ['In Betrieb', 'nein', 'ja'],
    ['Operating status', 'Retired', 'OP'],
    ['available', 'FALSE', 'TRUE'],
    ['On outage', 'yes', ''],
  ])('by %s', async (header, out, on) =>
    expect(
      await bidsOf([`${HEADER},${header}`, `A,1,0,0,9,${out}`, `B,1,0,0,9,${on}`], dayAhead),
    ).toMatchObject([{ unit: 'B' }]),
  );

  test('are asked about where the cells may mean something else', async () => {
    const lines = [`${HEADER},status`, 'A,1,0,0,9,-5'];
    expect(await refusal(read(lines))).toMatchObject([
      { line: 2, choices: ['status=ignore', 'status=initialHours'] },
    ]);
    expect(await bidsOf(lines, { ...dayAhead, map: ['status=initialHours'] })).toMatchObject([
      { initial: { up: false, hours: 5 } },
    ]);
  });
});

test('a count of like units is asked about, and then honoured', async () => {
  const lines = [`${HEADER},Number of units`, 'G,1,60,20,100,2'];
  expect(await refusal(read(lines))).toMatchObject([{ field: 'map' }]);
  const each = { bidder: 'G', D: 60, pMax: 100 };
  expect(await bidsOf(lines, { map: ['Number of units=count:each'], owners: 'each' })).toMatchObject([
    each,
    { ...each, unit: 'G-2' },
  ]);
  expect((await bidsOf(lines, { map: ['Number of units=count:total'] }))[1]).toMatchObject({
    D: 30,
    pMin: 10,
    pMax: 50,
  });
  const many = [lines[0], 'G,1,60,20,100,1e9'];
  expect((await refusal(read(many, { map: ['column 6=count:each'] })))[0].message).toMatch(/5,000 units/);
});

describe('limits', () => {
  const lines = [
    `${HEADER},Min up time (min),Ramp rate (MW/min),Shutdown cost,Must run`,
    'G,1,0,0,90,150,0.5,70,yes',
  ];

  test('are kept as far as the round honours them, and else named', async () => {
    const limits = { minUpHours: 2.5, stopCost: 70 };
    const basics = { unit: 'G', c: 1, D: 0, pMin: 0, pMax: 90, b: 0 };
    expect(await bidsOf(lines, dayAhead)).toEqual([
      { ...basics, ...limits, rampUp: 30, rampDown: 30, mustRun: true },
    ]);
    const cold = await read(lines, { model: 'cold-start' });
    expect(cold.bids).toEqual([{ ...basics, ...limits }]);
    expect(cold.notes[0]).toContain('"Ramp rate (MW/min)", "Must run"');
    expect(await bidsOf(lines)).toEqual([basics]);
    expect((await readBids(sample('minimum-up.csv'), { model: 'cold-start' })).bids[1]).toMatchObject({
      minUpHours: 4,
      minDownHours: 1,
    });
  });

  test('in our own terms are refused by a round that cannot honour them', async () => {
    const bid = { unit: 'G', c: 10, D: 0, pMin: 0, pMax: 100, steps: [{ above: 50, c: 30 }], rampUp: 5 };
    for (const bytes of [Buffer.from(bidsCsv([bid])), Buffer.from(JSON.stringify([bid]))]) {
      expect(await refusal(readBids(bytes, { model: 'cold-start' }))).toMatchObject([
        { field: expect.stringMatching(/rampUp$/) },
      ]);
      const { bids, notes } = await readBids(bytes);
      expect(bids).toEqual([{ unit: 'G', c: 20, D: 0, pMin: 0, pMax: 100, b: 0 }]);
      expect(notes.join('\n')).toMatch(/steps.*dropped.*rampUp.*dropped/s);
    }
  });

  test('of no stated unit are asked about', async () =>
    expect(await refusal(read([`${HEADER},ramp rate`, 'G,1,0,0,90,5'], dayAhead))).toMatchObject([
      { field: 'map' },
    ]));
});

describe('the map option', () => {
  const lines = ['Laitokset', 'Nimi;Hinta;Teho (kW);Alin', 'G1;3,5;2000;40'];
  const options = { map: ['Nimi=unit', 'hinta=c:cents per kWh', 'Teho=pMax', 'Alin=pMin:%'], zero: ['D'] };
  const bids = [{ unit: 'G1', c: 35, D: 0, pMin: 0.8, pMax: 2, b: 0 }];

  test('says what each column is, and in what unit', async () => {
    expect((await refusal(read(lines)))[0].message).toContain('--map');
    expect(await bidsOf(lines, options)).toEqual(bids);
    const byNumber = ['unit', 'c:ct/kWh', 'pMax:kW', 'pMin:%'].map((role, at) => `column ${at + 1}=${role}`);
    expect(await bidsOf(lines.slice(2), { ...options, map: byNumber })).toEqual(bids);
  });

  test('is helped by a list of the columns', async () =>
    expect((await readBidColumns(file(...lines))).columns[2]).toEqual({
      name: 'Teho (kW)',
      samples: ['2000'],
    }));

  test.each(['Nimi', 'Nimi=colour', 'Väri=unit', 'Alin=pMin:tons'])('refuses %s', async (entry) =>
    expect(places(await refusal(read(lines, { map: [entry] })))).toEqual([[undefined, 'map']]),
  );
});

describe('currencies', () => {
  const euroStyle =
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.00\\ [$€-407]"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>';

  test.each([
    ['a header', file('unit,c (EUR/MWh),D,pMin,pMax', 'G,1,1,0,1')],
    ['a cell', file(HEADER, 'G,1,€ 600,0,1')],
    ['a column', file(`${HEADER},Currency`, 'G,1,1,0,1,eur')],
    ['a title', file('Prices in euros', HEADER, 'G,1,1,0,1')],
    ['JSON', file('{"currency": "EUR", "bids": [{"unit": "G", "c": 1, "D": 1, "pMin": 0, "pMax": 1}]}')],
    [
      "a cell's format",
      workbook(
        { Bids: [HEADER.split(','), ['G', ['s="1"', '<v>1</v>'], 1, 0, 1]] },
        { parts: { 'xl/styles.xml': euroStyle } },
      ),
    ],
  ])("marked in %s must be the round's", async (_, bytes) => {
    expect(await refusal(readBids(bytes, { currency: 'USD' }))).toMatchObject([
      { field: 'pricesIn', message: expect.stringMatching(/EUR.*USD/) },
    ]);
    expect((await readBids(bytes, { currency: 'EUR' })).bids).toHaveLength(1);
    expect((await readBids(bytes, { currency: 'USD', pricesIn: 'USD' })).notes.at(-1)).toMatch(/EUR.*USD/);
  });

  test('a dollar sign fits any dollar, and no euro', async () => {
    const lines = ['unit,c ($/MWh),D,pMin,pMax', 'G,1,1,0,1'];
    expect(await bidsOf(lines, { currency: 'AUD' })).toHaveLength(1);
    expect(await refusal(read(lines, { currency: 'EUR' }))).toMatchObject([{ field: 'pricesIn' }]);
  });
});

describe('exports are read back unchanged', () => {
  test('with every field', async () => {
    const whole: Bid = {
      ...{
        bidder: 'Süd',
        unit: 'all',
        c: -1e-7,
        D: 1234.567,
        pMin: 0.25,
        pMax: 100,
        b: 0.1 + 0.2,
        stopCost: 0,
      },
      ...{
        steps: [{ above: 50, c: 2.5 }],
        startCosts: [{ downHours: 1.5, D: 2000 }],
        minUpHours: 2,
        minDownHours: 0.5,
      },
      ...{ rampUp: 0.5, rampDown: 90, startLimit: 60, stopLimit: 70, mustRun: false, givesReserve: false },
      ...{ available: [1, 0], mustProduce: [0, 0], initial: { up: true, hours: 3, output: 0.25 } },
    };
    for (const bids of [[whole], DAY_AHEAD_EXAMPLE.bids])
      expect(await readBids(Buffer.from(bidsCsv(bids, 'CHF')), { ...dayAhead, currency: 'CHF' })).toEqual({
        bids,
        currency: 'CHF',
        notes: [],
      });
  });

  test('with any name', () =>
    fc.assert(
      fc.asyncProperty(fc.stringMatching(/^['=+@a1",;-]['=a1",; |-]{0,4}[a1"]$/), async (unit) => {
        const bids = [{ unit, c: 1.234, D: 0, pMin: 0, pMax: 1, b: 0 }];
        expect((await readBids(Buffer.from(bidsCsv(bids)))).bids).toEqual(bids);
      }),
      { seed: 1, numRuns: 150 },
    ));

  test("as the console's tables of 1.0.0 were saved", async () => {
    const header =
      'Unit,Revision,Action,Energy cost (USD/MWh),Start-up cost (USD a start),Min output (MW),Max output (MW),No-load cost (USD/h)';
    const rows = [
      'A,2,Placed,4,600,2,10,1',
      'A,1,Placed,3,600,2,10,1',
      'B,1,Placed,3,6,2,10,0',
      'B,2,Withdrawn,,,,,',
    ];
    expect(await bidsOf([header, ...rows])).toEqual([{ unit: 'A', c: 4, D: 600, pMin: 2, pMax: 10, b: 1 }]);
  });
});
