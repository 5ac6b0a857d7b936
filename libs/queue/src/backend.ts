import {
  createPostgresBackend,
  DEFAULT_SCHEMA,
  type QueueOptions,
  runMigrations,
  setDefaultBackendFactory,
} from 'bullmq';
import { Redis } from 'ioredis';
import pg from 'pg';
import type { Logger } from '@powergavel/runtime';

export interface BackendSettings {
  databaseUrl: string;
  redisUrl?: string;
  /** Keeps apart installations that share one Redis. */
  installationId: string;
}

type Connection = Pick<QueueOptions, 'connection' | 'prefix'>;

export interface Backend {
  forQueues: Connection;
  forWorkers: Connection;
  /** Resolves once queues and workers can be made. Where it fails, ask again. */
  prepare(): Promise<void>;
  disconnect(): void;
}

/** Longer than the ten seconds for which a worker's command may block in Redis. */
const SILENCE_MS = 15_000;
/** One to listen on for each of a worker's four queues, and the rest for statements. */
const POSTGRES_CONNECTIONS = 7;

async function migrate(pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  // Never reused: it may have been left inside the migration's transaction.
  await runMigrations(client).finally(() => client.release(true));
}

/** One pool for the process. Given settings instead, BullMQ opens a pool for every queue and every worker. */
function postgresBackend(connectionString: string): Backend {
  // BullMQ types its default connection as Redis's, whatever the default factory is.
  setDefaultBackendFactory(createPostgresBackend as Parameters<typeof setDefaultBackendFactory>[0]);
  const pool = new pg.Pool({
    connectionString,
    max: POSTGRES_CONNECTIONS,
    connectionTimeoutMillis: 5_000,
    // Safe here: BullMQ's statements go through `pool.query`, which discards the connection of one that fails.
    query_timeout: SILENCE_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    // BullMQ borrows connections without listening for their errors, and an error unheard ends the process.
    onConnect: (client) => client.on('error', () => undefined).query(`SET search_path = ${DEFAULT_SCHEMA}`),
  });
  pool.setMaxListeners(0).on('error', () => undefined);
  const options = { connection: pool } as unknown as Connection;
  let migrated: Promise<void> | undefined;
  return {
    forQueues: options,
    forWorkers: options,
    prepare: () =>
      (migrated ??= migrate(pool).catch((error) => {
        migrated = undefined;
        throw error;
      })),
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
    prepare: () => Promise.resolve(),
    disconnect: () => [producer, consumer].forEach((client) => client.disconnect()),
  };
}

export function connectBackend(
  { databaseUrl, redisUrl, installationId }: BackendSettings,
  logger: Logger,
): Backend {
  return redisUrl ? redisBackend(redisUrl, installationId, logger) : postgresBackend(databaseUrl);
}
