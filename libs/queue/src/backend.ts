import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  type QueueOptions,
  type RedisQueueBackend,
} from 'bullmq';
import { Redis } from 'ioredis';
import pg from 'pg';
import { setUpSession } from '@powergavel/database';
import type { Logger } from '@powergavel/runtime';
import { queueSchemaOf, setUpQueueTables } from './postgres-schema';

export interface BackendSettings {
  databaseUrl: string;
  redisUrl?: string;
  /** Keeps apart installations that share one Redis. */
  installationId: string;
  /** The size of the pool, where the queue is on PostgreSQL. */
  connections: number;
}

type Connection = Pick<QueueOptions, 'connection' | 'prefix'>;

export interface Backend {
  forQueues: Connection;
  forWorkers: Connection;
  /** BullMQ types a queue as one on Redis, whatever its factory makes. */
  factory: BackendFactory<RedisQueueBackend>;
  disconnect(): void;
}

/** Longer than the ten seconds for which a worker's command may block in Redis. */
const SILENCE_MS = 15_000;

/** One pool for the process. Given settings instead, BullMQ opens a pool for every queue and every worker. */
async function postgresBackend(connectionString: string, connections: number): Promise<Backend> {
  await setUpQueueTables(connectionString);
  const schema = queueSchemaOf(connectionString);
  const pool = new pg.Pool({
    connectionString,
    max: connections,
    connectionTimeoutMillis: 5_000,
    // Safe here: BullMQ's statements go through `pool.query`, which discards the connection of one that fails.
    query_timeout: SILENCE_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    // BullMQ borrows connections without listening for their errors, and an error unheard ends the process.
    onConnect: (client) =>
      setUpSession(
        client.on('error', () => undefined),
        schema,
      ),
  });
  pool.setMaxListeners(0).on('error', () => undefined);
  const options = { connection: pool } as unknown as Connection;
  const factory: typeof createPostgresBackend = (...args) => {
    const backend = createPostgresBackend(...args);
    // BullMQ has no option for the schema of a pool that it is given, and would check its version in the default one.
    Object.assign(backend.connection, { schema });
    return backend;
  };
  return {
    forQueues: options,
    forWorkers: options,
    factory: factory as unknown as Backend['factory'],
    disconnect: () => void pool.end(),
  };
}

function redisBackend(url: string, installationId: string, logger: Logger): Backend {
  const shared = {
    retryStrategy: (attempt: number): number => Math.min(attempt * 200, 2_000),
    // A server that has frozen or vanished closes no connection.
    socketTimeout: SILENCE_MS,
  };
  // Adding a job should fail at once while Redis is down; a worker should wait for it.
  const producer = new Redis(url, { ...shared, enableOfflineQueue: false, maxRetriesPerRequest: 0 });
  const consumer = new Redis(url, { ...shared, maxRetriesPerRequest: null, lazyConnect: true });
  for (const client of [producer, consumer])
    client.setMaxListeners(0).on('error', (error) => logger.debug({ error }, 'Redis error'));
  const prefix = `powergavel-${installationId}`;
  return {
    forQueues: { connection: producer, prefix },
    forWorkers: { connection: consumer, prefix },
    factory: createRedisBackend,
    disconnect: () => [producer, consumer].forEach((client) => client.disconnect()),
  };
}

/** A queue on PostgreSQL is set up first, and a failure there is thrown. Redis may come up later. */
export async function connectBackend(
  { databaseUrl, redisUrl, installationId, connections }: BackendSettings,
  logger: Logger,
): Promise<Backend> {
  return redisUrl
    ? redisBackend(redisUrl, installationId, logger)
    : postgresBackend(databaseUrl, connections);
}
