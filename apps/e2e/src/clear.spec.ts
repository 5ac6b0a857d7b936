import fs from 'node:fs';
import path from 'node:path';
import { outcomeSchema, PAPER_AUCTION } from '@powergavel/contracts';
import { describeWithShared, readSharedJson, runCli, scratchFolder, sharedPath } from '@powergavel/testing';

const folder = scratchFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

function saved(auction: object) {
  const file = path.join(folder, `auction-${fs.readdirSync(folder).length}.json`);
  fs.writeFileSync(file, JSON.stringify(auction));
  return file;
}

async function printed(...args: string[]) {
  const { code, stdout, stderr } = await runCli(['clear', ...args]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

const outcomeOf = async (...args: string[]) =>
  outcomeSchema.parse(JSON.parse(await printed(...args, '--json')));

describe('powergavel clear', () => {
  test("prints the paper's example as tables", async () => {
    const text = await printed(saved(PAPER_AUCTION));
    expect(text).toMatch(/unit-3 │ bidder-3 │ +20 │ +6 │ +51\.1%/);
    expect(text).toMatch(/bidder-1 \* │ +1,326\.68 │ +205\.93 │ +723\.67 │ +929\.60/);
    expect(text).toMatch(/Pay as bid +│ +603\.01/);
    expect(text).toContain('Proven optimal');
  });

  test('prints a long plan as one table, and a name as text', async () => {
    const bids = Array.from({ length: 120 }, (_, k) => ({
      bidder: 'a\u202eb',
      unit: `u${k}`,
      c: 1,
      D: 0,
      pMin: 0,
      pMax: 1,
    }));
    const text = await printed(saved({ ...PAPER_AUCTION, demand: { kind: 'history', series: [120] }, bids }));
    const table = text.split('\n\n')[0].split('\n').slice(1);
    expect(table.filter((line) => line.includes('a\\u{202e}b'))).toHaveLength(120);
    expect(new Set(table.map((line) => line.length)).size).toBe(1);
  });

  test('prints a table as CSV', async () => {
    expect(await printed(saved(PAPER_AUCTION), '--csv', 'awards')).toMatch(/^bidder-4,.*578\.54/m);
  });

  test.each([
    [['--threads', '0'], 'whole number from 1'],
    [['--rule', 'paper'], "rule: the paper's rule is for cold-start rounds"],
  ])('refuses %j with the cause', async (flags, cause) => {
    const { code, stdout, stderr } = await runCli([
      'clear',
      saved({ ...PAPER_AUCTION, model: 'hot-start' }),
      ...flags,
    ]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain(cause);
  });

  test('beyond the exact range, gives one result for any arrival order and number of threads', async () => {
    const bids = Array.from({ length: 36 }, (_, k) => ({
      bidder: `owner-${k % 4}`,
      unit: `unit-${k}`,
      c: ((7 * k) % 23) - 2,
      D: 10 * ((5 * k) % 13),
      b: k % 5,
      pMin: 0.5 * (k % 3),
      pMax: 1 + 0.25 * (k % 7),
    }));
    const outcome = await outcomeOf(saved({ ...PAPER_AUCTION, bids }), '--threads', '1');
    expect(await outcomeOf(saved({ ...PAPER_AUCTION, bids: bids.toReversed() }), '--threads', '3')).toEqual(
      outcome,
    );
    expect(outcome.optimal).toBe(false);
    expect(outcome.lowerBound).toBeLessThanOrEqual(outcome.expectedCost);
  });

  test('a fleet whose free units can serve all demand costs nothing, with no gap', async () => {
    const bids = Array.from({ length: 200 }, (_, k) => ({
      bidder: `b${k}`,
      unit: 'u',
      c: k % 2,
      D: 0,
      pMin: 0,
      pMax: 1 + k / 100,
    }));
    const outcome = await outcomeOf(saved({ ...PAPER_AUCTION, bids }));
    expect(outcome).toMatchObject({ expectedCost: 0, gap: 0, pricing: { groves: { total: 0 } } });
    expect(outcome.plan.length).toBeLessThanOrEqual(40);
  });
});

describeWithShared('the cold-start cases', () => {
  test.each([
    'paper-cold-start',
    'markov-6',
    'history-7',
    'fitted-8',
    'exact-12x100',
    'exact-16x40',
    'limits-6',
    'limits-8',
    'limits-9',
  ])('%s matches its known answer', async (name) => {
    const answer = readSharedJson('cases', 'answers.json')[name];
    const outcome = await outcomeOf(sharedPath('cases', `${name}.json`));
    expect(outcome.optimal).toBe(true);
    expect(outcome.costPerPeriod / answer.costPerPeriod).toBeCloseTo(1, 9);
    expect(outcome.expectedCost / answer.expectedCost).toBeCloseTo(1, 9);
    expect(outcome.awards.map(({ bidder }) => bidder)).toEqual(Object.keys(answer.costWithout).sort());
    for (const { bidder, costWithout } of outcome.awards) {
      expect(costWithout / answer.costWithout[bidder]).toBeCloseTo(1, 9);
    }
  });

  test('rts-73 clears at the best known cost, with a gap under 0.6%', async () => {
    const outcome = await outcomeOf(sharedPath('cases', 'rts-73.json'));
    expect(outcome.costPerPeriod).toBeLessThan(77_694.3);
    expect(outcome.gap).toBeGreaterThan(0);
    expect(outcome.gap).toBeLessThan(0.006);
    expect(outcome.awards.filter(({ surplus }) => surplus >= 0)).toHaveLength(73);
    // Identical units with different owners.
    const surplusOf = (name: string) => outcome.awards.find(({ bidder }) => bidder === name)!.surplus;
    expect(surplusOf('323_CC_1')).toBe(surplusOf('323_CC_2'));
  });
});
