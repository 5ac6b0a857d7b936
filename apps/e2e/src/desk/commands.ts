import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { type Client, type Platform, runCli, scratchFolder } from '@powergavel/testing';
import { TERMS } from '../api/common';

export function describeCommands(platform: Platform) {
  const { operator } = platform;
  let folder: string;
  let firm: Client;
  let round: { id: string; path: string };
  const inFolder = (name: string) => path.join(folder, name);
  const desk = (...args: string[]) =>
    runCli(args, { POWERGAVEL_URL: `${platform.url}/`, POWERGAVEL_KEY: firm.key });
  const standing = () => firm.all(`${round.path}/bids`);

  function bid(named: string, csv: string, ...flags: string[]) {
    fs.writeFileSync(inFolder('bids.csv'), csv);
    return desk('bid', named, inFolder('bids.csv'), '--receipts', inFolder('receipts'), ...flags);
  }

  beforeAll(async () => {
    folder = scratchFolder();
    firm = await operator.enrol('Robot Power');
    round = await platform.openRound({ ...TERMS, name: 'Tuesday' });
  });
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  test('bid sends nothing where a row is bad, the receipts cannot be kept, or it is only asked to show', async () => {
    const good = 'unit,c,D,pMin,pMax\nu1,3,600,2,10\n';
    expect(await bid(round.id, `${good}u2,3,600,20,10\n`)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/line 3.*pM/),
    });
    expect(await bid(round.id, good, '--receipts', inFolder('bids.csv/below'))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no bid was sent'),
    });
    expect(await bid(round.id, good, '--dry-run')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/u1.* 600 [^]*Nothing was sent/),
    });
    expect(await standing()).toEqual([]);
  });

  test('bid fails, and keeps the evidence, where the receipts are not by the key that it trusts', async () => {
    fs.writeFileSync(
      inFolder('other.pem'),
      generateKeyPairSync('ed25519').publicKey.export({ type: 'spki', format: 'pem' }),
    );
    const { code, stdout, stderr } = await bid(
      round.id,
      'unit,c,D,pMin,pMax\nold,900,9000,1,2\n',
      '--server-key',
      inFolder('other.pem'),
    );
    expect([code, stdout]).toEqual([1, '']);
    expect(fs.existsSync(/do not prove your bids. Keep (\S+),/.exec(stderr)[1])).toBe(true);
  });

  test('take a bidder from the list of rounds to its result, with receipts that verify counts', async () => {
    const listed = await desk('rounds', '--status', 'open', '--json');
    expect(JSON.parse(listed.stdout)).toEqual(await firm.get('/v1/rounds?status=open'));

    const placed = await bid('Tuesday', 'unit;c;D;pMin;pMax\nu1;3,5;600;2;10\nu/2;4;200;1;8\n', '--json');
    const { receipts, notes } = JSON.parse(placed.stdout);
    expect(receipts.map(({ opening }) => opening.values.c)).toEqual([3.5, 4]);
    expect((await standing()).map(({ receipt }) => receipt)).toEqual(expect.arrayContaining(receipts));
    expect(notes).toContainEqual(expect.stringMatching(/still stand: "old"/));
    const [, saved] = /saved in (\S+)/.exec(placed.stderr);
    expect(fs.statSync(saved).mode & 0o777).toBe(0o600);

    expect(await desk('result', round.id)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('open'),
    });
    const waiting = desk('result', round.id, '--wait', '--json');
    await platform.clear(round.id);
    const outcome = await firm.get(`${round.path}/outcome`);
    expect(JSON.parse((await waiting).stdout)).toEqual(outcome);
    const shown = (await desk('result', round.id.slice(0, 18))).stdout;
    expect(shown.replaceAll(',', '')).toContain(`Payment: ${outcome.awards[0].payment} USD`);

    expect((await desk('rounds', '--limit', '1')).stdout.replaceAll(',', '')).toContain(
      `${outcome.awards[0].payment} USD`,
    );

    fs.writeFileSync(inFolder('bundle.json'), JSON.stringify(await operator.get(`${round.path}/audit`)));
    const report = JSON.parse(
      (await runCli(['verify', inFolder('bundle.json'), '--receipt', saved, '--json'])).stdout,
    );
    expect(report.receipts.map(({ fate }) => fate)).toEqual(['counted', 'counted']);
  });

  test('do not guess between rounds of one name, and never print a key', async () => {
    await platform.openRound({ ...TERMS, name: 'Tuesday' });
    expect((await desk('result', 'Tuesday')).stderr).toContain('any of 2 rounds');
    const { code, stderr } = await runCli(['rounds'], {
      POWERGAVEL_URL: platform.url,
      POWERGAVEL_KEY: 'pgk_se\ncret',
    });
    expect([code, stderr]).toEqual([1, expect.not.stringContaining('pgk_se')]);
  });
}
