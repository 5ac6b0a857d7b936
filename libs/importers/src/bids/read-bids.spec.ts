import { PAPER_AUCTION } from '@powergavel/contracts';
import iconv from 'iconv-lite';
import { readBids } from '..';
import { file, places, refusal } from '../test-support/files';

const HEADER = 'unit,c,D,pMin,pMax';
const CLEAN = `${HEADER}\nSüd 1,3.5,1200.25,2,10\nNord,-4,12000,0,1500\n`;
const BIDS = [
  { unit: 'Süd 1', c: 3.5, D: 1200.25, pMin: 2, pMax: 10, b: 0 },
  { unit: 'Nord', c: -4, D: 12000, pMin: 0, pMax: 1500, b: 0 },
];
const json = (value: unknown) => Buffer.from(JSON.stringify(value));
const firstBid = async (...lines: string[]) => (await readBids(file(...lines))).bids[0];

describe('a table of bids, as people save it', () => {
  test.each<[string, string | Buffer]>([
    ['clean', CLEAN],
    ['with a byte-order mark', `\uFEFF${CLEAN}`],
    ['in UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['in windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['with accents stored apart', CLEAN.normalize('NFD')],
    ['with Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['with old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['with blank rows and stray spaces', CLEAN.replaceAll(',', ' , ').replaceAll('\n', '\n,,,\n \n')],
    ['quoted, with a space after each comma', CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', ')],
    ['under titles', `Offers, winter; draft\nExported,2030-01-31\n\n${CLEAN}`],
    ['with a sep= line', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['with totals and a footnote', `${CLEAN}Total,,13200.25,2,1510\nSource: our own books\n`],
    ['with totals under a longer label', `${CLEAN}Total (2 units),-0.5,13200.25,2,1510\n`],
    [
      'with semicolons and decimal commas',
      'unit;c;D;pMin;pMax\nSüd 1;3,5;1.200,25;2;10\nNord;-4;12.000;0;1.500',
    ],
    ['with thousands commas', `${HEADER}\nSüd 1,3.5,"1,200.25",2,10\nNord,-4,"$12,000",0,"1,500"`],
    ['with a row of units', `${HEADER}\n,€/MWh,€,MW,GW\nSüd 1,3.5,1200.25,2,0.01\nNord,-4,12000,0,1.5`],
    [
      'in another order, with more columns',
      'PMAX,Fuel,d,Name,C,p_min\n10,gas,1200.25,Süd 1,3.5,2\n1500,,12000,Nord,-4,0',
    ],
  ])('%s', async (_, content) => expect((await readBids(Buffer.from(content))).bids).toEqual(BIDS));

  test('a name that depends on the code page asks for it', async () => {
    const bytes = iconv.encode(`${HEADER}\nDvůr Králové,3,600,2,10\n`, 'windows-1250');
    expect(await refusal(readBids(bytes))).toMatchObject([
      { line: 2, field: 'encoding', choices: expect.arrayContaining(['windows-1250']) },
    ]);
    expect((await readBids(bytes, { encoding: 'windows-1250' })).bids[0].unit).toBe('Dvůr Králové');
    expect(places(await refusal(readBids(bytes, { encoding: 'klingon' })))).toEqual([
      [undefined, 'encoding'],
    ]);
  });

  test('1.200 with nothing to settle it asks for the decimal mark', async () => {
    const bytes = file('unit;c;D;pMin;pMax', 'G1;3;1.200;2;10');
    expect(await refusal(readBids(bytes))).toMatchObject([
      { line: 2, field: 'decimal', choices: ['point', 'comma'] },
    ]);
    expect((await readBids(bytes, { decimal: 'comma' })).bids[0].D).toBe(1200);
  });
});

describe('headers', () => {
  test.each([
    'Unit,Marginal cost,Start-up cost,Min output,Max output,No-load cost',
    'name,marginal_cost,start_up_cost,p_min,p_max,no_load_cost',
    'Generator,Marginal Cost ($/MWh),Startup Cost ($),PMin (MW),PMax (MW),No Load ($/h)',
    'UNIT ID,SRMC [EUR/MWh],START COST EUR,PMIN_MW,PMAX_MW,B',
    'unitName,costPerMWh,costPerStart,minStableLevel,capacityMW,noLoadCost',
    'Kraftwerk,Grenzkosten €/MWh,Startkosten,Mindestleistung,Nennleistung in MW,Leerlaufkosten',
  ])('%s', async (header) => {
    expect(await firstBid(header, 'G1,3,600,2,10,7')).toEqual({
      unit: 'G1',
      c: 3,
      D: 600,
      pMin: 2,
      pMax: 10,
      b: 7,
    });
  });

  test('other units are converted, with a note each', async () => {
    const { bids, notes } = await readBids(
      file('unit,c (ct/kWh),start-up cost (€/MW),pMin (%),pMax (kW),b (k€/h)', 'G1,4.1,30,40%,2500,0.2'),
    );
    expect(bids).toEqual([{ unit: 'G1', c: 41, D: 75, pMin: 1, pMax: 2.5, b: 200 }]);
    expect(notes).toHaveLength(5);
  });

  test('the letter of a dollar is no cent', async () => {
    expect(await firstBid('unit,c (C$/kWh),D (C$),pMin,pMax', 'G1,0.04,6,2,10')).toMatchObject({
      c: 40,
      D: 6,
    });
  });

  test('columns that only look like a field are left out, with a note', async () => {
    const { bids, notes } = await readBids(
      file(`Unit type,Start-up time (h),Min up time,Price,${HEADER}`, 'CT,4,6,99,G1,3,600,2,10'),
    );
    expect(bids).toEqual([{ unit: 'G1', c: 3, D: 600, pMin: 2, pMax: 10, b: 0 }]);
    expect(notes).toEqual([expect.stringContaining('"Start-up time (h)", "Min up time", "Price"')]);
  });

  test.each([
    ['a missing column', 'unit,c,pMin,pMax', 'D'],
    ['two columns for a field', `${HEADER},marginal cost`, 'c'],
    ['a no-load cost that would be passed over', `${HEADER},no-load cost per day`, 'b'],
    ['money where power belongs', 'unit,c,D,pMin,capacity cost (€/MW)', 'pMax'],
    ['a unit that does not suit', 'unit,c,start-up cost (MMBtu),pMin,pMax', 'D'],
  ])('%s is refused', async (_, header, field) => {
    expect(places(await refusal(readBids(file(header, 'G1,1,1,1'))))).toEqual([[1, field]]);
  });
});

describe('bad rows', () => {
  test('are all listed by line and field, without their numbers', async () => {
    const rows = [
      'A,G1,31.7,600,77.7,10',
      'A,G2,abc,-61.3,2,10',
      '',
      'A,G1,3,600,2,10',
      'B,G4,9876,600,2,',
      'A,G5,3,1,200,2,10',
      'A,#REF!,3,6,2,10',
    ];
    const issues = await refusal(
      readBids(file(`bidder,${HEADER}`, ...rows), { reservePrice: 1000, bidder: 'A' }),
    );
    expect(places(issues)).toEqual([
      [2, 'pMin'],
      [3, 'c'],
      [3, 'D'],
      [5, 'unit'],
      [6, 'pMax'],
      [6, 'c'],
      [6, 'bidder'],
      [7, ''],
      [8, 'unit'],
    ]);
    expect(JSON.stringify(issues)).not.toMatch(/31\.7|77\.7|61\.3|9876/);
  });

  test.each([
    ['totals that do not add up', [HEADER, 'G1,3,600,2,10', 'Total,3,600,2,25'], ''],
    ['a lost cell that shifts the rest', [`${HEADER},ramp`, 'G1,3,600,2,10,50', 'G2,3,2,10,50'], ''],
    ['a blank among the bidders', [`owner,${HEADER}`, 'Total,G1,3,600,2,10', ',G2,3,600,2,10'], 'bidder'],
  ])('%s', async (_, lines, field) =>
    expect(places(await refusal(readBids(file(...lines))))).toEqual([[3, field]]),
  );

  test.each([
    ['nothing', Buffer.alloc(0), /empty/],
    ['a header alone', file(HEADER), /no bids/],
    ['no header', file('G1,3,600,2,10'), /no header/],
    ['an old workbook', Buffer.from('D0CF11E0A1B11AE1', 'hex'), /\.xls/],
    ['a web page', file('<!DOCTYPE html>'), /web page/],
    [
      'a picture',
      Buffer.from(Array.from({ length: 2000 }, (_, index) => (index * 37 + 9) % 256)),
      /neither text/,
    ],
    [
      'too many units',
      file(HEADER, ...Array.from({ length: 5001 }, (_, index) => `G${index},3,6,2,10`)),
      /5,000 units/,
    ],
    ['too many bytes', Buffer.alloc(32 * 2 ** 20 + 1), /32 MB/],
  ])('%s is refused', async (_, bytes, cause) =>
    expect((await refusal(readBids(bytes)))[0].message).toMatch(cause),
  );
});

describe('JSON', () => {
  test.each([PAPER_AUCTION, PAPER_AUCTION.bids, { bids: PAPER_AUCTION.bids, notes: [] }])(
    'shape %#',
    async (value) => {
      expect(await readBids(json(value))).toMatchObject({ bids: PAPER_AUCTION.bids, notes: [] });
    },
  );

  test('takes the names that a table may have', async () => {
    const bid = { Name: 'G1', 'Marginal cost': 3, startUpCost: 600, p_min: 2, 'PMax (kW)': 10_000 };
    expect((await readBids(json([bid]))).bids).toEqual([
      { unit: 'G1', c: 3, D: 600, pMin: 2, pMax: 10, b: 0 },
    ]);
  });

  test('refuses unknown and repeated fields, and text for a number', async () => {
    const issues = await refusal(
      readBids(json([{ ...BIDS[0], colour: 1, p_min: 2 }, { ...BIDS[1], c: '3' }, null])),
    );
    expect(issues.map(({ field }) => field)).toEqual([
      'bids[0].colour',
      'bids[0].p_min',
      'bids[1].c',
      'bids[2]',
    ]);
  });
});

describe('pglib-uc', () => {
  const generator = (...points: number[][]) => ({
    power_output_minimum: points[0][0],
    power_output_maximum: points.at(-1)![0],
    piecewise_production: points.map(([mw, cost]) => ({ mw, cost })),
    startup: [
      { lag: 8, cost: 90 },
      { lag: 1, cost: 50 },
    ],
  });

  test('makes cost curves linear, takes the coldest start, and says so', async () => {
    const thermal_generators = {
      line: generator([10, 300], [15, 350], [20, 500]),
      steep: generator([10, 100], [20, 500]),
      point: generator([5, 60]),
      none: generator([0, 0]),
    };
    const { bids, notes } = await readBids(json({ thermal_generators, renewable_generators: { wind: {} } }));
    expect(bids.map(({ unit, c, b, D }) => [unit, c, b, D])).toEqual([
      ['line', 20, 100, 90],
      ['steep', 25, 0, 90],
      ['point', 12, 0, 90],
    ]);
    expect(notes.join('\n')).toMatch(/no capacity.*never produce.*coldest.*linear.*average cost.*error/s);
  });

  test('names a bad unit', async () => {
    const issues = await refusal(
      readBids(json({ thermal_generators: { G1: { ...generator([1, 1]), startup: 5 } } })),
    );
    expect(issues[0].field).toBe('thermal_generators.G1.startup');
  });
});

describe('PyPSA', () => {
  test('follows its defaults, and states every approximation', async () => {
    const { bids, notes } = await readBids(
      file(
        'name,carrier,p_nom,p_min_pu,p_max_pu,marginal_cost,marginal_cost_quadratic,start_up_cost,stand_by_cost,active',
        'gas,CCGT,400,0.357,,44,,9000,120,True',
        'farm,onwind,100,,0.5,,,,,',
        'coal,coal,100,0.5,1,20,0.1,0,0,True',
        'planned,CCGT,0,0,1,44,0,0,0,True',
        'shut,CCGT,50,0,1,44,0,0,0,False',
      ),
    );
    expect(bids).toEqual([
      { unit: 'gas', c: 44, D: 9000, pMin: 142.8, pMax: 400, b: 120 },
      { unit: 'farm', c: 0, D: 0, pMin: 0, pMax: 50, b: 0 },
      { unit: 'coal', c: 30, D: 0, pMin: 50, pMax: 100, b: 0 },
    ]);
    expect(notes.join('\n')).toMatch(
      /no capacity.*"planned".*not active.*firm.*"farm".*marginal_cost.*Must-run.*quadratic/s,
    );
  });

  test('a renamed column is not taken as missing', async () => {
    expect(
      await firstBid('name,p_nom (MW),Marginal cost (€/MWh),Startup cost', 'gas,400,44,90'),
    ).toMatchObject({ c: 44, D: 90 });
    expect(places(await refusal(readBids(file('name,p_nom,marginal_cost (€/kWh)', 'gas,400,1'))))).toEqual([
      [1, 'marginal_cost'],
    ]);
  });

  test('an unreadable or cut row is refused, not left out', async () => {
    const issues = await refusal(readBids(file('name,p_nom,marginal_cost', 'gas,n/a,44', 'oil,40')));
    expect(places(issues)).toEqual([
      [2, 'p_nom'],
      [3, ''],
    ]);
  });
});
