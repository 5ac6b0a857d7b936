import fs from 'node:fs';
import path from 'node:path';
import { outcomeSchema, PAPER_AUCTION, settlementResultSchema } from '@powergavel/contracts';
import { describeWithShared, readSharedJson, runCli, scratchFolder, sharedPath } from '@powergavel/testing';

const folder = scratchFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

function file(name: string, content: string | object) {
  fs.writeFileSync(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return path.join(folder, name);
}

async function run(...args: string[]) {
  const { code, stdout, stderr } = await runCli(args);
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

const settlement = async (...args: string[]) =>
  settlementResultSchema.parse(JSON.parse(await run('simulate', ...args, '--json')));
const csvRows = (text: string) =>
  text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

const paper = file('paper.json', PAPER_AUCTION);
const peak = file('peak.csv', 'load\n35\n42\n');

describe('powergavel simulate', () => {
  test('prints readable tables', async () => {
    const text = await run('simulate', paper);
    expect(text).toMatch(/bidder-4 .*│/);
    expect(text).toContain('Settled over 100 simulated paths of 500 periods, on the expected basis');
    expect(text).toContain('Expected cost of the round: 603.01 USD');
    expect(text).toMatch(/The buyer pays 3,093\.3\d USD/);
  });

  test('gives the same result for the same seed, near the expected cost', async () => {
    const withSeed = (seed: string) =>
      settlement(paper, '--paths', '1000', '--seed', seed, '--basis', 'realised');
    const [first, again, other] = [await withSeed('a'), await withSeed('a'), await withSeed('b')];
    expect(again).toEqual(first);
    expect(other.totals).not.toEqual(first.totals);
    expect(Math.abs(first.totals.cost.mean - 603.009)).toBeLessThan(3 * first.totals.cost.standardError);
  });

  test('settles a metered file from a stated start', async () => {
    const startUps = async (...flags: string[]) =>
      (await settlement(paper, '--metered', peak, ...flags)).totals.startUpCost.mean;
    expect(await startUps('--initially-down')).toBe(900);
    expect(await startUps('--initially-up', 'unit-1', '--initially-up', 'bidder-3/unit-3')).toBe(400);
  });

  test('writes the ledger as CSV', async () => {
    const rows = csvRows(await run('simulate', paper, '--metered', peak, '--csv', 'ledger'));
    expect(rows).toHaveLength(11);
    expect(rows.at(-1)).toEqual(['5', 'backstop', '', '1800.00', 'USD']);
  });

  const halfHours = file(
    'half-hours.csv',
    'time,load\n2030-01-01 00:00,5\n2030-01-01 00:30,6\n2030-01-01 01:00,7\n',
  );
  const namesakes = file('namesakes.json', {
    ...PAPER_AUCTION,
    bids: PAPER_AUCTION.bids.map((bid) => ({ ...bid, unit: 'gas' })),
  });
  test.each([
    ['a count of paths that is no number', [paper, '--paths', 'many'], /--paths: must be a number/],
    [
      'too many periods in all',
      [file('long.json', { ...PAPER_AUCTION, periods: 1e6 }), '--paths', '101'],
      /--paths: .*limit of 100,000,000/,
    ],
    [
      'paths of metered demand',
      [paper, '--metered', peak, '--paths', '5'],
      /--paths.*cannot be used with.*--metered/,
    ],
    ['a stated start of simulated demand', [paper, '--initially-down'], /--initially-down: needs --metered/],
    ['an unknown unit', [paper, '--metered', peak, '--initially-up', 'coal'], /no unit is named "coal"/],
    [
      'a name that bidders share',
      [namesakes, '--metered', peak, '--initially-up', 'gas'],
      /give one as bidder-1\/gas/,
    ],
    ['a file with periods of another length', [paper, '--metered', halfHours], /half-hours\.csv: .*period/],
  ])('refuses %s', async (_, args, message) => {
    expect(await runCli(['simulate', ...args])).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describeWithShared('simulation and hot starts on public data', () => {
  test("the paper's rule replays Table 2 from its file", async () => {
    const table = sharedPath('paper', 'table-2.csv');
    const text = await run(
      'simulate',
      paper,
      '--rule',
      'paper',
      '--metered',
      table,
      '--column',
      'demand',
      '--csv',
      'path',
    );
    const replayed = csvRows(text).map(([, demand, , ...units]) => [
      demand,
      ...units.filter((_, column) => column % 2 === 0),
      ...units.filter((_, column) => column % 2 === 1),
    ]);
    expect(replayed.slice(1)).toEqual(csvRows(fs.readFileSync(table, 'utf8')).slice(1));
  });

  test('rts-73 with standby charges clears to within 0.05%, with a reward for every bidder', async () => {
    const fleet = readSharedJson('cases', 'rts-73.json');
    const bids = fleet.bids.map((bid: { D: number }) => ({ ...bid, D: bid.D / 100 }));
    const auction = file('rts-hot.json', { ...fleet, model: 'hot-start', bids });
    const { gap, awards, costPerPeriod } = outcomeSchema.parse(
      JSON.parse(await run('clear', auction, '--json')),
    );
    expect(costPerPeriod).toBeLessThan(82_154);
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(0.0005);
    expect(awards.filter(({ surplus }) => surplus >= 0)).toHaveLength(73);
  });
});
