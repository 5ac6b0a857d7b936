import { lockName, type Transaction } from '@powergavel/database';
import { type Actor, recordEvent } from './events';

/** Issuing and revoking take turns, so that no key is issued by one that is being revoked and outlives it. */
export function lockKeysOf(transaction: Transaction, accountId: string): Promise<void> {
  return lockName(transaction, `keys of ${accountId}`);
}

/** Revokes these keys of an account, and every key that descends from them. */
export async function revokeKeys(
  transaction: Transaction,
  account: { id: string; name: string },
  keyIds: string[],
  actor: Actor,
): Promise<void> {
  await lockKeysOf(transaction, account.id);
  const revoked = await transaction.$queryRaw<{ id: string; name: string | null }[]>`
    WITH RECURSIVE live AS (
      SELECT id, issued_by FROM api_keys WHERE account_id = ${account.id}::uuid AND revoked_at IS NULL
    ), doomed AS (
      SELECT id FROM live WHERE id = ANY(${keyIds}::uuid[])
      UNION SELECT live.id FROM live JOIN doomed ON issued_by = doomed.id
    )
    UPDATE api_keys SET revoked_at = clock_timestamp() WHERE id IN (SELECT id FROM doomed) RETURNING id, name`;
  for (const { id: keyId, name } of revoked) {
    await recordEvent(transaction, 'key.revoked', {
      actor,
      account: account.name,
      keyId,
      ...(name && { keyName: name }),
    });
  }
}
