// The only lock that release 1.0.0 knows: a listening socket, which is not seen from another network namespace.
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { folderId } from './files';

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

/** Returns the function that frees the lock, or undefined where another process has it. */
export async function tryLockSocket(folder: string): Promise<(() => void) | undefined> {
  const address = lockAddress(folder);
  await removeDeadSocket(address);
  const lock = net
    .createServer((socket) => socket.destroy())
    .listen(address)
    .unref();
  try {
    await once(lock, 'listening');
    return () => void lock.close();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}
