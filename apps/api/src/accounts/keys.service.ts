import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  type Identity,
  type InvitationPreview,
  type IssuedKey,
  type Key,
  LIMITS,
  type NewKey,
  type Page,
  type PageQuery,
} from '@powergavel/contracts';
import { Database, lockName, type Prisma, type Transaction } from '@powergavel/database';
import {
  hashSecret,
  lockKeysOf,
  newSecret,
  noSuch,
  recordEvent,
  Refusal,
  revokeKeys,
} from '@powergavel/rounds';
import { Gatekeeper } from '../http/gatekeeper';
import { Idempotency, type Retry } from '../http/idempotency';
import { readCursor, toPage } from '../http/paging';
import { requireUnderDailyLimit } from './daily-limit';

type KeyRow = Prisma.ApiKeyGetPayload<object>;

export const OLDEST_FIRST = [
  { createdAt: 'asc' },
  { id: 'asc' },
] satisfies Prisma.ApiKeyOrderByWithRelationInput[];

export function toKey({ id, name, issuedBy, rootKeyId, createdAt, revokedAt }: KeyRow): Key {
  return {
    id,
    name,
    issuedBy,
    rootKeyId: rootKeyId ?? id,
    createdAt: createdAt.toISOString(),
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}

async function issue(
  transaction: Transaction,
  { id, name, role }: IssuedKey['account'],
  further?: { name: string; issuedBy: string; rootKeyId: string },
): Promise<IssuedKey> {
  const apiKey = newSecret('pgk');
  const key = await transaction.apiKey.create({
    data: { accountId: id, keyHash: hashSecret(apiKey), ...further },
  });
  await recordEvent(transaction, 'key.issued', {
    actor: name,
    account: name,
    keyId: key.id,
    ...(further && { keyName: further.name, issuedBy: further.issuedBy }),
  });
  return { apiKey, keyId: key.id, account: { id, name, role } };
}

const liveInvitation = (inviteCode: string): Prisma.InvitationWhereInput => ({
  codeHash: hashSecret(inviteCode),
  expiresAt: { gt: new Date() },
});

@Injectable()
export class KeysService {
  constructor(
    private readonly database: Database,
    private readonly idempotency: Idempotency,
    private readonly gatekeeper: Gatekeeper,
  ) {}

  async preview(inviteCode: string, address: string): Promise<InvitationPreview> {
    const invitation = await this.database.invitation.findFirst({
      where: liveInvitation(inviteCode),
      include: { account: true },
    });
    if (!invitation) return this.refuseInvitation(address);
    const { id, name, role } = invitation.account;
    return { id, name, role, expiresAt: invitation.expiresAt.toISOString() };
  }

  redeem(inviteCode: string, address: string, retry?: Retry): Promise<IssuedKey> {
    return this.idempotency.once(retry, async (transaction) => {
      const where = liveInvitation(inviteCode);
      const invitation = await transaction.invitation.findFirst({ where, include: { account: true } });
      // Of two requests with one code, only one deletes it.
      if (!invitation || (await transaction.invitation.deleteMany({ where })).count === 0)
        return this.refuseInvitation(address);
      return issue(transaction, invitation.account);
    });
  }

  issueFurther(caller: Identity, { name }: NewKey, retry?: Retry): Promise<IssuedKey> {
    const { keyId, rootKeyId } = caller;
    return this.idempotency.once(retry, async (transaction) => {
      await lockKeysOf(transaction, caller.id);
      const live = await transaction.apiKey.findMany({
        where: { accountId: caller.id, revokedAt: null },
        select: { id: true },
      });
      if (!live.some(({ id }) => id === keyId))
        throw new Refusal('unauthorized', 'The API key has been revoked.');
      if (live.length >= LIMITS.keysPerAccount)
        throw new Refusal(
          'conflict',
          `The account has reached the limit of ${LIMITS.keysPerAccount} keys. Revoke one first.`,
        );
      await requireUnderDailyLimit(transaction, caller, 'key.issued', LIMITS.newKeysPerDay, 'new keys');
      return issue(transaction, caller, { name, issuedBy: keyId, rootKeyId });
    });
  }

  /** All of the account's, so that a firm sees a key that it did not ask for. */
  async list(caller: Identity, { limit, cursor }: PageQuery): Promise<Page<Key>> {
    const after = readCursor(z.guid(), cursor);
    const rows = await this.database.apiKey.findMany({
      where: { accountId: caller.id },
      orderBy: OLDEST_FIRST,
      take: limit + 1,
      ...(after && { cursor: { id: after }, skip: 1 }),
    });
    return toPage(rows, limit, ({ id }) => id, toKey);
  }

  revoke(caller: Identity, id: string): Promise<void> {
    return this.database.$transaction(async (transaction) => {
      const byOperator = caller.role === 'operator';
      if (byOperator) await lockName(transaction, 'operator keys');
      const key = await transaction.apiKey.findFirst({
        where: { id, accountId: byOperator ? undefined : caller.id },
        include: { account: true },
      });
      if (!key) throw noSuch('key');
      await revokeKeys(transaction, key.account, [id], caller.name);
      if (
        byOperator &&
        (await transaction.apiKey.count({ where: { revokedAt: null, account: { role: 'operator' } } })) === 0
      ) {
        throw new Refusal(
          'conflict',
          'This is the last operator key, or issued all the others. Make another from an invitation before revoking it.',
        );
      }
    });
  }

  private async refuseInvitation(address: string): Promise<never> {
    await this.gatekeeper.countFailedSignIn(address);
    throw new Refusal(
      'unauthorized',
      'The invitation is unknown, used or expired. Ask an operator for a new one.',
      'inviteCode',
    );
  }
}
