import os from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { parseInput } from '@powergavel/contracts';

const whole = (min: number, max: number): z.ZodType<number> =>
  z.coerce.number('must be a whole number').int().min(min).max(max);

const address = (scheme: RegExp, example: string): z.ZodType<string> =>
  z.string().regex(scheme, `must be a URL such as ${example}`);

/** Every setting of the server. docs/deployment.md describes them. */
const environmentSchema = z.object({
  DATABASE_URL: address(/^postgres(ql)?:\/\//, 'postgresql://user:password@host:5432/powergavel').optional(),
  REDIS_URL: address(/^rediss?:\/\//, 'redis://host:6379').optional(),
  POWERGAVEL_DATA: z.string().default('.powergavel'),
  POWERGAVEL_HOST: z.string().default('127.0.0.1'),
  POWERGAVEL_PORT: whole(0, 65_535).default(3000),
  POWERGAVEL_WORKER_PORT: whole(1, 65_535).optional(),
  POWERGAVEL_KEYS: z.string().optional(),
  POWERGAVEL_KEYS_FILE: z.string().optional(),
  POWERGAVEL_OPERATOR_KEY: z
    .string()
    .regex(
      /^[!-~]{32,500}$/,
      'must be 32 characters or more (at most 500), of printable ASCII with no spaces',
    )
    .optional(),
  POWERGAVEL_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  POWERGAVEL_THREADS: whole(1, 256).default(os.availableParallelism()),
  POWERGAVEL_JOB_LOCK_SECONDS: whole(1, 600).default(15),
  POWERGAVEL_HANG_SECONDS: whole(2, 86_400).default(20),
  POWERGAVEL_DATABASE_CONNECTIONS: whole(2, 1000).optional(),
  POWERGAVEL_RATE_LIMIT: whole(1, 1e9).default(60_000),
  POWERGAVEL_SIGN_IN_LIMIT: whole(1, 1e9).default(30),
  POWERGAVEL_TRUST_PROXY: z.string().optional(),
});

export interface Config {
  databaseUrl?: string;
  redisUrl?: string;
  dataFolder: string;
  host: string;
  port: number;
  workerPort?: number;
  /** The keys themselves, where a deployment passes them in place of a file. */
  keys?: string;
  keysFile: string;
  /** Whether the deployment supplies the keys, so that `serve` must not make them. */
  keysSupplied: boolean;
  operatorKey?: string;
  logLevel: string;
  threads: number;
  jobLockMs: number;
  /** How long a process or a thread may show no sign of life. */
  hangMs: number;
  databaseConnections?: number;
  requestsPerMinute: number;
  failedSignInsPerMinute: number;
  trustProxy?: string;
}

export function readConfig(environment: NodeJS.ProcessEnv = process.env): Config {
  // Compose passes an unset variable on as an empty one.
  const env = parseInput(
    environmentSchema,
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  const dataFolder = path.resolve(env.POWERGAVEL_DATA);
  return {
    databaseUrl: env.DATABASE_URL,
    redisUrl: env.REDIS_URL,
    dataFolder,
    host: env.POWERGAVEL_HOST,
    port: env.POWERGAVEL_PORT,
    workerPort: env.POWERGAVEL_WORKER_PORT,
    keys: env.POWERGAVEL_KEYS,
    keysFile: path.resolve(env.POWERGAVEL_KEYS_FILE ?? path.join(dataFolder, 'keys.json')),
    keysSupplied: Boolean(env.POWERGAVEL_KEYS ?? env.POWERGAVEL_KEYS_FILE),
    operatorKey: env.POWERGAVEL_OPERATOR_KEY,
    logLevel: env.POWERGAVEL_LOG_LEVEL,
    threads: env.POWERGAVEL_THREADS,
    jobLockMs: env.POWERGAVEL_JOB_LOCK_SECONDS * 1000,
    hangMs: env.POWERGAVEL_HANG_SECONDS * 1000,
    databaseConnections: env.POWERGAVEL_DATABASE_CONNECTIONS,
    requestsPerMinute: env.POWERGAVEL_RATE_LIMIT,
    failedSignInsPerMinute: env.POWERGAVEL_SIGN_IN_LIMIT,
    trustProxy: env.POWERGAVEL_TRUST_PROXY,
  };
}
