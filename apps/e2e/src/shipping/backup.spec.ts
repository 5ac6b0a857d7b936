import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { verifyBundle, withNewKeys } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { readMigrations, restoreDatabase } from '@powergavel/database';
import { cleanEnv, CLI, Client, Platform, runCli, scratchFolder, usePlatform } from '@powergavel/testing';

const folder = scratchFolder();
const inFolder = (name: string) => path.join(folder, name);
const backup = inFolder('whole.backup');
const original = usePlatform();
const keysOf = (data: string) => fs.readFileSync(path.join(data, 'keys.json'), 'utf8');
let cleared, open, outcome;

beforeAll(async () => {
  cleared = await original.openRound({ ...PAPER_AUCTION, name: 'Back\\slash \\. "ü" 電' });
  outcome = await original.clear(cleared.id);
  await original.operator.settlementsOf(cleared.id);
  open = await original.openRound(PAPER_AUCTION);
  expect(await runCli(['backup', backup, '--data', original.data])).toMatchObject({ code: 0, stdout: '' });
});
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

/** An empty database beside the original's, whose owner is no superuser, and a data folder to go with it. */
async function newDatabase(name: string) {
  const password = randomUUID();
  await original.sql(`CREATE ROLE ${name} LOGIN PASSWORD '${password}'`);
  await original.sql(`CREATE DATABASE ${name} OWNER ${name}`);
  const env = {
    DATABASE_URL: `postgresql://${name}:${password}@${new URL(original.databaseUrl).host}/${name}`,
    POWERGAVEL_DATA: inFolder(name),
  };
  return new Platform(env, env.POWERGAVEL_DATA);
}

const tablesOf = async (platform: Platform) =>
  (await platform.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1")).map(
    ({ tablename }) => tablename,
  );

/** Every row but the workers' heartbeats, and every constraint, trigger and sequence. */
async function contentsOf(platform: Platform) {
  const queries = [
    ...(await tablesOf(platform))
      .filter((table) => table !== 'workers')
      .map((table) => `SELECT t::text FROM "${table}" t ORDER BY 1`),
    "SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace ORDER BY 1, 2",
    `SELECT pg_get_triggerdef(t.oid), tgenabled FROM pg_trigger t JOIN pg_class c ON c.oid = tgrelid
     WHERE NOT tgisinternal AND relnamespace = 'public'::regnamespace ORDER BY 1`,
    "SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'public' ORDER BY 1",
  ];
  return (await Promise.all(queries.map((query) => platform.sql(query)))).flat();
}

function expectRefusal({ code, stderr }: { code: number; stderr: string }, cause: RegExp) {
  expect(stderr).toMatch(cause);
  expect(code).toBe(1);
}

test('a backup is readable by its owner alone, and never replaces a file', async () => {
  expect(fs.statSync(backup).mode & 0o777).toBe(0o600);
  const before = fs.readFileSync(backup);
  expectRefusal(await runCli(['backup', backup, '--data', original.data]), /exists already/);
  expect(fs.readFileSync(backup)).toEqual(before);
});

test('backup refuses a folder with no database, and keys that do not fit, and leaves nothing', async () => {
  const before = fs.readdirSync(folder);
  expectRefusal(await runCli(['backup', inFolder('b'), '--data', inFolder('nowhere')]), /no database in/);
  const env = { POWERGAVEL_KEYS: JSON.stringify(withNewKeys()) };
  expectRefusal(await runCli(['backup', inFolder('b'), '--data', original.data], env), /are other keys/);
  expect(fs.readdirSync(folder)).toEqual(before);
});

test('restored at DATABASE_URL, all is as it was; it refuses a second restore, and can be backed up', async () => {
  const copy = await newDatabase('whole');
  expect(await runCli(['restore', backup], copy.env)).toMatchObject({ code: 0 });
  expect(await contentsOf(copy)).toEqual(await contentsOf(original));
  expect(keysOf(copy.data)).toBe(keysOf(original.data));
  expect(fs.statSync(path.join(copy.data, 'keys.json')).mode & 0o777).toBe(0o600);
  expectRefusal(await runCli(['restore', backup], copy.env), /not empty/);
  expect(await runCli(['backup', inFolder('again.backup')], copy.env)).toMatchObject({ code: 0 });
});

test('restore refuses a database in use, and never replaces other keys', async () => {
  expectRefusal(await runCli(['restore', backup, '--data', original.data]), /in use/);
  const other = inFolder('other');
  await runCli(['keys', 'create', '--data', other]);
  const before = keysOf(other);
  expectRefusal(await runCli(['restore', backup, '--data', other]), /are other keys/);
  expect(fs.readdirSync(other)).toEqual(['keys.json']);
  expect(keysOf(other)).toBe(before);
});

const rewritten = (bytes: Buffer, from: string | RegExp, to: string) =>
  gzipSync(gunzipSync(bytes).toString().replace(from, to));

