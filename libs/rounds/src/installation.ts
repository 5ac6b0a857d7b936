import type { Keyring } from '@powergavel/audit';
import {
  checkServer,
  Database,
  embeddedDatabaseUrl,
  locateTables,
  lockName,
  migrate,
  withSession,
} from '@powergavel/database';
import {
  type Config,
  connectionsOf,
  keysSource,
  type Part,
  readKeys,
  totalConnections,
} from '@powergavel/runtime';
import { recordEvent } from './events';

/** A migrated database, and the keys that belong to it. */
export interface Installation {
  /** Its first sealing key's id. */
  id: string;
  /** It names the schema. */
  databaseUrl: string;
  database: Database;
  keyring: Keyring;
}

export function databaseUrlOf(config: Config): string {
  const url = config.databaseUrl ?? embeddedDatabaseUrl(config.dataFolder);
  if (!url)
    throw new Error(
      'DATABASE_URL is not set; set it, or use `powergavel serve`, which brings its own database',
    );
  return url;
}

function sealingKeyIdsAtHand(config: Config): string[] {
  try {
    return readKeys(config).keyring.sealingKeyIds;
  } catch {
    // Those who cannot do without the keys say so themselves.
    return [];
  }
}

/** The URL with the schema named in which this installation is, or is to be made. */
export function locateInstallation(config: Config, databaseUrl: string): Promise<string> {
  return locateTables(databaseUrl, sealingKeyIdsAtHand(config));
}

/** Whether any keys have been used with this database. It is migrated first. */
export async function hasUsedKeys(databaseUrl: string): Promise<boolean> {
  await migrate(databaseUrl);
  const { rows } = await withSession(databaseUrl, (client) =>
    client.query('SELECT FROM server_keys LIMIT 1'),
  );
  return rows.length > 0;
}

/** Refuses keys that lack one this database has used, and records those that are new. */
function registerKeys(database: Database, keyring: Keyring, source: string): Promise<void> {
  const held = [
    ...keyring.sealingKeyIds.map((id) => ({ id, publicKey: null })),
    ...keyring.publicKeys.map(({ keyId, publicKey }) => ({ id: keyId, publicKey })),
  ];
  const kindOf = (key: { publicKey: string | null }): string => (key.publicKey ? 'signing' : 'sealing');
  return database.$transaction(async (transaction) => {
    await lockName(transaction, 'server keys');
    const used = await transaction.serverKey.findMany();
    const lacking = used.filter(({ id }) => !held.some((key) => key.id === id));
    if (lacking.length > 0) {
      const names = lacking.map((key) => `${kindOf(key)} key ${key.id}`).join(', ');
      throw new Error(`the keys in ${source} are the wrong keys for this database: they lack ${names}`);
    }
    for (const key of held.filter(({ id }) => !used.some((known) => known.id === id))) {
      await transaction.serverKey.create({ data: key });
      await recordEvent(transaction, 'server-key.added', { actor: null, keyId: key.id, kind: kindOf(key) });
    }
  });
}

/** Migrates and opens a database that has been checked and located. */
export async function openLocated(
  config: Config,
  databaseUrl: string,
  connections?: number,
): Promise<Installation> {
  const { keyring } = readKeys(config);
  await migrate(databaseUrl);
  const database = new Database(databaseUrl, connections);
  try {
    await registerKeys(database, keyring, keysSource(config));
  } catch (error) {
    await database.$disconnect();
    throw error;
  }
  return { id: keyring.sealingKeyIds[0], databaseUrl, database, keyring };
}

export async function openInstallation(config: Config, part: Part): Promise<Installation> {
  const url = databaseUrlOf(config);
  // Missing keys are told at once, and not after the wait for a database.
  readKeys(config);
  await checkServer(url, totalConnections(config, [part]));
  return openLocated(config, await locateInstallation(config, url), connectionsOf(config, part).tables);
}
