import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { isOutage } from './outage';

const PATIENCE_MS = 20_000;
const ANSWER_PATIENCE_MS = 5_000;

/** By the error's code and message. Waiting mends none of these. */
const REMEDIES: [RegExp, string][] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_VERIFY_LEAF|UNABLE_TO_GET_ISSUER/,
    "Add sslrootcert=FILE to DATABASE_URL, naming the server's certificate or its authority's. To encrypt without " +
      "checking who answers, as libpq's sslmode=require does, add uselibpqcompat=true",
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    'Connect by a name that the certificate has or, to check only who signed it, put ' +
      'sslmode=verify-ca&uselibpqcompat=true&sslrootcert=FILE in DATABASE_URL',
  ],
  [
    /pg_hba\.conf.*(no encryption|SSL off)|SSL required/i,
    'If it asks for TLS, add sslmode=verify-full to DATABASE_URL',
  ],
  [/does not support SSL/, 'Turn TLS on in the server, or take sslmode out of DATABASE_URL'],
  [
    /unsupported startup parameter/,
    'A pooler refuses that parameter: take it out of DATABASE_URL, and name a schema there with schema=NAME',
  ],
];

/** The server let a client in and then said nothing, as a pooler does that has no connection to give. */
export class NoAnswerError extends Error {}

/** A client that has been seen to get an answer. */
export async function connect(connectionString: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: ANSWER_PATIENCE_MS });
  // Without a listener a dropped connection ends the process; the query in hand reports it anyway.
  client.on('error', () => undefined);
  let timer: NodeJS.Timeout | undefined;
  try {
    await client.connect();
    const silence = new Promise((_, reject) => {
      const cause =
        'it lets clients in but does not answer. If it is a pooler, its pool is full or its server is down';
      timer = setTimeout(() => reject(new NoAnswerError(cause)), ANSWER_PATIENCE_MS);
    });
    await Promise.race([client.query('SELECT'), silence]);
    return client;
  } catch (error) {
    void client.end();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

async function connectPatiently(connectionString: string): Promise<pg.Client> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(250)) {
    try {
      return await connect(connectionString);
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      const remedy = REMEDIES.find(([sign]) => sign.test(`${code} ${message}`))?.[1];
      const mayPass = !remedy && (isOutage(error) || error instanceof NoAnswerError);
      if (mayPass && Date.now() < deadline) continue;
      const { host, port } = new pg.Client({ connectionString });
      throw new Error(
        `cannot connect to PostgreSQL at ${host}:${port}: ${message || code}${remedy ? `. ${remedy}` : ''}`,
        {
          cause: error,
        },
      );
    }
  }
}

/** Runs `work` on a connection of its own, waiting a while for a database that is still starting. */
export async function withConnection<T>(
  connectionString: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = await connectPatiently(connectionString);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
