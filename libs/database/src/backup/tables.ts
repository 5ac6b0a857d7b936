import pg from 'pg';
import type { Table } from './format';

export const HISTORY_TABLE = '_prisma_migrations';

/** Values are written and read the same way whatever the server's defaults, and no time limit cuts a long copy short. */
export const COPY_SETTINGS = `
  SET LOCAL client_encoding = 'UTF8';
  SET LOCAL DateStyle = 'ISO';
  SET LOCAL TimeZone = 'UTC';
  SET LOCAL extra_float_digits = 3;
  SET LOCAL statement_timeout = 0;
  SET LOCAL idle_in_transaction_session_timeout = 0`;

export const quoted = (name: string): string => pg.escapeIdentifier(name);

export const copyTarget = ({ name, columns }: Table): string =>
  `${quoted(name)} (${columns.map(quoted).join(', ')})`;

/** From the catalogue, so that any release's tables are found. The queue has a schema of its own, and is left out. */
export async function listTables(client: pg.Client, schema?: string): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class
     JOIN pg_namespace ON pg_namespace.oid = relnamespace
     JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE nspname = coalesce($1, current_schema()) AND relkind = 'r' AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY relname ORDER BY relname`,
    [schema],
  );
  return rows;
}
