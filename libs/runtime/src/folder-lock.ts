import fs from 'node:fs';
import path from 'node:path';
import { tryLockFile } from './file-lock';
import { tryLockSocket } from './socket-lock';

export class FolderInUseError extends Error {
  constructor(folder: string) {
    super(
      `the data folder ${folder} is in use by another powergavel; stop it, or choose another with --data`,
    );
  }
}

const lockFileOf = (folder: string): string => path.join(folder, 'powergavel.lock');

/**
 * Creates the data folder if need be, and holds it until this process ends or calls the function returned. A folder that
 * holds no database may be one that cannot be locked, as a read-only one of keys is.
 */
export async function lockDataFolder(folder: string, { holdsDatabase = true } = {}): Promise<() => void> {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const freeSocket = await tryLockSocket(folder);
  if (!freeSocket) throw new FolderInUseError(folder);
  try {
    const descriptor = await tryLockFile(lockFileOf(folder));
    if (descriptor === undefined) throw new FolderInUseError(folder);
    return () => {
      fs.closeSync(descriptor);
      freeSocket();
    };
  } catch (error) {
    if (!holdsDatabase && !(error instanceof FolderInUseError)) return freeSocket;
    freeSocket();
    throw error;
  }
}

/** Throws if another process holds the folder. It leaves nothing in a folder that was never locked. */
export async function refuseFolderInUse(folder: string): Promise<void> {
  if (fs.existsSync(lockFileOf(folder))) (await lockDataFolder(folder, { holdsDatabase: false }))();
}
