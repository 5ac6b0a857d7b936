import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { REPO_ROOT } from './shared-files';

export const CLI = path.join(REPO_ROOT, 'dist', 'cli.js');

/** The environment without the settings that would point a test at somebody's real installation. */
export function cleanEnv(overrides: Record<string, string | undefined> = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(POWERGAVEL_|DATABASE_URL|REDIS_URL)/.test(name),
  );
  return { ...Object.fromEntries(inherited), ...overrides };
}

/** Runs the built command to its end. */
export function runCli(args: string[], env: Record<string, string | undefined> = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    const options = { env: cleanEnv(env), maxBuffer: 1 << 29, timeout: 300_000 };
    execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    );
  });
}

/** A new folder that others may enter: run as root, PostgreSQL belongs to another user. */
export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'powergavel-test-'));
  fs.chmodSync(folder, 0o755);
  return folder;
}
