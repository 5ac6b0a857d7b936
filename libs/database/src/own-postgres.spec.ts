// A PostgreSQL as a buyer's administrator, or a managed service, sets it up.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {
  describeIf,
  describeWithPgBouncer,
  eventually,
  runSql,
  startPgBouncer,
  usePostgres,
} from '@powergavel/testing';
import { dumpDatabase, restoreDatabase } from './backup';
import { Database, databaseTime } from './client';
import { withConnection } from './connect';
import { EmbeddedCluster } from './embedded/cluster';
import { migrate } from './migrations';
import { locateTables, schemaOf } from './schema';
import { checkServer, objectionTo } from './suitability';

const postgres = usePostgres(EmbeddedCluster);

async function install(url: string, keyIds?: string[]) {
  const located = await locateTables(url, keyIds);
  await migrate(located);
  return located;
}

async function using<T>(url: string, work: (database: Database) => Promise<T>) {
  const database = new Database(url);
  return work(database).finally(() => database.$disconnect());
}

const addAccount = (url: string, name: string) =>
  using(url, (database) => database.account.create({ data: { name, role: 'bidder' } }));
const namesIn = async (url: string, schema: string) =>
  (await runSql(url, `SELECT name FROM "${schema}".accounts`)).map(({ name }) => name);

