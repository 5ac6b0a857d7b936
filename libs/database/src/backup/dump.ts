import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { withConnection } from '../connect';
import { schemaOf } from '../schema';
import { type BackupHeader, CHUNK_BYTES, FORMAT, SECTION_END } from './format';
import { COPY_SETTINGS, copyTarget, HISTORY_TABLE, listTables, quoted } from './tables';

/** They tell of processes that a restored database will never meet. */
const LEFT_OUT = ['workers', 'work_starts'];

interface DumpOptions {
  /** Given the ids of the keys that the snapshot needs, returns the key file to store with it, or null. */
  keysFor(keyIds: string[]): unknown;
  signal?: AbortSignal;
}

/** It sets nothing outside its one transaction, so it works through any pooler. */
async function beginSnapshot(
  client: pg.Client,
  schema: string | undefined,
  { keysFor }: DumpOptions,
): Promise<BackupHeader> {
  const names = (await listTables(client, schema)).map(({ name }) => name);
  if (!names.includes(HISTORY_TABLE) || !names.includes('server_keys'))
    throw new Error('this database holds no powergavel installation, so there is nothing to back up');
  // Taken before the snapshot, this lock holds off a migration and nothing else.
  await client.query(`
    BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
    ${COPY_SETTINGS};
    ${schema ? `SET LOCAL search_path = ${quoted(schema)}` : ''};
    LOCK TABLE ${names.map(quoted).join(', ')} IN ACCESS SHARE MODE`);

  const select = async <Row extends object>(sql: string): Promise<Row[]> =>
    (await client.query<Row>(sql)).rows;
  const [{ now }] = await select<{ now: Date }>('SELECT clock_timestamp() AS now');
  const keyIds = (await select<{ id: string }>('SELECT id FROM server_keys ORDER BY id')).map(({ id }) => id);
  return {
    ...FORMAT,
    createdAt: now.toISOString(),
    keys: keysFor(keyIds),
    keyIds,
    migrations: await select(
      `SELECT migration_name AS name, checksum FROM ${HISTORY_TABLE} WHERE finished_at IS NOT NULL ORDER BY 1`,
    ),
    tables: (await listTables(client)).filter(({ name }) => !LEFT_OUT.includes(name)),
    // Sequences ignore snapshots. Read after this one began, each is at or past every number in it.
    sequences: await select(
      `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
       WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY 1`,
    ),
  };
}

async function* sections(client: pg.Client, header: BackupHeader): AsyncGenerator<Buffer> {
  yield Buffer.from(JSON.stringify(header));
  yield SECTION_END;
  for (const table of header.tables) {
    yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
    yield SECTION_END;
  }
}

/** Streams one consistent snapshot to `output`. Bids and clearings go on meanwhile. */
export function dumpDatabase(
  connectionString: string,
  output: NodeJS.WritableStream,
  options: DumpOptions,
): Promise<BackupHeader> {
  return withConnection(connectionString, async (client) => {
    const header = await beginSnapshot(client, schemaOf(connectionString), options);
    // Most of a backup is ciphertext and hashes, which harder work would not shrink.
    const gzip = createGzip({ level: constants.Z_BEST_SPEED, chunkSize: CHUNK_BYTES });
    await pipeline(Readable.from(sections(client, header)), gzip, output, { signal: options.signal });
    return header;
  });
}
