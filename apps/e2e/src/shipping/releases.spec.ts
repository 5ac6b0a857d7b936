// What each release wrote must still be read. When one of these fails, mend the code, never the fixture.
import fs from 'node:fs';
import path from 'node:path';
import { verifyBundle } from '@powergavel/audit';
import { Client, Platform, REPO_ROOT, runCli, scratchFolder } from '@powergavel/testing';

const RELEASES = path.join(REPO_ROOT, 'apps/e2e/fixtures/releases');
const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));

test('this version has its set', () => {
  expect(fs.readdirSync(RELEASES)).toContain(readJson(path.join(REPO_ROOT, 'package.json')).version);
});

/** The rounds in each release's backup. */
const ROUNDS = { '1.0.0': 3, '1.1.0': 7 };

/** A later release may add fields and round differently in the last digits, and no more. */
function closeTo(expected: any): any {
  if (typeof expected === 'number' && expected !== 0)
    return expect.closeTo(expected, 10 - Math.log10(1 + Math.abs(expected)));
  if (Array.isArray(expected)) return expected.map(closeTo);
  if (typeof expected !== 'object' || expected === null) return expected;
  return Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, closeTo(value)]));
}

describe.each(fs.readdirSync(RELEASES))('release %s', (release) => {
  const fileOf = (name: string) => path.join(RELEASES, release, name);
  const fixture = (name: string) => readJson(fileOf(name));
  const trustingKeys = ['--key', fileOf('public-keys.json'), '--json'];

  test('its bundle verifies, and counted its receipt', async () => {
    const { stdout } = await runCli([
      'verify',
      fileOf('bundle.json'),
      '--receipt',
      fileOf('receipt.json'),
      ...trustingKeys,
    ]);
    expect(JSON.parse(stdout)).toMatchObject({
      ok: true,
      findings: [],
      contents: { revisions: 7, bids: 4, meteredSettlements: 1, simulatedSettlements: 1 },
      receipts: [{ revision: 2, fate: 'counted' }],
    });
  });

  test.each(fs.readdirSync(fileOf('')).filter((name) => name.startsWith('bundle')))(
    '%s verifies, and clears and settles again',
    async (name) => {
      const { stdout } = await runCli(['verify', fileOf(name), '--reclear', ...trustingKeys]);
      expect(JSON.parse(stdout)).toMatchObject({ ok: true, findings: [] });
    },
  );

  test("its receipt's proof holds", async () => {
    const { stdout } = await runCli([
      'verify-receipt',
      fileOf('receipt.json'),
      fileOf('proof.json'),
      ...trustingKeys,
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, inclusion: { treeSize: 7 } });
  });

  test('its auction file clears as it did', async () => {
    const { stdout } = await runCli(['clear', fileOf('auction.json'), '--json']);
    expect(JSON.parse(stdout)).toMatchObject(closeTo(fixture('outcome.json')));
  });

  describe('its backup', () => {
    const platform = new Platform({ POWERGAVEL_OPERATOR_KEY: undefined });
    const as = (user: string) => new Client(platform.url, fixture('api-keys.json')[user]);

    beforeAll(async () => {
      platform.data = scratchFolder();
      expect(await runCli(['restore', fileOf('database.backup'), '--data', platform.data])).toMatchObject({
        code: 0,
        stderr: '',
      });
      await platform.start();
    });
    afterAll(() => platform.remove());

    test('gives the same answers to the same keys', async () => {
      // Backwards, so that the event log is read before any reading has added to it.
      for (const { user, route, body } of fixture('answers.json').toReversed())
        expect({ user, route, body: await as(user).get(route) }).toMatchObject({ body: closeTo(body) });
    });

    test('clears the open round from its sealed bids, and every round verifies', async () => {
      const { id, receipts } = fixture('open-round.json');
      const operator = as('operator');
      await operator.post(`/v1/rounds/${id}/close`);
      await operator.roundIs(id, 'cleared');
      expect(await operator.get(`/v1/rounds/${id}/outcome`)).toMatchObject(closeTo(fixture('outcome.json')));

      const keys = fixture('public-keys.json').items.map(({ publicKey }) => publicKey);
      const rounds = await operator.all('/v1/rounds');
      expect([keys.length, rounds.length]).toEqual([2, ROUNDS[release]]);
      for (const round of rounds) {
        const bundle = await as('auditor').get(`/v1/rounds/${round.id}/audit`);
        expect(verifyBundle(bundle, { keys, receipts: round.id === id ? receipts : [] }).findings).toEqual(
          [],
        );
      }
    });
  });
});
