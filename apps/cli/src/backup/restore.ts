import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type KeyFile, parseKeyFile } from '@powergavel/audit';
import {
  type BackupHeader,
  checkBackup,
  checkServer,
  locateTables,
  migrationsOf,
  restoreDatabase,
} from '@powergavel/database';
import { type Config, hasKeys, keysSource, readConfig, writeKeys } from '@powergavel/runtime';
import { withDatabase } from '../server/maintenance';
import { interruptibly } from './interruption';
import { matchingKeys } from './matching-keys';

/** A backup is read twice, first to check it, so one that comes down a pipe is put in a file for the while. */
async function asRegularFile(
  source: string,
  signal: AbortSignal,
  use: (file: string) => Promise<void>,
): Promise<void> {
  if (source !== '-') {
    const found = fs.statSync(source, { throwIfNoEntry: false });
    if (!found || found.isDirectory()) throw new Error(`there is no file ${source}`);
    if (found.isFile()) return use(source);
  }
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'powergavel-restore-'));
  const copy = path.join(folder, 'backup');
  try {
    await pipeline(source === '-' ? process.stdin : fs.createReadStream(source), fs.createWriteStream(copy), {
      signal,
    });
    await use(copy);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Keys that are in place are never replaced: they may be the only copy, or have been rotated since the backup. */
function keysToWrite(config: Config, { keys, keyIds }: BackupHeader): KeyFile | undefined {
  if (!hasKeys(config)) return keys === null ? undefined : parseKeyFile(JSON.stringify(keys));
  matchingKeys(config, keyIds);
  return undefined;
}

/** All that can be refused without a database. */
async function examine(config: Config, file: string): Promise<{ createdAt: string; keys?: KeyFile }> {
  try {
    const header = await checkBackup(file);
    migrationsOf(header);
    return { createdAt: header.createdAt, keys: keysToWrite(config, header) };
  } catch (error) {
    throw new Error(`${(error as Error).message}. Nothing was changed.`, { cause: error });
  }
}

async function restoreFile(config: Config, file: string, signal: AbortSignal): Promise<void> {
  const { createdAt, keys } = await examine(config, file);
  signal.throwIfAborted();
  const beforeCommit = (): void => keys && writeKeys(config, keys);
  const { leftOut, applied } = await withDatabase(
    config,
    async (url) => {
      // One connection holds the restore's transaction, and one migrates.
      await checkServer(url, 2);
      return restoreDatabase(await locateTables(url), file, { beforeCommit, signal });
    },
    signal,
  );
  console.log(`Restored the database as of ${createdAt}.`);
  for (const name of leftOut)
    console.log(`Left out table ${JSON.stringify(name)}, which is not powergavel's.`);
  for (const name of applied) console.log(`Applied ${name}`);
  if (keys) console.log(`Wrote the keys to ${config.keysFile}.`);
  else if (hasKeys(config))
    console.log(`The keys in ${keysSource(config)} fit it, and were left as they are.`);
  else console.log(`The backup holds no keys: put them in ${config.keysFile} before the server starts.`);
}

export function restore(source: string): Promise<void> {
  const config = readConfig();
  return interruptibly((signal) =>
    asRegularFile(source, signal, (file) => restoreFile(config, file, signal)),
  );
}
