import { Injectable } from '@nestjs/common';
import type { Identity, IssuedKey } from '@powergavel/contracts';
import { Database, lockName } from '@powergavel/database';
import { hashSecret, newSecret, noSuch, recordEvent, Refusal } from '@powergavel/rounds';
import { Gatekeeper } from '../http/gatekeeper';
import { Idempotency, type Retry } from '../http/idempotency';

@Injectable()
export class KeysService {
  constructor(
    private readonly database: Database,
    private readonly idempotency: Idempotency,
    private readonly gatekeeper: Gatekeeper,
  ) {}

  redeem(inviteCode: string, address: string, retry?: Retry): Promise<IssuedKey> {
    return this.idempotency.once(retry, async (transaction) => {
      const where = { codeHash: hashSecret(inviteCode), expiresAt: { gt: new Date() } };
      const invitation = await transaction.invitation.findFirst({ where, include: { account: true } });
      // Of two requests with one code, only one deletes it.
      if (!invitation || (await transaction.invitation.deleteMany({ where })).count === 0) {
        await this.gatekeeper.countFailedSignIn(address);
        throw new Refusal(
          'unauthorized',
          'The invitation is unknown, used or expired. Ask an operator for a new one.',
          'inviteCode',
        );
      }
      const { id, name, role } = invitation.account;
      const apiKey = newSecret('pgk');
      const key = await transaction.apiKey.create({ data: { accountId: id, keyHash: hashSecret(apiKey) } });
      await recordEvent(transaction, 'key.issued', { actor: name, account: name, keyId: key.id });
      return { apiKey, keyId: key.id, account: { id, name, role } };
    });
  }

  revoke(caller: Identity, id: string): Promise<void> {
    return this.database.$transaction(async (transaction) => {
      await lockName(transaction, 'operator keys');
      const accountId = caller.role === 'operator' ? undefined : caller.id;
      const key = await transaction.apiKey.findFirst({
        where: { id, accountId },
        include: { account: true },
      });
      if (!key) throw noSuch('key');
      if (key.revokedAt) return;
      await transaction.apiKey.update({ where: { id }, data: { revokedAt: new Date() } });
      if (
        (await transaction.apiKey.count({ where: { revokedAt: null, account: { role: 'operator' } } })) === 0
      ) {
        throw new Refusal('conflict', 'This is the last operator key. Make another before revoking it.');
      }
      await recordEvent(transaction, 'key.revoked', {
        actor: caller.name,
        account: key.account.name,
        keyId: id,
      });
    });
  }
}
