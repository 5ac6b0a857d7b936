import type { EventType, Identity } from '@powergavel/contracts';
import type { Transaction } from '@powergavel/database';
import { Refusal } from '@powergavel/rounds';

const DAY_MS = 24 * 3600 * 1000;

/** For acts that each leave a row and send a mail. The caller holds a lock that makes them take turns. */
export async function requireUnderDailyLimit(
  transaction: Transaction,
  caller: Identity,
  type: EventType,
  limit: number,
  what: string,
): Promise<void> {
  const where = { type, actor: caller.name, at: { gt: new Date(Date.now() - DAY_MS) } };
  if ((await transaction.event.count({ where })) >= limit)
    throw new Refusal('conflict', `The account has reached the limit of ${limit} ${what} in 24 hours.`);
}
