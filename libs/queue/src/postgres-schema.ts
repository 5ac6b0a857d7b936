// Where the queue's tables live when it runs on PostgreSQL, and their set-up.
import { hash } from 'node:crypto';
import { assertSchemaCompatibility, DEFAULT_SCHEMA, LATEST_SCHEMA_VERSION, runMigrations } from 'bullmq';
import pg from 'pg';
import { schemaOf, withSession } from '@powergavel/database';

const NO_PRIVILEGE = '42501';

/** Each installation in a database has its own, or their workers would take each other's jobs. */
export function queueSchemaOf(databaseUrl: string): string {
  const schema = schemaOf(databaseUrl) ?? 'public';
  if (schema === 'public') return DEFAULT_SCHEMA;
  // BullMQ takes only plain names.
  const isPlain = /^[A-Za-z_]\w{0,55}$/.test(schema);
  return `${isPlain ? schema : `powergavel_${hash('sha256', schema).slice(0, 12)}`}_${DEFAULT_SCHEMA}`;
}

/** PostgreSQL refuses even CREATE SCHEMA IF NOT EXISTS to a user for whom an administrator has made the schema. */
function withoutCreateSchema(client: pg.Client): pg.Client {
  const query = (text: string, values?: unknown[]): Promise<unknown> =>
    client.query(text.startsWith('CREATE SCHEMA IF NOT EXISTS') ? 'SELECT' : text, values);
  return { query } as pg.Client;
}

async function migrateQueue(client: pg.Client, schema: string): Promise<void> {
  if ((await assertSchemaCompatibility(client, schema).catch(() => 0)) >= LATEST_SCHEMA_VERSION) return;
  const { rows } = await client.query<{ usable: boolean }>(
    `SELECT has_schema_privilege(oid, 'USAGE') AND has_schema_privilege(oid, 'CREATE') AS usable
     FROM pg_namespace WHERE nspname = $1`,
    [schema],
  );
  if (rows[0]?.usable === false)
    throw Object.assign(new Error(`permission denied for schema ${schema}`), { code: NO_PRIVILEGE });
  await runMigrations(rows[0] ? withoutCreateSchema(client) : client, schema);
}

/** Makes the queue's tables, or brings them up to date. A failure says what to do. */
export function setUpQueueTables(databaseUrl: string): Promise<void> {
  const schema = queueSchemaOf(databaseUrl);
  return withSession(databaseUrl, async (client) => {
    const [{ role, database }] = (
      await client.query('SELECT current_user AS role, current_database() AS database')
    ).rows;
    const [who, where, what] = [role, database, schema].map(pg.escapeIdentifier);
    await migrateQueue(client, schema).catch((error: NodeJS.ErrnoException) => {
      const remedy =
        error.code === NO_PRIVILEGE
          ? `Have an administrator run GRANT CREATE ON DATABASE ${where} TO ${who}, or CREATE SCHEMA IF NOT EXISTS ` +
            `${what}; GRANT USAGE, CREATE ON SCHEMA ${what} TO ${who}`
          : "If that schema is another application's, name a schema of powergavel's own with schema=NAME in DATABASE_URL";
      throw new Error(
        `the queue cannot be set up in the schema ${schema}: ${error.message}. ${remedy}. Or put the queue on Redis, with REDIS_URL`,
        { cause: error },
      );
    });
  });
}
