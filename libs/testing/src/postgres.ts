import { type ChildProcess, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { scratchFolder } from './cli';
import { Running } from './processes';
import { describeIf } from './shared-files';
import { freePort } from './waiting';

/** `EmbeddedCluster`, which is passed in because this project imports no other. */
interface Clusters {
  prepare(
    folder: string,
    stop: AbortSignal,
  ): Promise<{ url: string; start(stop: AbortSignal): Promise<ChildProcess> }>;
}

export async function runSql(url: string, text: string, values?: unknown[]): Promise<any[]> {
  const client = new pg.Client(url).on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** A PostgreSQL with no server around it, for the tests of the enclosing `describe` or file. */
export function usePostgres(clusters: Clusters) {
  const stop = new AbortController();
  let server: ChildProcess | undefined;
  let made = 0;
  const postgres = {
    data: '',
    /** A superuser's. */
    url: '',
    sql: (text: string, values?: unknown[]) => runSql(postgres.url, text, values),

    /** A database, and a user of the same name who is no superuser. `asAdmin` runs SQL there as one. */
    async newDatabase({ owned = true, options = '' } = {}) {
      const name = `db${++made}`;
      const { host, password } = new URL(postgres.url);
      await postgres.sql(`CREATE ROLE ${name} LOGIN PASSWORD '${password}'`);
      await postgres.sql(`CREATE DATABASE ${name} ${owned ? `OWNER ${name}` : ''} ${options}`);
      return {
        name,
        url: `postgresql://${name}:${password}@${host}/${name}`,
        asAdmin: (text: string) => runSql(postgres.url.replace(/postgres$/, name), text),
      };
    },
  };
  beforeAll(async () => {
    const cluster = await clusters.prepare((postgres.data = scratchFolder()), stop.signal);
    server = await cluster.start(stop.signal);
    postgres.url = cluster.url;
  });
  afterAll(async () => {
    stop.abort();
    if (server) await once(server, 'exit');
    fs.rmSync(postgres.data, { recursive: true, force: true });
  });
  return postgres;
}

// Debian keeps it off an ordinary user's PATH.
const PGBOUNCER = ['pgbouncer', '/usr/sbin/pgbouncer'].find(
  (program) => spawnSync(program, ['-V']).status === 0,
);

export const hasPgBouncer = PGBOUNCER !== undefined;
export const describeWithPgBouncer = describeIf(hasPgBouncer, 'pgbouncer');

/** A PgBouncer before the database at `databaseUrl`, with its defaults but for `settings`. */
export async function startPgBouncer(databaseUrl: string, settings: Record<string, string | number> = {}) {
  const url = new URL(databaseUrl);
  const [folder, port] = [scratchFolder(), await freePort()];
  const [users, file] = [path.join(folder, 'users'), path.join(folder, 'pgbouncer.ini')];
  const all = {
    listen_addr: '127.0.0.1',
    listen_port: port,
    unix_socket_dir: '',
    auth_type: 'trust',
    auth_file: users,
    ...(process.getuid?.() === 0 && { user: 'nobody' }),
    ...settings,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${value}`);
  fs.writeFileSync(users, `"${url.username}" "${url.password}"\n`);
  fs.writeFileSync(
    file,
    ['[databases]', `* = host=127.0.0.1 port=${url.port}`, '[pgbouncer]', ...lines, ''].join('\n'),
  );
  const pooler = new Running(PGBOUNCER as string, [file]);
  pooler.child.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  await pooler.prints(/process up/);
  url.port = String(port);
  return { url: url.href, stop: () => pooler.stop('SIGKILL') };
}
