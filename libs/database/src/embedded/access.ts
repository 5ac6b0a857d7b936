import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isListening } from '@powergavel/runtime';
import { readPostmaster } from './postmaster';

export const HOST = '127.0.0.1';
const START_PATIENCE_MS = 20_000;
/** A database that has crashed still says that it is ready, until it is started again. */
const RESTART_PATIENCE_MS = 2_000;

export interface Access {
  password: string;
  port: number;
}

export const accessFile = (dataFolder: string): string => path.join(dataFolder, 'postgres.json');
export const clusterFolder = (dataFolder: string): string => path.join(dataFolder, 'postgres');

export function readAccess(dataFolder: string): Access | undefined {
  return fs.existsSync(accessFile(dataFolder))
    ? JSON.parse(fs.readFileSync(accessFile(dataFolder), 'utf8'))
    : undefined;
}

export const urlOf = ({ password, port }: Access): string =>
  `postgresql://powergavel:${password}@${HOST}:${port}/postgres`;

/** Where the embedded database of this data folder listens while it runs; undefined if it never has. */
export function embeddedDatabaseUrl(dataFolder: string): string | undefined {
  const access = readAccess(dataFolder);
  return access && urlOf(access);
}

/** The database of a data folder that another process holds, which may still be starting it. */
export async function runningDatabaseUrl(dataFolder: string): Promise<string> {
  for (const began = Date.now(); ; await sleep(200)) {
    const isReady = readPostmaster(clusterFolder(dataFolder))?.status === 'ready';
    const access = readAccess(dataFolder);
    if (access && (await isListening(HOST, access.port))) return urlOf(access);
    if (Date.now() - began > (isReady ? RESTART_PATIENCE_MS : START_PATIENCE_MS)) {
      throw new Error(
        `the data folder ${dataFolder} is in use by another powergavel, whose database cannot be reached from here. ` +
          'If that runs in another container, run this command inside it (with `docker exec`, say); or stop it first',
      );
    }
  }
}
