import { type Database, lockName } from '@powergavel/database';
import { revokeKeys } from './api-keys';
import { recordEvent } from './events';
import { hashSecret, newSecret } from './secrets';

const NAME = 'operator';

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
    const replaced = await transaction.apiKey.findMany({ where: { configured: true }, select: { id: true } });
    await revokeKeys(
      transaction,
      account,
      replaced.map(({ id }) => id),
      null,
    );
    const { id } = await transaction.apiKey.create({
      data: { accountId: account.id, keyHash, configured: configuredKey !== undefined },
    });
    await recordEvent(transaction, 'key.issued', { actor: null, account: NAME, keyId: id });
    return configuredKey ? undefined : key;
  });
}
