import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const STOP_PATIENCE_MS = 30_000;

function commandLine(pid: number): string {
  if (process.platform !== 'linux') {
    return spawnSync('ps', ['-ww', '-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }).stdout ?? '';
  }
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return '';
  }
}

/**
 * Clears what a crash left in a cluster's folder: a PostgreSQL that still runs, and its lock file. The recorded process
 * id may since have gone to another program, so it is signalled only if its command line holds `clusterName`.
 */
export async function clearLeftovers(clusterFolder: string, clusterName: string): Promise<void> {
  const lockFile = path.join(clusterFolder, 'postmaster.pid');
  if (!fs.existsSync(lockFile)) return;
  const pid = Number.parseInt(fs.readFileSync(lockFile, 'utf8'), 10);
  const isRunning = (): boolean => pid > 0 && commandLine(pid).includes(clusterName);
  try {
    // SIGCONT, since a stopped process would never hear the other.
    if (isRunning()) for (const signal of ['SIGINT', 'SIGCONT']) process.kill(pid, signal);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
  for (const deadline = Date.now() + STOP_PATIENCE_MS; isRunning(); await sleep(100)) {
    if (Date.now() > deadline) throw new Error(`an earlier PostgreSQL (process ${pid}) does not stop`);
  }
  fs.rmSync(lockFile, { force: true });
}

/** Removes the half-made clusters of first starts that were killed. Their `initdb` may still be writing. */
export function removeDrafts(prefix: string): void {
  const folder = path.dirname(prefix);
  for (const entry of fs.readdirSync(folder).map((name) => path.join(folder, name))) {
    try {
      if (entry.startsWith(prefix)) fs.rmSync(entry, { recursive: true, force: true });
    } catch {
      // It is only litter, and no reason not to start.
    }
  }
}
