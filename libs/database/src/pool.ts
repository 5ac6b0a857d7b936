import type { Socket } from 'node:net';
import pg from 'pg';
import { isOutage } from './outage';
import { schemaOf } from './schema';
import { setUpSession } from './session';

export const CONNECT_TIMEOUT_MS = 5_000;
/** After this much silence on a connection in use, the server is asked whether it is still there. */
const SUSPICION_MS = 3_000;
export const LONGEST_WAIT_MS = 60_000;

export const socketOf = (client: pg.ClientBase): Socket => (client as pg.Client).connection.stream as Socket;

/** Whether the server answers a new connection at all; a refusal in words is an answer. */
async function answers(connectionString: string): Promise<boolean> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  try {
    await client.on('error', () => undefined).connect();
    void client.end();
    return true;
  } catch (error) {
    return error instanceof pg.DatabaseError || !isOutage(error);
  }
}

/**
 * Ends connections on which the server has gone silent. pg's own `query_timeout` only stops waiting: Prisma would put
 * the connection back in the pool inside its transaction, and the next COMMIT on it would store what had been refused.
 */
class SilenceWatch {
  private readonly timers = new Map<pg.ClientBase, NodeJS.Timeout>();
  private probe?: Promise<boolean>;

  constructor(private readonly connectionString: string) {}

  start(client: pg.ClientBase): void {
    const socket = socketOf(client);
    let heard = { bytes: socket.bytesRead, at: Date.now() };
    const timer = setTimeout(async () => {
      const alive = socket.bytesRead > heard.bytes || (await this.serverAnswers());
      if (this.timers.get(client) !== timer) return;
      if (socket.bytesRead > heard.bytes) heard = { bytes: socket.bytesRead, at: Date.now() };
      else if (!alive || Date.now() - heard.at > LONGEST_WAIT_MS) return void socket.destroy();
      timer.refresh();
    }, SUSPICION_MS);
    this.timers.set(client, timer);
  }

  stop(client: pg.ClientBase): void {
    clearTimeout(this.timers.get(client));
    this.timers.delete(client);
  }

  private serverAnswers(): Promise<boolean> {
    return (this.probe ??= answers(this.connectionString).finally(() => (this.probe = undefined)));
  }
}

export function createPool(connectionString: string, connections: number): pg.Pool {
  const watch = new SilenceWatch(connectionString);
  const pool = new pg.Pool({
    connectionString,
    max: connections,
    // Statements that are asked for together are sent together. They still run one by one, in order.
    pipeline: true,
    // pg waits for ever by default, and a request must get its 503.
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    async onConnect(client) {
      client.on('error', () => undefined);
      watch.start(client);
      await setUpSession(client, schemaOf(connectionString)).finally(() => watch.stop(client));
    },
  });
  // A connection that drops is replaced, but without a listener, here and on itself, it would end the process.
  pool.on('error', () => undefined);
  pool.on('acquire', (client) => watch.start(client));
  pool.on('release', (_, client) => watch.stop(client));
  return pool;
}
