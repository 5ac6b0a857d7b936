import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { isOutage } from './outage';

const PATIENCE_MS = 20_000;

async function connectPatiently(connectionString: string): Promise<pg.Client> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 5_000 });
    // Without a listener a dropped connection ends the process; the query in hand reports it anyway.
    client.on('error', () => undefined);
    try {
      await client.connect();
      return client;
    } catch (error) {
      if (!isOutage(error) || Date.now() > deadline) {
        const { message, code } = error as NodeJS.ErrnoException;
        throw new Error(`cannot connect to PostgreSQL at ${client.host}:${client.port}: ${message || code}`, {
          cause: error,
        });
      }
      await sleep(250);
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
