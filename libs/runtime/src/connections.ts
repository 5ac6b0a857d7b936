import type { Config } from './config';

export type Part = 'api' | 'worker';

/** The most connections to PostgreSQL that a process keeps for each purpose. */
export interface Connections {
  tables: number;
  queue: number;
  /** One for each thread that answers heavy requests. */
  threads: number;
}

/** Together they leave one, for a backup, of the 20 that PgBouncer and small managed databases allow. */
const DEFAULTS: Record<Part, Connections> = {
  // An API only adds jobs, and never waits for that.
  api: { tables: 6, queue: 1, threads: 4 },
  // A worker listens on one connection for each of its four queues.
  worker: { tables: 3, queue: 5, threads: 0 },
};

export function connectionsOf({ databaseConnections, redisUrl }: Config, part: Part): Connections {
  const { tables, queue, threads } = DEFAULTS[part];
  return { tables: databaseConnections ?? tables, queue: redisUrl ? 0 : queue, threads };
}

export function totalConnections(config: Config, parts: Part[]): number {
  return parts
    .map((part) => connectionsOf(config, part))
    .reduce((sum, { tables, queue, threads }) => sum + tables + queue + threads, 0);
}
