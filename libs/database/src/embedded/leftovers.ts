import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isListening, tryLockFile } from '@powergavel/runtime';
import { HOST } from './access';
import { hasSurelyEnded, isVisible, pidFile, type Postmaster, readPostmaster } from './postmaster';

const STOP_PATIENCE_MS = 30_000;
const DOUBT_PATIENCE_MS = 5_000;

/** The right to run PostgreSQL on a cluster. The server inherits the descriptor, so it holds the lock while it lives. */
export interface ClusterLock {
  descriptor: number;
  /** For the server's arguments, which it records: they then tell which file it has locked. */
  setting: string;
}

async function tryLockCluster(folder: string): Promise<ClusterLock | undefined> {
  const descriptor = await tryLockFile(path.join(folder, 'powergavel.lock'));
  if (descriptor === undefined) return undefined;
  return { descriptor, setting: `powergavel.lock=${fs.fstatSync(descriptor, { bigint: true }).ino}` };
}

function interrupt({ pid }: Postmaster): void {
  try {
    // SIGCONT, since a stopped process would never hear the other.
    for (const signal of ['SIGINT', 'SIGCONT']) process.kill(pid, signal);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

function refusal(folder: string, isCertain: boolean): Error {
  return new Error(
    isCertain
      ? `the database in ${folder} is in use by an earlier PostgreSQL, which does not stop or is in another ` +
          'container. End its processes, or that container, and try again'
      : `the database in ${folder} may be in use by a PostgreSQL in another container, such as that of a powergavel ` +
          '1.0.0. Stop that one, or run this command inside its container. Only if you are sure that none runs, ' +
          `delete ${pidFile(folder)} and try again`,
  );
}

/**
 * Locks a cluster and clears what a crash left in it: a PostgreSQL that still runs, and its pid file. Where it cannot
 * be shown that none runs, it refuses and changes nothing. The caller holds the data folder's lock.
 */
export async function claimCluster(folder: string, name: string, stop: AbortSignal): Promise<ClusterLock> {
  let interrupted = false;
  for (const began = Date.now(); ; await sleep(100, undefined, { signal: stop })) {
    const lock = await tryLockCluster(folder);
    const last = readPostmaster(folder);
    if (lock && (!last || hasSurelyEnded(last, name, lock.setting))) {
      fs.rmSync(pidFile(folder), { force: true });
      return lock;
    }
    if (lock) fs.closeSync(lock.descriptor);
    // A server with no lock is 1.0.0's. Its `serve` is known to be gone only if it ran in this network namespace.
    if (!interrupted && last && isVisible(last, name) && (!lock || (await isListening(HOST, last.port)))) {
      interrupt(last);
      interrupted = true;
    }
    const isCertain = interrupted || !lock;
    if (Date.now() - began > (isCertain ? STOP_PATIENCE_MS : DOUBT_PATIENCE_MS))
      throw refusal(folder, isCertain);
  }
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
