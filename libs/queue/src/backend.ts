import { createPostgresBackend, type QueueOptions, setDefaultBackendFactory } from 'bullmq';
import { Redis } from 'ioredis';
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
  disconnect(): void;
}

function postgresBackend(connectionString: string): Backend {
  // BullMQ types its default connection as Redis's, whatever the default factory is.
  setDefaultBackendFactory(createPostgresBackend as Parameters<typeof setDefaultBackendFactory>[0]);
  const connection = {
    connectionString,
    migrate: true,
    max: 2,
    connectionTimeoutMillis: 5_000,
    keepAlive: true,
  };
  const options = { connection } as Connection;
  return { forQueues: options, forWorkers: options, disconnect: () => undefined };
}

function redisBackend(url: string, installationId: string, logger: Logger): Backend {
  const retryStrategy = (attempt: number): number => Math.min(attempt * 200, 2_000);
  // Adding a job should fail at once while Redis is down; a worker should wait for it.
  const producer = new Redis(url, { retryStrategy, enableOfflineQueue: false });
  const consumer = new Redis(url, { retryStrategy, maxRetriesPerRequest: null, lazyConnect: true });
  for (const client of [producer, consumer])
    client.on('error', (error) => logger.debug({ error }, 'Redis error'));
  const prefix = `powergavel-${installationId}`;
  return {
    forQueues: { connection: producer, prefix },
    forWorkers: { connection: consumer, prefix },
    disconnect: () => [producer, consumer].forEach((client) => client.disconnect()),
  };
}

export function connectBackend(
  { databaseUrl, redisUrl, installationId }: BackendSettings,
  logger: Logger,
): Backend {
  return redisUrl ? redisBackend(redisUrl, installationId, logger) : postgresBackend(databaseUrl);
}
