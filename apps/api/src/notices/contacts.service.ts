import { Injectable } from '@nestjs/common';
import { type Contact, type Identity, LIMITS } from '@powergavel/contracts';
import { Database, lockName } from '@powergavel/database';
import { recordEvent } from '@powergavel/rounds';
import { readMailConfig } from '@powergavel/runtime';
import { requireUnderDailyLimit } from '../accounts/daily-limit';

@Injectable()
export class ContactsService {
  private readonly serverSendsMail = readMailConfig() !== undefined;

  constructor(private readonly database: Database) {}

  async get({ id: accountId }: Identity): Promise<Contact> {
    const contact = await this.database.contact.findUnique({ where: { accountId } });
    return { email: contact?.email ?? null, serverSendsMail: this.serverSendsMail };
  }

  /** Null takes the address away. */
  async set(caller: Identity, email: string | null): Promise<Contact> {
    const where = { accountId: caller.id };
    await this.database.$transaction(async (transaction) => {
      await lockName(transaction, `contact of ${caller.id}`);
      if (((await transaction.contact.findUnique({ where }))?.email ?? null) === email) return;
      if (email !== null)
        await requireUnderDailyLimit(
          transaction,
          caller,
          'email.changed',
          LIMITS.addressChangesPerDay,
          'changes of address',
        );
      // Before the change, so that the old address hears of it: a stolen key cannot silence the mail unseen.
      await recordEvent(transaction, 'email.changed', {
        actor: caller.name,
        account: caller.name,
        keyId: caller.keyId,
      });
      if (email === null) await transaction.contact.delete({ where });
      else await transaction.contact.upsert({ where, create: { ...where, email }, update: { email } });
    });
    return { email, serverSendsMail: this.serverSendsMail };
  }
}
