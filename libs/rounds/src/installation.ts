import type { Keyring } from '@powergavel/audit';
import { Database, embeddedDatabaseUrl, lockName, migrate, withConnection } from '@powergavel/database';
import { type Config, keysSource, readKeys } from '@powergavel/runtime';
import { recordEvent } from './events';

/** A migrated database, and the keys that belong to it. */
export interface Installation {
  /** Its first sealing key's id. */
  id: string;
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

/** Whether any keys have been used with this database. It is migrated first. */
export async function hasUsedKeys(databaseUrl: string): Promise<boolean> {
  await migrate(databaseUrl);
  const { rows } = await withConnection(databaseUrl, (client) =>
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

export async function openInstallation(config: Config): Promise<Installation> {
  const databaseUrl = databaseUrlOf(config);
  const { keyring } = readKeys(config);
  await migrate(databaseUrl);
  const database = new Database(databaseUrl);
  try {
    await registerKeys(database, keyring, keysSource(config));
  } catch (error) {
    await database.$disconnect();
    throw error;
  }
  return { id: keyring.sealingKeyIds[0], databaseUrl, database, keyring };
}
