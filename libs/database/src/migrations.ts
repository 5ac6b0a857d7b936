// Applies prisma/migrations as `prisma migrate deploy` would, with its lock and its table, but without its engine.
import { hash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { lockMigrations } from './migration-lock';
import { SCHEMA_REMEDY, schemaOf } from './schema';
import { withSession } from './session';

const NO_PRIVILEGE = '42501';
/** There is a table, a type or a function of that name already. */
const NAME_TAKEN = ['42P07', '42710', '42723'];

const CREATE_HISTORY = `CREATE TABLE _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

function migrationsFolder(): string {
  for (let folder = path.dirname(fileURLToPath(import.meta.url)); ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, 'prisma', 'migrations');
    if (fs.existsSync(candidate)) return candidate;
    if (folder === path.dirname(folder)) throw new Error('this installation has no prisma/migrations folder');
  }
}

export function readMigrations(): Migration[] {
  const folder = migrationsFolder();
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return entries
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      const sql = fs.readFileSync(path.join(folder, name, 'migration.sql'), 'utf8');
      return { name, sql, checksum: hash('sha256', sql) };
    });
}

async function unapplied(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows } = await client.query<{ name: string; checksum: string }>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  if (rows.length > 0 && !rows.some(({ name }) => name === readMigrations()[0].name))
    throw new Error(`the table _prisma_migrations in this schema is another application's; ${SCHEMA_REMEDY}`);
  for (const { name, checksum } of rows) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new Error(
        `the database has migration ${name} from a newer release; upgrade powergavel. (If it is another ` +
          "application's, move powergavel to a schema of its own with `backup` and `restore`.)",
      );
    }
    if (known.checksum !== checksum) throw new Error(`migration ${name} has changed since it was applied`);
  }
  return migrations.filter(({ name }) => !rows.some((row) => row.name === name));
}

/** Makes only what is missing, so that a user who may create nothing can still run on tables that are up to date. */
async function ensureHistory(client: pg.Client, schema: string): Promise<void> {
  const { rows } = await client.query<{ usable: boolean }>(
    "SELECT has_schema_privilege(oid, 'USAGE') AS usable FROM pg_namespace WHERE nspname = $1",
    [schema],
  );
  if (rows.length === 0) await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
  else if (!rows[0].usable)
    throw Object.assign(new Error(`permission denied for schema ${schema}`), { code: NO_PRIVILEGE });
  const [{ found }] = (await client.query("SELECT to_regclass('_prisma_migrations') AS found")).rows;
  if (!found) await client.query(CREATE_HISTORY);
}

function explained(error: unknown, schema: string, role: string): unknown {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const [where, who] = [schema, role].map(pg.escapeIdentifier);
  if (code === NO_PRIVILEGE) {
    return new Error(
      `the database user ${role} may not set up powergavel's tables in the schema ${schema} (${message}). Have an ` +
        `administrator run: CREATE SCHEMA IF NOT EXISTS ${where}; GRANT USAGE, CREATE ON SCHEMA ${where} TO ${who}. ` +
        `If the schema holds another application's tables, ${SCHEMA_REMEDY}`,
      { cause: error },
    );
  }
  return NAME_TAKEN.includes(code)
    ? new Error(`the schema ${schema} is used by another application (${message}); ${SCHEMA_REMEDY}`, {
        cause: error,
      })
    : error;
}

async function apply(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
}

/** Returns the names of the migrations that it applied. */
export function migrate(
  connectionString: string,
  migrations: Migration[] = readMigrations(),
): Promise<string[]> {
  // Closing the connection releases the lock and rolls back what failed.
  return withSession(connectionString, async (client) => {
    const [{ role, current }] = (
      await client.query('SELECT current_user AS role, current_schema() AS current')
    ).rows;
    const schema: string = schemaOf(connectionString) ?? current;
    await lockMigrations(client);
    try {
      // The history is made in the first migration's transaction, so a schema that is refused is left as it was.
      await client.query('BEGIN');
      await ensureHistory(client, schema);
      const pending = await unapplied(client, migrations);
      for (const migration of pending) {
        await apply(client, migration);
        await client.query('COMMIT AND CHAIN');
      }
      await client.query('COMMIT');
      return pending.map(({ name }) => name);
    } catch (error) {
      throw explained(error, schema, role);
    }
  });
}