describe('schemas', () => {
  test("one named in the URL, or first in the search_path, holds the tables, beside another application's", async () => {
    const { url, name } = await postgres.newDatabase();
    await runSql(url, 'CREATE TABLE accounts (name text)');
    await expect(install(url)).rejects.toThrow(/another application.*schema=powergavel/);
    await runSql(
      url,
      "CREATE TABLE _prisma_migrations AS SELECT 'theirs' AS migration_name, '' AS checksum, now() AS finished_at",
    );
    await expect(install(url)).rejects.toThrow(/another application's.*schema=powergavel/);

    await addAccount(await install(`${url}?schema=Our-App`), 'named');
    await runSql(url, `CREATE SCHEMA first; ALTER ROLE ${name} SET search_path = first, public`);
    await addAccount(await install(url), 'searched');
    const found = await Promise.all(['Our-App', 'first', 'public'].map((schema) => namesIn(url, schema)));
    expect(found).toEqual([['named'], ['searched'], []]);
  });

  test('an installation that 1.0.0 made in public is kept there, and a backup moves it', async () => {
    const { url } = await postgres.newDatabase();
    await addAccount(await install(url), 'old');
    await runSql(url, "INSERT INTO server_keys (id) VALUES ('ours')");
    const told = jest.spyOn(console, 'error').mockImplementation();
    const named = `${url}?schema=app`;
    expect(schemaOf(await locateTables(named, ['ours']))).toBe('public');
    expect(told).toHaveBeenCalledWith(expect.stringContaining('in place of app'));
    told.mockRestore();
    expect(schemaOf(await locateTables(named, ['other']))).toBe('app');

    const file = path.join(postgres.data, 'backup');
    await dumpDatabase(url, fs.createWriteStream(file), { keysFor: () => null });
    await restoreDatabase(named, file);
    expect(schemaOf(await locateTables(named, ['ours']))).toBe('app');
    expect(await namesIn(url, 'app')).toEqual(['old']);
    await addAccount(named, 'new');
    await dumpDatabase(named, fs.createWriteStream(file), { keysFor: () => null });
    await restoreDatabase(`${url}?schema=again`, file);
    expect(await namesIn(url, 'again')).toEqual(['old', 'new']);
  });

  test('a user who may not create tables is told the statements that mend it', async () => {
    const { url, asAdmin } = await postgres.newDatabase({ owned: false });
    for (const place of [url, `${url}?schema=app`]) {
      const { message } = await install(place).catch((error) => error);
      await asAdmin(/administrator run: (.*?)\. If/.exec(message)![1]);
      await addAccount(await install(place), 'allowed');
    }
    await expect(locateTables(`${url}?options=-csearch_path%3Dabsent`)).rejects.toThrow('names no schema');
  });
});

test("a database's own defaults change nothing that is read", async () => {
  const { url, name } = await postgres.newDatabase();
  const defaults = [
    "DateStyle = 'SQL, DMY'",
    "TimeZone = 'Asia/Kathmandu'",
    'extra_float_digits = -3',
    'bytea_output = escape',
    'default_transaction_isolation = serializable',
    "statement_timeout = '20s'",
  ];
  await postgres.sql(defaults.map((setting) => `ALTER DATABASE ${name} SET ${setting}`).join(';'));
  await using(url, async (database) => {
    expect(Math.abs(+(await databaseTime(database)) - Date.now())).toBeLessThan(60_000);
    const [row] = await database.$queryRaw<any[]>`
      SELECT '2030-02-01Z'::timestamptz AS time, 0.1::float8 + 0.2::float8 AS sum, decode('ff00', 'hex') AS bytes,
             current_setting('transaction_isolation') AS isolation, current_setting('statement_timeout') AS timeout`;
    expect({ ...row, time: row.time.toISOString(), bytes: [...row.bytes] }).toEqual({
      time: '2030-02-01T00:00:00.000Z',
      sum: 0.1 + 0.2,
      bytes: [255, 0],
      isolation: 'read committed',
      timeout: '0',
    });
  });
});

test('a database that is LATIN1, read-only or short of connections is refused with the remedy', async () => {
  const latin = await postgres.newDatabase({
    options: "ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C' TEMPLATE template0",
  });
  await expect(checkServer(latin.url, 1)).rejects.toThrow(/LATIN1.*ENCODING 'UTF8'/);
  const { url, name } = await postgres.newDatabase({ options: 'CONNECTION LIMIT 10' });
  await checkServer(url, 10);
  await expect(checkServer(url, 11)).rejects.toThrow(/allows 10 connections.*needs 11.*CONNECTION LIMIT/);
  await postgres.sql(`ALTER ROLE ${name} SET default_transaction_read_only = on`);
  await expect(checkServer(url, 1)).rejects.toThrow(/read-only.*primary/);
});

test('PostgreSQL 13 is the least', () => {
  const server = { encoding: 'UTF8', readOnly: false, connectionLimit: 100 };
  expect(objectionTo({ ...server, version: 120_022 }, 1)).toMatch(/PostgreSQL 12.*13 or later/);
  expect(objectionTo({ ...server, version: 130_000 }, 1)).toBeUndefined();
});

describeWithPgBouncer('behind PgBouncer', () => {
  async function behind(settings: Record<string, string | number>, work: (url: string) => Promise<unknown>) {
    const pooler = await startPgBouncer(postgres.url, settings);
    await work(pooler.url).finally(pooler.stop);
  }

  test.each([
    { pool_mode: 'transaction' },
    { pool_mode: 'transaction', server_round_robin: 1 },
    { pool_mode: 'statement' },
  ])('%j is refused with the remedy', (settings) =>
    behind(settings, (url) => expect(checkServer(url, 1)).rejects.toThrow('pool_mode = session')),
  );

  test('session mode is taken if its pool is large enough', () =>
    behind({ default_pool_size: 3 }, async (url) => {
      await checkServer(url, 3);
      await expect(checkServer(url, 4)).rejects.toThrow(/gave 3 connections.*needs 4.*default_pool_size/);
      await expect(checkServer(`${url}?options=-csearch_path%3Dapp`, 1)).rejects.toThrow('schema=NAME');
    }));
});

describeIf(spawnSync('openssl', ['version']).status === 0, 'openssl')(
  'with a self-signed certificate',
  () => {
    test('sslmode=require is refused with two remedies, and each works', async () => {
      const folder = path.join(postgres.data, 'postgres');
      const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost';
      spawnSync('openssl', `${request} -keyout server.key -out server.crt`.split(' '), { cwd: folder });
      const { uid, gid } = fs.statSync(folder);
      fs.chownSync(path.join(folder, 'server.key'), uid, gid);
      await postgres.sql('ALTER SYSTEM SET ssl = on');
      await postgres.sql('SELECT pg_reload_conf()');
      await eventually('TLS', async () => (await postgres.sql('SHOW ssl'))[0].ssl === 'on');

      const isEncrypted = (query: string, host = '127.0.0.1') =>
        withConnection(
          `${postgres.url.replace('127.0.0.1', host)}?sslmode=require&${query}`,
          async (client) => {
            return (await client.query('SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()')).rows[0]
              .ssl;
          },
        );
      const root = `sslrootcert=${path.join(folder, 'server.crt')}`;
      await expect(isEncrypted('')).rejects.toThrow(/self.signed.*sslrootcert=FILE.*uselibpqcompat=true/);
      expect(await isEncrypted('uselibpqcompat=true')).toBe(true);
      expect(await isEncrypted(root, 'localhost')).toBe(true);
    });
  },
);
