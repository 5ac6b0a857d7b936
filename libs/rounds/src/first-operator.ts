import { type Database, lockName, type Transaction } from '@powergavel/database';
import { recordEvent } from './events';
import { hashSecret, newSecret } from './secrets';

const NAME = 'operator';

async function revokeConfiguredKeys(transaction: Transaction): Promise<void> {
  const revoked = await transaction.apiKey.updateManyAndReturn({
    where: { configured: true, revokedAt: null },
    data: { revokedAt: new Date() },
  });
  for (const { id } of revoked)
    await recordEvent(transaction, 'key.revoked', { actor: null, account: NAME, keyId: id });
}

/**
 * Makes the first operator. A configured key that is new replaces the one configured before, which is also the way back
 * in after a lost key. Returns a key only where it made one up, to be shown this once.
 */
export function ensureFirstOperator(database: Database, configuredKey?: string): Promise<string | undefined> {
  return database.$transaction(async (transaction) => {
    await lockName(transaction, 'operator keys');
    let account = await transaction.account.findUnique({ where: { name: NAME } });
    if (account && !configuredKey) return undefined;
    if (!account) {
      account = await transaction.account.create({ data: { name: NAME, role: 'operator' } });
      await recordEvent(transaction, 'account.created', { actor: null, account: NAME, role: 'operator' });
    }
    const key = configuredKey ?? newSecret('pgk');
    const keyHash = hashSecret(key);
    if (await transaction.apiKey.findUnique({ where: { keyHash } })) return undefined;
    await revokeConfiguredKeys(transaction);
    const { id } = await transaction.apiKey.create({
      data: { accountId: account.id, keyHash, configured: configuredKey !== undefined },
    });
    await recordEvent(transaction, 'key.issued', { actor: null, account: NAME, keyId: id });
    return configuredKey ? undefined : key;
  });
}
