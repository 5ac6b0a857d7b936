import pg from 'pg';
import { withConnection } from './connect';
import { schemaOf } from './schema';

/** All that the code relies on, and that a server, a database or a role may have set otherwise. */
const SETTINGS = {
  // Prisma's adapter reads and writes times as UTC.
  TimeZone: 'UTC',
  // The driver parses times and bytes in these forms alone, and a number must come back with all its digits.
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  bytea_output: 'hex',
  extra_float_digits: '3',
  standard_conforming_strings: 'on',
  // A receipt promises that its row is on disk.
  synchronous_commit: 'on',
  // What is read after waiting for a round's lock must include what its last holder wrote.
  default_transaction_isolation: 'read committed',
  // A process that freezes while it holds a round's lock must not hold up the round.
  idle_in_transaction_session_timeout: '30s',
  // The pools keep their own time limits. A shorter one would cut off a large outcome at every try.
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  // A worker's listening connections are idle.
  idle_session_timeout: '0',
};

/**
 * Set by statement, since an `options` parameter in the URL would replace ours without a word, and poolers refuse one.
 * A setting that an older PostgreSQL lacks is passed over.
 */
export async function setUpSession(client: pg.ClientBase, schema?: string): Promise<void> {
  const settings = { ...SETTINGS, ...(schema && { search_path: pg.escapeIdentifier(schema) }) };
  await client.query(
    `SELECT set_config(key, value, false) FROM json_each_text($1) WHERE current_setting(key, true) IS NOT NULL`,
    [JSON.stringify(settings)],
  );
}

/** Runs `work` on a connection of its own that is set up like a pool's. */
export function withSession<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  return withConnection(url, async (client) => {
    await setUpSession(client, schemaOf(url));
    return work(client);
  });
}
