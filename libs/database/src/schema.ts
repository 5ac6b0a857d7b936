// A database's URL names the schema of the tables in its `schema` parameter, as Prisma's URLs do.
import pg from 'pg';
import { withConnection } from './connect';

export const SCHEMA_REMEDY =
  'give powergavel a schema of its own by adding schema=powergavel to the parameters of DATABASE_URL';

/** The last one counts. */
export function schemaOf(url: string): string | undefined {
  const query = url.includes('?') ? url.slice(url.indexOf('?')) : '';
  return new URLSearchParams(query).getAll('schema').at(-1) || undefined;
}

function inSchema(url: string, schema: string): string {
  // Prisma does not escape the name, and PostgreSQL would cut a long one short.
  if (schema.includes('"') || Buffer.byteLength(schema) > 63)
    throw new Error("the schema's name in DATABASE_URL must have at most 63 bytes and no double quote");
  return schemaOf(url) === schema
    ? url
    : `${url}${url.includes('?') ? '&' : '?'}schema=${encodeURIComponent(schema)}`;
}

/** The keys that the installation in a schema has used; none where this user can read no installation there. */
export async function usedKeyIds(client: pg.ClientBase, schema: string): Promise<string[]> {
  const { rowCount } = await client.query(
    `SELECT FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE nspname = $1 AND relname = 'server_keys' AND attname = 'id'
       AND has_schema_privilege(relnamespace, 'USAGE') AND has_table_privilege(pg_class.oid, 'SELECT')`,
    [schema],
  );
  if (!rowCount) return [];
  const { rows } = await client.query(`SELECT id::text FROM ${pg.escapeIdentifier(schema)}.server_keys`);
  return rows.map(({ id }) => id);
}

/**
 * Returns the URL with its schema named: the one that it asks for, or else the first of the user's `search_path`.
 * Release 1.0.0 used `public` whatever the URL said, so an installation that is there and has used one of `keyIds` is
 * kept, rather than an empty one begun beside it.
 */
export function locateTables(url: string, keyIds: string[] = []): Promise<string> {
  return withConnection(url, async (client) => {
    const schema: string | null =
      schemaOf(url) ?? (await client.query('SELECT current_schema()')).rows[0].current_schema;
    if (!schema)
      throw new Error(
        `the database user's search_path names no schema that exists and is open to it; ${SCHEMA_REMEDY}`,
      );
    const staysInPublic =
      schema !== 'public' &&
      (await usedKeyIds(client, schema)).length === 0 &&
      (await usedKeyIds(client, 'public')).some((id) => keyIds.includes(id));
    if (!staysInPublic) return inSchema(url, schema);
    console.error(
      `powergavel: the tables of these keys are in the schema public, which is used in place of ${schema}. ` +
        'To move them, back up and restore; to keep them there, say schema=public in DATABASE_URL',
    );
    return inSchema(url, 'public');
  });
}
