import { spawnSync } from 'node:child_process';
import { Platform, startRedis } from '@powergavel/testing';

export type Backend = 'PostgreSQL' | 'Redis';

export function isInstalled(program: string): boolean {
  return spawnSync(program, ['--version']).status === 0;
}

/** Runs `work` on a new `powergavel serve`, which is then removed. */
export async function withPlatform<T>(
  backend: Backend,
  env: Record<string, string>,
  work: (platform: Platform) => Promise<T>,
): Promise<T> {
  const redis = backend === 'Redis' ? await startRedis() : undefined;
  const platform = new Platform({ ...env, REDIS_URL: redis?.url });
  try {
    return await work(await platform.start());
  } finally {
    await platform.remove();
    await redis?.process.stop();
  }
}
