// What the files of a cluster say about the last PostgreSQL that ran on it, and what can be proved from them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** A PostgreSQL that lives has filled in its pid file long before this. */
const WRITING_MS = 4_000;
/** The digits of a cluster's name that hold its data folder's inode. The device's number may change with a mount. */
const INODE_DIGITS = 16;

export interface Postmaster {
  pid: number;
  port: number;
  /** The id of its System V shared memory. */
  memoryId?: string;
  /** Empty until it has written all the rest, its arguments included. */
  status: string;
  arguments: string;
  /** When the pid file was last touched, as a live server does every hour. */
  touchedAt: number;
}

export const pidFile = (clusterFolder: string): string => path.join(clusterFolder, 'postmaster.pid');

function textOf(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** Undefined where there is no pid file: the last server ended properly. */
export function readPostmaster(clusterFolder: string): Postmaster | undefined {
  try {
    const lines = fs.readFileSync(pidFile(clusterFolder), 'utf8').split('\n');
    const [pid, , , port, , , memory = '', status = ''] = lines.map((line) => line.trim());
    return {
      pid: Number(pid),
      port: Number(port),
      memoryId: memory.split(/\s+/)[1],
      status,
      arguments: textOf(path.join(clusterFolder, 'postmaster.opts')),
      touchedAt: fs.statSync(pidFile(clusterFolder)).mtimeMs,
    };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Whether its process can be seen from here. The id alone may since have gone to another program. */
export function isVisible({ pid }: Postmaster, clusterName: string): boolean {
  if (!(pid > 0)) return false;
  const commandLine =
    process.platform === 'linux'
      ? textOf(`/proc/${pid}/cmdline`)
      : (spawnSync('ps', ['-ww', '-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }).stdout ?? '');
  return commandLine.includes(clusterName);
}

/** The shared memory of a server that was killed stays behind, with no process attached. */
function leftItsMemory({ pid, memoryId }: Postmaster): boolean {
  return textOf('/proc/sysvipc/shm')
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .some(
      ([, itsId, , , creator, , attached]) =>
        itsId === memoryId && creator === String(pid) && attached === '0',
    );
}

function ranBeforeBoot({ touchedAt }: Postmaster): boolean {
  return touchedAt < 1000 * Number(/^btime (\d+)/m.exec(textOf('/proc/stat'))?.[1]);
}

function ranOnAnotherFolder(postmaster: Postmaster, clusterName: string): boolean {
  const itsName = /cluster_name=(powergavel-\w+)/.exec(postmaster.arguments)?.[1];
  return itsName !== undefined && itsName.slice(-INODE_DIGITS) !== clusterName.slice(-INODE_DIGITS);
}

/**
 * Whether it is certain that the server has ended, given that the cluster's lock is free. That it cannot be seen proves
 * nothing on Linux, where it may be in another container. `lockSetting` is among the arguments of a server that was
 * given the lock; release 1.0.0 gave none.
 */
export function hasSurelyEnded(postmaster: Postmaster, clusterName: string, lockSetting: string): boolean {
  if (isVisible(postmaster, clusterName)) return false;
  if (process.platform !== 'linux') return true;
  // A negative id is that of a repair in single-user mode, which writes no status.
  if (postmaster.pid < 0) return ranBeforeBoot(postmaster);
  if (!postmaster.status) return Math.abs(Date.now() - postmaster.touchedAt) > WRITING_MS;
  return (
    postmaster.arguments.includes(`"${lockSetting}"`) ||
    ranOnAnotherFolder(postmaster, clusterName) ||
    leftItsMemory(postmaster) ||
    ranBeforeBoot(postmaster)
  );
}
