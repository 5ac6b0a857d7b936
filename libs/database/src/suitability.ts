// What is asked of a PostgreSQL that somebody else has set up. Each refusal gives the cause and the remedy.
import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { connect, NoAnswerError, withConnection } from './connect';

const LEAST_VERSION = 13;
/** SQL_ASCII converts nothing, so it keeps UTF-8 as it is. */
const ENCODINGS = ['UTF8', 'SQL_ASCII'];

export interface ServerFacts {
  /** As in `server_version_num`: 150004 for 15.4. */
  version: number;
  encoding: string;
  readOnly: boolean;
  /** The least of the limits of the server, the database and the role. */
  connectionLimit: number;
}

const FACTS = `
  SELECT current_setting('server_version_num')::int AS version, current_setting('server_encoding') AS encoding,
         current_setting('transaction_read_only')::boolean AS "readOnly", pg_backend_pid() AS pid,
         CASE WHEN rolsuper THEN current_setting('max_connections')::int ELSE least(
           current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int,
           nullif(rolconnlimit, -1), nullif(datconnlimit, -1)) END AS "connectionLimit"
  FROM pg_roles, pg_database WHERE rolname = session_user AND datname = current_database()`;

const FEWER_CONNECTIONS = 'or use fewer, with POWERGAVEL_DATABASE_CONNECTIONS or with the queue on REDIS_URL';

export function objectionTo(server: ServerFacts, connections: number): string | undefined {
  const major = Math.floor(server.version / 10_000);
  if (major < LEAST_VERSION)
    return `the server is PostgreSQL ${major}, and powergavel needs ${LEAST_VERSION} or later; upgrade it`;
  if (!ENCODINGS.includes(server.encoding)) {
    return (
      `the database's encoding is ${server.encoding}, and powergavel needs UTF8. Make one with CREATE DATABASE name ` +
      "ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0; `powergavel backup` and `restore` move an installation to it"
    );
  }
  if (server.readOnly)
    return 'the database is read-only; point DATABASE_URL at the primary server, with default_transaction_read_only off';
  if (server.connectionLimit < connections) {
    return (
      `the database allows ${server.connectionLimit} connections, and this needs ${connections}. Raise ` +
      `max_connections, or the CONNECTION LIMIT of the role or the database; ${FEWER_CONNECTIONS}`
    );
  }
  return undefined;
}

/** Each client leaves a mark in its session. Where sessions are shared, one finds another's mark, or none. */
async function keepTheirSessions(clients: pg.Client[]): Promise<boolean> {
  const marks = clients.map(() => randomUUID());
  for (const [index, client] of clients.entries())
    await client.query(`SET powergavel.mark = '${marks[index]}'`);
  for (const [index, client] of clients.entries()) {
    // Twice, since a pooler that hands its connections out in turn could be right once.
    for (let time = 0; time < 2; time++) {
      const { rows } = await client.query("SELECT current_setting('powergavel.mark', true) AS mark");
      if (rows[0].mark !== marks[index]) return false;
    }
  }
  return true;
}

/** A pooler does not tell its settings to its clients, so they are found out by trying. */
async function objectionToPooler(
  url: string,
  first: pg.Client,
  connections: number,
): Promise<string | undefined> {
  const others: pg.Client[] = [];
  try {
    while (others.length + 1 < Math.max(2, connections)) others.push(await connect(url));
    if (await keepTheirSessions([first, ...others])) return undefined;
    return (
      'DATABASE_URL leads to a pooler, such as PgBouncer, in transaction or statement mode, and powergavel needs ' +
      'sessions of its own. Set pool_mode = session, or connect to PostgreSQL directly'
    );
  } catch (error) {
    const why = error instanceof NoAnswerError ? '' : ` (${(error as Error).message})`;
    return (
      `the pooler at DATABASE_URL gave ${others.length + 1} connections${why}, and this needs ${connections}. Raise ` +
      `its pool size (default_pool_size in PgBouncer) to what all parts need together; ${FEWER_CONNECTIONS}`
    );
  } finally {
    await Promise.all(others.map((client) => client.end()));
  }
}

/** Throws unless the server can hold an installation, and can give this many connections at once. */
export function checkServer(url: string, connections: number): Promise<void> {
  return withConnection(url, async (client) => {
    const [server] = (await client.query<ServerFacts & { pid: number }>(FACTS)).rows;
    // A pooler greets its clients with a process id of its own making.
    const isPooled = server.pid !== (client as pg.Client & { processID: number }).processID;
    const objection =
      objectionTo(server, connections) ?? (isPooled && (await objectionToPooler(url, client, connections)));
    if (objection) throw new Error(objection);
  });
}
