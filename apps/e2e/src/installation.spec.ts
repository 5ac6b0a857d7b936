import fs from 'node:fs';
import path from 'node:path';
import { verifyBundle, withNewKeys } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { Client, Platform, runCli, scratchFolder } from '@powergavel/testing';

const home = scratchFolder();
// Closed to other users, as root's home is.
fs.chmodSync(home, 0o700);
const data = path.join(home, 'data');
const keysFile = path.join(data, 'keys.json');
const platform = new Platform({}, data);
const serve = (env = {}) => runCli(['serve', '--port', '0', '--data', data], env);

afterAll(async () => {
  await platform.remove();
  fs.rmSync(home, { recursive: true });
});

// These tests are one installation's life, in order.
let firstKey: string;
let sealedRound: Awaited<ReturnType<Platform['openRound']>>;

test('the first start makes private keys, and shows the operator key once', async () => {
  platform.env.POWERGAVEL_OPERATOR_KEY = undefined;
  await platform.start();
  [, firstKey] = await platform.serve.prints(/only this once: (\S+)/);
  expect(platform.serve.stdout).toContain(`${platform.url}/#key=${firstKey}`);
  expect(await new Client(platform.url, firstKey).get('/v1/me')).toMatchObject({ role: 'operator' });
  for (const file of ['keys.json', 'postgres.json'])
    expect(fs.statSync(path.join(data, file)).mode & 0o777).toBe(0o600);
  expect(await platform.serve.stop()).toBe(0);
  expect(fs.existsSync(path.join(data, 'postgres', 'postmaster.pid'))).toBe(false);
});

test('a configured key lets an operator back in, and no key is shown again', async () => {
  delete platform.env.POWERGAVEL_OPERATOR_KEY;
  await platform.start();
  sealedRound = await platform.openRound(PAPER_AUCTION);
  for (const secret of [firstKey, platform.operator.key])
    expect(platform.serve.stdout + platform.serve.stderr).not.toContain(secret);
  await platform.serve.stop();
});

test('missing, wrong or damaged keys stop the start, and none are made in their place', async () => {
  const original = fs.readFileSync(keysFile, 'utf8');
  const refused = (cause: string) => ({ code: 1, stderr: expect.stringContaining(cause) });
  fs.rmSync(keysFile);
  expect(await serve()).toMatchObject(refused('keys are missing'));
  expect(fs.existsSync(keysFile)).toBe(false);
  expect(await serve({ POWERGAVEL_KEYS: JSON.stringify(withNewKeys()) })).toMatchObject(
    refused('wrong keys for this database'),
  );
  fs.writeFileSync(keysFile, original.slice(0, -10));
  const damaged = await runCli(['worker', '--data', data]);
  expect(damaged).toMatchObject(refused('cannot be read'));
  expect(damaged.stderr).not.toContain(JSON.parse(original).sealing[0].slice(0, 8));
  fs.writeFileSync(keysFile, original);
  expect(await runCli(['keys', 'create', '--data', data])).toMatchObject(refused('already'));
});

test('after a rotation, bids sealed and signed under both keys clear and verify', async () => {
  expect(await runCli(['keys', 'rotate', '--data', data])).toMatchObject({ code: 0 });
  Object.assign(platform.env, { POWERGAVEL_RATE_LIMIT: '1000', POWERGAVEL_SIGN_IN_LIMIT: '3' });
  await platform.start();
  const { id, path: round, receipts } = sealedRound;
  const late = await (
    await platform.bidder('bidder-1')
  ).put(`${round}/bids/extra`, { c: 9, D: 1, pMin: 0, pMax: 1 });
  expect(late.keyId).not.toBe(receipts[0].keyId);
  expect(await platform.sql('SELECT DISTINCT sealing_key_id FROM bid_revisions')).toHaveLength(2);
  await platform.clear(id);
  const keys = (await platform.anonymous.all('/v1/public-keys')).map(({ publicKey }) => publicKey);
  expect(
    verifyBundle(await platform.operator.get(`${round}/audit`), { keys, receipts: [...receipts, late] })
      .findings,
  ).toEqual([]);
});

test('a key past its rate, and an address that keeps failing, get 429 while others go on', async () => {
  const eager = await platform.operator.enrol('eager');
  for (let batch = 0; batch < 20; batch++)
    await Promise.all(Array.from({ length: 50 }, () => eager.get('/v1/me')));
  const stranger = new Client(platform.url, 'pgk_wrong');
  for (let attempt = 0; attempt < 3; attempt++)
    expect((await stranger.send('GET', '/v1/me')).status).toBe(401);
  const limited = [
    await eager.send('GET', '/v1/me'),
    await stranger.send('GET', '/v1/me'),
    await stranger.send('POST', '/v1/keys', { inviteCode: 'guess' }),
  ];
  for (const { status, headers } of limited)
    expect([status, headers.get('retry-after')]).toEqual([429, expect.stringMatching(/^\d+$/)]);
  await platform.operator.get('/v1/me');
});

test('a bad setting stops the start, and is named without its value', async () => {
  const { code, stderr } = await serve({ DATABASE_URL: 'mysql://user:hunter2@127.0.0.1/x' });
  expect({ code, stderr }).toEqual({
    code: 1,
    stderr: expect.stringContaining('DATABASE_URL: must be a URL'),
  });
  expect(stderr).not.toContain('hunter2');
});
