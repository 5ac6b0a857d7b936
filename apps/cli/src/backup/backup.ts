import { once } from 'node:events';
import fs from 'node:fs';
import { dumpDatabase, embeddedDatabaseUrl } from '@powergavel/database';
import { locateInstallation } from '@powergavel/rounds';
import { readConfig } from '@powergavel/runtime';
import { withDatabase } from '../server/maintenance';
import { interruptibly } from './interruption';
import { matchingKeys } from './matching-keys';

type Write<T> = (output: NodeJS.WritableStream) => Promise<T>;

/** Readable by its owner alone, and under its name only once it is whole and on disk. */
async function toNewFile<T>(file: string, write: Write<T>): Promise<T> {
  if (fs.existsSync(file)) throw new Error(`${file} exists already; a backup never replaces a file`);
  const draft = `${file}.${process.pid}.partial`;
  const output = fs.createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
  await once(output, 'open').catch((error: Error) => {
    throw new Error(`cannot write ${file}: ${error.message.split(',')[0]}`);
  });
  try {
    const result = await write(output);
    fs.renameSync(draft, file);
    return result;
  } finally {
    output.destroy();
    fs.rmSync(draft, { force: true });
  }
}

function toStandardOutput<T>(write: Write<T>): Promise<T> {
  if (process.stdout.isTTY) throw new Error('a backup is not for a terminal; redirect it, or name a file');
  // A reader that leaves early is no fault for other commands, but here it means half a backup.
  process.stdout.removeAllListeners('error');
  return write(process.stdout);
}

export async function backUp(file: string, withKeys: boolean): Promise<void> {
  const config = readConfig();
  if (!config.databaseUrl && !embeddedDatabaseUrl(config.dataFolder))
    throw new Error(
      `there is no database in ${config.dataFolder}; name its folder with --data, or set DATABASE_URL`,
    );
  const keysFor = (usedIds: string[]): unknown => (withKeys ? matchingKeys(config, usedIds) : null);
  const { createdAt } = await interruptibly((signal) => {
    const write: Write<{ createdAt: string }> = (output) =>
      withDatabase(
        config,
        async (url) => dumpDatabase(await locateInstallation(config, url), output, { keysFor, signal }),
        signal,
      );
    return file === '-' ? toStandardOutput(write) : toNewFile(file, write);
  });
  console.error(`Backed up the database as of ${createdAt}${file === '-' ? '' : ` to ${file}`}.`);
  console.error(
    withKeys
      ? 'The backup holds the keys: whoever reads it can open sealed bids and sign as this server.'
      : 'The backup holds no keys, and is of no use without them.',
  );
}
