import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { folderId } from './files';

export class FolderInUseError extends Error {}

function lockAddress(folder: string): string {
  const name = `powergavel-${folderId(folder)}`;
  if (process.platform === 'linux') return `\0${name}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : path.join(os.tmpdir(), name);
}

/** Where sockets are files, a crash leaves one that nobody answers on. */
async function removeDeadSocket(address: string): Promise<void> {
  if (!address.startsWith('/') || !fs.existsSync(address)) return;
  const probe = net.connect(address);
  await once(probe, 'connect').catch(() => fs.rmSync(address, { force: true }));
  probe.destroy();
}

/**
 * Creates the data folder if need be, and holds it until this process ends or calls the function returned. The lock is
 * a listening socket: the system frees it however the process dies, so none is ever stale.
 */
export async function lockDataFolder(folder: string): Promise<() => void> {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const address = lockAddress(folder);
  await removeDeadSocket(address);
  const lock = net
    .createServer((socket) => socket.destroy())
    .listen(address)
    .unref();
  await once(lock, 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    throw new FolderInUseError(
      `the data folder ${folder} is in use by another powergavel; stop it, or choose another with --data`,
    );
  });
  return () => void lock.close();
}
