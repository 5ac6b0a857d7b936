import { Injectable } from '@nestjs/common';
import {
  type Account,
  type AccountQuery,
  type Identity,
  type Invitation,
  nameSchema,
  type NewAccount,
  type Page,
} from '@powergavel/contracts';
import { Database, lockName, type Transaction } from '@powergavel/database';
import { hashSecret, newSecret, noSuch, recordEvent, Refusal } from '@powergavel/rounds';
import { Idempotency, type Retry } from '../http/idempotency';
import { readCursor, toPage } from '../http/paging';
import { OLDEST_FIRST, toKey } from './keys.service';
import { accountNamedAlike, accountsContaining, accountsMeantBy, foldCase } from './names';

const INVITATION_LIFE_MS = 7 * 24 * 3600 * 1000;

async function invite(
  transaction: Transaction,
  { id, name, role }: Pick<Identity, 'id' | 'name' | 'role'>,
  actor: string,
): Promise<Invitation> {
  const inviteCode = newSecret('pgi');
  const expiresAt = new Date(Date.now() + INVITATION_LIFE_MS);
  await lockName(transaction, `invitations of ${id}`);
  await transaction.invitation.deleteMany({ where: { accountId: id } });
  await transaction.invitation.create({
    data: { codeHash: hashSecret(inviteCode), accountId: id, expiresAt },
  });
  await recordEvent(transaction, 'invitation.created', { actor, account: name });
  return { id, name, role, inviteCode, expiresAt: expiresAt.toISOString() };
}

@Injectable()
export class AccountsService {
  constructor(
    private readonly database: Database,
    private readonly idempotency: Idempotency,
  ) {}

  create(caller: Identity, account: NewAccount, retry?: Retry): Promise<Invitation> {
    return this.idempotency.once(retry, async (transaction) => {
      // A lock and no index, since earlier releases let in names that differ only in case, and names never change.
      await lockName(transaction, `account named ${foldCase(account.name)}`);
      const taken = await accountNamedAlike(transaction, account.name);
      if (taken !== undefined)
        throw new Refusal('conflict', `An account already has this name, as “${taken}”.`, 'name');
      const created = await transaction.account.create({ data: account });
      await recordEvent(transaction, 'account.created', {
        actor: caller.name,
        account: account.name,
        role: account.role,
      });
      return invite(transaction, created, caller.name);
    });
  }

  inviteAgain(caller: Identity, id: string, retry?: Retry): Promise<Invitation> {
    return this.idempotency.once(retry, async (transaction) => {
      const account = await transaction.account.findUnique({ where: { id } });
      if (!account) throw noSuch('account');
      return invite(transaction, account, caller.name);
    });
  }

  async list({ role, name, search, limit, cursor }: AccountQuery): Promise<Page<Account>> {
    const filters = await Promise.all([
      ...(name === undefined ? [] : [accountsMeantBy(this.database, name)]),
      ...(search === undefined ? [] : [accountsContaining(this.database, search)]),
    ]);
    const rows = await this.database.account.findMany({
      where: {
        role,
        name: { gt: readCursor(nameSchema, cursor) },
        AND: filters.map((names) => ({ name: { in: names } })),
      },
      include: { keys: { orderBy: OLDEST_FIRST } },
      orderBy: { name: 'asc' },
      take: limit + 1,
    });
    return toPage(
      rows,
      limit,
      (row) => row.name,
      (row) => ({
        ...row,
        createdAt: row.createdAt.toISOString(),
        keys: row.keys.map(toKey),
      }),
    );
  }
}
