import fs from 'node:fs';
import path from 'node:path';
import {
  describeWithShared,
  readSharedJson,
  REPO_ROOT,
  runCli,
  scratchFolder,
  sharedPath,
} from '@powergavel/testing';

const folder = scratchFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

const example = (name: string) => path.join(REPO_ROOT, 'examples', name);
const sum = (values: number[]) => values.reduce((total, value) => total + value);

function write(name: string, content: string | object) {
  fs.writeFileSync(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return path.join(folder, name);
}

async function runJson(...args: string[]) {
  const { code, stdout, stderr } = await runCli([...args, '--json']);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

async function errorOf(...args: string[]) {
  const { code, stdout, stderr } = await runCli(args);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  return stderr;
}

describe('powergavel import', () => {
  test('shows a summary', async () => {
    expect((await runCli(['import', 'bids', example('bids.csv')])).stdout).toMatch(
      /Steam 1.*Units +8.*Capacity +1,010 MW/s,
    );
    expect((await runCli(['import', 'demand', example('load.csv')])).stdout).toMatch(
      /168 of 60 minutes.*Peak +589.8 MW/s,
    );
  });

  test('gives every bid of a filled template a bidder', async () => {
    const filled = write('filled.csv', `${(await runCli(['import', 'template'])).stdout}G1,3,600,2,10,0\n`);
    expect(await runJson('import', 'bids', filled)).toMatchObject({
      bids: [{ bidder: 'G1' }],
      notes: [expect.stringContaining('own bidder')],
    });
    expect(await runJson('import', 'bids', filled, '--bidder', 'North')).toMatchObject({
      bids: [{ bidder: 'North' }],
      notes: [],
    });
  });

  test('names the file, the line and the flag that settles it', async () => {
    const file = write('days.csv', 'date,load\n01/01/2030,5\n01/02/2030,6\n');
    expect(await errorOf('import', 'demand', file)).toContain('days.csv: line 2, --date-order: ');
    expect(await runJson('import', 'demand', file, '--date-order', 'mdy')).toMatchObject({
      series: [5, 6],
      periodHours: 24,
    });
  });

  test('refuses a missing file, a folder and a file past the limit', async () => {
    const huge = write('huge.csv', '');
    fs.truncateSync(huge, 2 ** 32);
    expect(await errorOf('import', 'bids', path.join(folder, 'none.csv'))).toContain('no such file');
    expect(await errorOf('import', 'bids', folder)).toContain('a folder');
    expect(await errorOf('import', 'demand', huge)).toContain('limit of 32 MB');
  });

  test('reads a million periods, and refuses one more', async () => {
    const rows = `load\n${'5\n7\n'.repeat(500_000)}`;
    expect((await runCli(['import', 'demand', write('million.csv', rows)])).stdout).toMatch(
      /1,000,000 of.*Mean +6 MW/s,
    );
    expect(await errorOf('import', 'demand', write('more.csv', `${rows}5\n`))).toContain(
      'limit of 1,000,000 periods',
    );
  });
});

describe('--bids and --demand', () => {
  const halfHours = write('half-hours.csv', 'time,load\n00:00,200\n00:30,500\n01:00,350\n01:30,420\n');

  test.each([
    [{}, { kind: 'history' }],
    [{ demand: { kind: 'binomial', levelCount: 2 } }, { kind: 'history' }],
    [{ demand: { kind: 'fitted', levelCount: 2 } }, { kind: 'fitted', levelCount: 2 }],
  ])('with %j, clear as the whole auction file would', async (given, demand) => {
    const { bids, currency } = await runJson('import', 'bids', example('bids.csv'));
    const whole = {
      currency,
      reservePrice: 500,
      periods: 4,
      periodHours: 0.5,
      bids,
      demand: { ...demand, series: [200, 500, 350, 420] },
    };
    const terms = write('terms.json', { reservePrice: 500, ...given });
    expect(await runJson('clear', terms, '--bids', example('bids.csv'), '--demand', halfHours)).toEqual({
      ...(await runJson('clear', write('whole.json', whole))),
      notes: expect.arrayContaining([expect.stringMatching(/EUR, and not in USD/)]),
    });
  });

  test('are held to the terms', async () => {
    const terms = write('strict.json', { reservePrice: 90, periodHours: 1 });
    expect(await errorOf('clear', terms, '--demand', halfHours)).toContain(
      'periodHours: is 1, but a period of the file lasts 30 minutes',
    );
    expect(
      await errorOf('clear', terms, '--demand', example('load.csv'), '--bids', example('bids.csv')),
    ).toContain('line 5, c: must not be above the reserve price');
    const dollars = write('dollars.json', { reservePrice: 500, currency: 'USD' });
    expect(await errorOf('clear', dollars, '--demand', halfHours, '--bids', example('bids.csv'))).toMatch(
      /--prices-in.*EUR.*USD/,
    );
  });
});

describeWithShared('the public files', () => {
  test.each([
    ['rts_gmlc_2020-07-06', 'rts-73'],
    ['ca_2014-09-01_reserves_0', 'ca-610'],
    ['ferc_2015-07-01_lw', 'ferc-978'],
  ])('pglib-uc %s gives the bids of %s', async (source, fleet) => {
    const { bids } = await runJson('import', 'bids', sharedPath('data', 'pglib-uc', `${source}.json`));
    const expected = readSharedJson('cases', `${fleet}.json`).bids;
    expect(bids.map((bid: any) => bid.unit)).toEqual(expected.map((bid: any) => bid.unit));
    for (const [field, decimals] of Object.entries({ c: 4, D: 2, b: 2, pMin: 3, pMax: 3 })) {
      const errors = bids.map((bid: any, index: number) =>
        Math.abs(bid[field] - (expected[index][field] ?? 0)),
      );
      expect(Math.max(...errors)).toBeLessThan(0.5001 * 10 ** -decimals);
    }
  });

  test('PyPSA-GB', async () => {
    const { bids, notes } = await runJson('import', 'bids', sharedPath('data', 'pypsa-gb', 'generators.csv'));
    expect(bids).toHaveLength(2714);
    expect(notes.join('\n')).toMatch(/no capacity were left out \(138 units.*taken as firm/s);
  });

  test.each([
    ['rts-gmlc/DAY_AHEAD_regional_Load.csv', ['1', '2', '3'], 1, 8784, 2728.53, 8191.84, 37_655_798.9],
    ['load/smard_stromverbrauch_2022.csv', ['Gesamt (Netzlast)'], 1, 8760, 34_359.5, 78_680.75, 482_637_633],
    ['load/uk_demanddata_2021.csv', ['ND'], 0.5, 17_520, 16_309, 46_433, 496_609_561],
  ])('%s', async (name, columns, hours, periods, ...figures) => {
    const file = sharedPath('data', name);
    const { series, periodHours } = await runJson(
      'import',
      'demand',
      file,
      ...columns.flatMap((column) => ['--column', column]),
    );
    expect([periodHours, series.length]).toEqual([hours, periods]);
    expect([Math.min(...series), Math.max(...series), sum(series)]).toEqual(
      figures.map((figure) => expect.closeTo(figure, 2)),
    );
    expect(await errorOf('import', 'demand', file)).toContain('--column: several columns');
  });
});