test.each([
  ['truncated', (bytes: Buffer) => bytes.subarray(0, -1)],
  ['damaged', (bytes: Buffer) => bytes.map((byte, at) => (at === bytes.length - 6 ? ~byte : byte))],
  ['from a newer release', (bytes: Buffer) => rewritten(bytes, '_init', '_future')],
])('a backup that is %s changes nothing, and says so', async (fault, spoil) => {
  fs.writeFileSync(inFolder('spoiled'), spoil(fs.readFileSync(backup)));
  const answer = await runCli(['restore', inFolder('spoiled'), '--data', inFolder('untouched')]);
  expectRefusal(answer, new RegExp(`${fault}.*Nothing was changed`));
  expect(fs.existsSync(inFolder('untouched'))).toBe(false);
});

test('a restore that fails part way keeps nothing, and can be made again', async () => {
  const copy = await newDatabase('failing');
  // The first account goes, which its API key then refers to in vain.
  fs.writeFileSync(
    inFolder('orphaned'),
    rewritten(fs.readFileSync(backup), /[\da-f-]{36}\toperator\toperator\t.*\n/, ''),
  );
  expectRefusal(await runCli(['restore', inFolder('orphaned')], copy.env), /foreign key/);
  expect(await tablesOf(copy)).toEqual(['_prisma_migrations']);
  expect(fs.existsSync(copy.data)).toBe(false);
  expect(await runCli(['restore', backup], copy.env)).toMatchObject({ code: 0 });
});

test('a later release loads the tables as they were, then migrates them', async () => {
  const copy = await newDatabase('later');
  const rename = {
    name: '99990101000000_rename',
    checksum: '0',
    sql: 'ALTER TABLE rounds RENAME name TO title',
  };
  const { applied } = await restoreDatabase(copy.databaseUrl, backup, {
    migrations: [...readMigrations(), rename],
  });
  expect(applied).toEqual([rename.name]);
  expect(await copy.sql('SELECT title FROM rounds ORDER BY number')).toEqual(
    await original.sql('SELECT name AS title FROM rounds ORDER BY number'),
  );
});

test("through pipes and with --no-keys; keys rotated since are kept, and a stranger's table is left out", async () => {
  const run = (args: string[], env = {}, input?: Buffer) =>
    spawnSync(process.execPath, [CLI, ...args], { env: cleanEnv(env), input });
  await original.sql(
    "CREATE TABLE scratch AS SELECT 1 AS id; CREATE SEQUENCE counter; SELECT nextval('counter')",
  );
  const { stdout: bytes } = run(['backup', '-', '--no-keys', '--data', original.data]);
  await original.sql('DROP TABLE scratch; DROP SEQUENCE counter');
  const keys = JSON.parse(keysOf(original.data));
  for (const key of [...keys.sealing, ...keys.signing]) {
    expect(gunzipSync(fs.readFileSync(backup)).includes(key)).toBe(true);
    expect(gunzipSync(bytes).includes(key)).toBe(false);
  }

  const copy = await newDatabase('keyless');
  const rotated = JSON.stringify(withNewKeys(keys));
  fs.mkdirSync(copy.data);
  fs.writeFileSync(path.join(copy.data, 'keys.json'), rotated);
  expect(String(run(['restore', '-'], copy.env, bytes).stdout)).toMatch(/Left out table "scratch"[^]*fit it/);
  expect(await contentsOf(copy)).toEqual(await contentsOf(original));
  expect(keysOf(copy.data)).toBe(rotated);
});

test('a backup made while bids arrive is of one moment', async () => {
  const [busy, bidder, copy] = [
    await original.openRound(PAPER_AUCTION),
    await original.bidder('busy'),
    await newDatabase('busy'),
  ];
  let done = false;
  const backingUp = runCli(['backup', inFolder('busy.backup'), '--data', original.data]).finally(
    () => (done = true),
  );
  for (let D = 0; !done; D++) await bidder.put(`${busy.path}/bids/u`, { c: 1, D, pMin: 0, pMax: 1 });
  await backingUp;
  expect(await runCli(['restore', inFolder('busy.backup')], copy.env)).toMatchObject({ code: 0 });
  const [{ counted, stored }] = await copy.sql(
    'SELECT (SELECT sum(revision_count) FROM participations)::int AS counted, (SELECT count(*) FROM bid_revisions)::int AS stored',
  );
  expect(stored).toBeGreaterThan(3 * PAPER_AUCTION.bids.length);
  expect(counted).toBe(stored);
});

test('from a stopped server to a new folder: the cleared round verifies, and the open one clears', async () => {
  const keys = (await original.anonymous.all('/v1/public-keys')).map(({ publicKey }) => publicKey);
  await original.serve.stop();
  expect(await runCli(['backup', inFolder('stopped.backup'), '--data', original.data])).toMatchObject({
    code: 0,
  });
  const copy = new Platform({ POWERGAVEL_OPERATOR_KEY: undefined }, inFolder('restored'));
  expect(await runCli(['restore', inFolder('stopped.backup'), '--data', copy.data])).toMatchObject({
    code: 0,
  });
  try {
    const operator = new Client((await copy.start()).url, original.operator.key);
    await operator.post(`${open.path}/close`);
    await operator.roundIs(open.id, 'cleared');
    for (const { path, receipts } of [cleared, open]) {
      const bundle = await operator.get(`${path}/audit`);
      expect(verifyBundle(bundle, { keys, receipts }).findings).toEqual([]);
      expect(bundle.outcome.awards).toEqual(outcome.awards);
    }
  } finally {
    await copy.remove();
  }
});
