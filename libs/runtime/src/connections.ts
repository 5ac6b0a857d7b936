import type { Config } from './config';

export type Part = 'api' | 'worker';

/** The most connections to PostgreSQL that a process keeps for each purpose. */
export interface Connections {
  tables: number;
  queue: number;
}

/** Together they leave one, for a backup, of the 20 that PgBouncer and small managed databases allow. */
const DEFAULTS: Record<Part, Connections> = {
  // An API only adds jobs, and never waits for that.
  api: { tables: 8, queue: 1 },
  // A worker listens on one connection for each of its four queues.
  worker: { tables: 4, queue: 6 },
};

export function connectionsOf({ databaseConnections, redisUrl }: Config, part: Part): Connections {
  const { tables, queue } = DEFAULTS[part];
  return { tables: databaseConnections ?? tables, queue: redisUrl ? 0 : queue };
}

export function totalConnections(config: Config, parts: Part[]): number {
  return parts
    .map((part) => connectionsOf(config, part))
    .reduce((sum, { tables, queue }) => sum + tables + queue, 0);
}
