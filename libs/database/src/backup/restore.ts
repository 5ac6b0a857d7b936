import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { migrate, type Migration, readMigrations } from '../migrations';
import { withSession } from '../session';
import { type BackupHeader, BackupReader } from './format';
import { COPY_SETTINGS, copyTarget, HISTORY_TABLE, listTables, quoted } from './tables';

interface RestoreOptions {
  /** Runs once all is loaded. If it throws, nothing is kept. */
  beforeCommit?(): void;
  signal?: AbortSignal;
  /** This release's migrations. */
  migrations?: Migration[];
}

interface Restored {
  /** Tables that shared the database but are not powergavel's. */
  leftOut: string[];
  /** The migrations that are newer than the backup. */
  applied: string[];
}

/** The migrations that a backup was made under. Their SQL comes from this release, never from the file. */
export function migrationsOf(header: BackupHeader, known: Migration[] = readMigrations()): Migration[] {
  return header.migrations.map(({ name, checksum }) => {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration)
      throw new Error(
        `the backup has migration ${JSON.stringify(name)} from a newer release; upgrade powergavel`,
      );
    if (migration.checksum !== checksum)
      throw new Error(`migration ${name} has changed since the backup was made`);
    return migration;
  });
}

/** A restore that failed leaves the table of migrations with no row in it, which still counts as empty. */
async function refuseUnlessEmpty(client: pg.Client): Promise<void> {
  if ((await listTables(client)).every(({ name }) => name === HISTORY_TABLE)) return;
  const { rows: others } = await client.query(
    `SELECT FROM pg_stat_activity
     WHERE datname = current_database() AND usename = current_user AND pid <> pg_backend_pid()`,
  );
  throw new Error(
    `the database is ${others.length > 0 ? 'in use' : 'not empty'}; restore into a new data folder, a new database or a new schema`,
  );
}

/**
 * Lets tables load in any order, and keeps triggers from acting twice on a row. The function returned puts all back,
 * which checks each foreign key in one pass.
 */
async function suspendRules(client: pg.Client, tables: string[]): Promise<() => Promise<unknown>> {
  const { rows: foreignKeys } = await client.query<{ drop: string; add: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
            format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])`,
    [tables.map(quoted)],
  );
  const triggers = (verb: string): string[] =>
    tables.map((table) => `ALTER TABLE ${quoted(table)} ${verb} TRIGGER USER`);
  await client.query([...foreignKeys.map(({ drop }) => drop), ...triggers('DISABLE')].join(';'));
  return () => client.query([...foreignKeys.map(({ add }) => add), ...triggers('ENABLE')].join(';'));
}

async function loadTables(
  client: pg.Client,
  reader: BackupReader,
  header: BackupHeader,
  signal?: AbortSignal,
): Promise<string[]> {
  const own = (await listTables(client)).map(({ name }) => name);
  const resumeRules = await suspendRules(client, own);
  for (const table of header.tables) {
    if (!own.includes(table.name)) await reader.skipSection();
    else
      await pipeline(reader.section(), client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)), {
        signal,
      });
  }
  await reader.end();
  await resumeRules();
  // Someone else's sequence is not found, and `setval` of null does nothing.
  for (const { name, value } of header.sequences)
    await client.query('SELECT setval(to_regclass($1), $2)', [quoted(name), value]);
  return header.tables.map(({ name }) => name).filter((name) => !own.includes(name));
}

/** Builds the tables as they were and loads them, in one transaction; then migrates them to this release. */
export async function restoreDatabase(
  connectionString: string,
  file: string,
  { beforeCommit, signal, migrations = readMigrations() }: RestoreOptions = {},
): Promise<Restored> {
  const leftOut = await BackupReader.use(file, (reader, header) =>
    withSession(connectionString, async (client) => {
      const original = migrationsOf(header, migrations);
      await refuseUnlessEmpty(client);
      // This makes the table of migrations, whose rows come from the backup like any other's.
      await migrate(connectionString, []);
      // A server that starts meanwhile reads that table first, so it waits for the commit.
      await client.query(`BEGIN; ${COPY_SETTINGS}; LOCK TABLE ${HISTORY_TABLE}`);
      await refuseUnlessEmpty(client);
      for (const { sql } of original) await client.query(sql);
      const foreign = await loadTables(client, reader, header, signal);
      // Without statistics the first queries on large tables would be badly planned.
      await client.query(`ANALYZE ${(await listTables(client)).map(({ name }) => quoted(name)).join(', ')}`);
      signal?.throwIfAborted();
      beforeCommit?.();
      await client.query('COMMIT');
      return foreign;
    }),
  );
  return { leftOut, applied: await migrate(connectionString, migrations) };
}
