import fs from 'node:fs';
import path from 'node:path';

function openLockFile(file: string): number {
  const descriptor = fs.openSync(file, 'a', 0o600);
  // A file that root made would keep the folder's owner out for good.
  const { uid, gid } = fs.statSync(path.dirname(file));
  try {
    if (fs.fstatSync(descriptor).uid !== uid) fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  return descriptor;
}

/**
 * Returns an open descriptor that holds the file's lock, or undefined where another has it. The lock is the file
 * system's, so every container sees it. It lasts until that descriptor, and each copy that a child has inherited, is
 * closed, as the system does however a process ends. The file is never removed: a new one would be another lock.
 */
export async function tryLockFile(file: string): Promise<number | undefined> {
  let descriptor: number | undefined;
  try {
    // Loaded late, so that commands which lock nothing also run where it has no binary.
    const { tryLock } = await import('fs-native-extensions');
    descriptor = openLockFile(file);
    if (tryLock(descriptor)) return descriptor;
    fs.closeSync(descriptor);
    return undefined;
  } catch (error) {
    if (descriptor !== undefined) fs.closeSync(descriptor);
    throw new Error(
      `cannot lock ${file} (${(error as Error).message.split('\n')[0]}); put the data folder where it can be ` +
        'written and locked, such as on a local disk, or set DATABASE_URL',
      { cause: error },
    );
  }
}
