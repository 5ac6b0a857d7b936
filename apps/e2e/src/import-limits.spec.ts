import fs from 'node:fs';
import path from 'node:path';
import { REPO_ROOT, runCli, scratchFolder } from '@powergavel/testing';

const folder = scratchFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

const sample = (name: string) => path.join(REPO_ROOT, 'libs/importers/src/test-support/fixtures', name);

function write(name: string, content: unknown) {
  fs.writeFileSync(path.join(folder, name), JSON.stringify(content));
  return path.join(folder, name);
}

async function clear(...args: string[]) {
  const { code, stdout, stderr } = await runCli(['clear', ...args, '--threads', '1', '--json']);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

function clearWith(bids: string, model: string, load?: number[]) {
  const terms = write('terms.json', { model, reservePrice: 1000 });
  return clear(terms, '--bids', sample(bids), '--demand', load ? write('load.json', load) : sample(bids));
}

test.each<[string, string, number[] | undefined, number]>([
  ['minimum-up.csv', 'cold-start', [40, 40, 90, 40, 40, 40], 3900],
  ['minimum-down.csv', 'cold-start', [80, 80, 0, 80, 80, 80], 4400],
  ['stop-cost.csv', 'cold-start', [40, 90, 40, 90], 7400],
  ['steps.json', 'cold-start', undefined, 2000],
  ['steps.json', 'day-ahead', undefined, 2000],
  ['ramp.csv', 'day-ahead', [40, 70, 70, 70], 5400],
  ['must-run.json', 'day-ahead', undefined, 7200],
  ['start-by-time-down.json', 'day-ahead', undefined, 5200],
])('the limits of %s bind in a %s round', async (bids, model, load, cost) =>
  expect((await clearWith(bids, model, load)).expectedCost).toBeCloseTo(cost, 4),
);

test('a case is cleared as it is, and the notes say how', async () => {
  const { model, expectedCost, awards, notes } = await clear(sample('wind.json'));
  expect([model, expectedCost]).toEqual(['day-ahead', expect.closeTo(10_000, 4)]);
  expect(awards).toMatchObject([{ bidder: 'owner-1' }, { bidder: 'owner-21' }]);
  expect(notes.join('\n')).toMatch(/reserve price of 10,000.*owner-1 to owner-20/s);
});

test('one firm under two spellings is paid as one', async () => {
  const { awards } = await clearWith('letter-case.csv', 'cold-start', [100, 100]);
  expect(awards).toMatchObject([{ bidder: 'Alder', payment: '6000.00' }, { payment: '0.00' }]);
});
