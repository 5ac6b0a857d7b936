import type { AuditEvent, EventType } from '@powergavel/contracts';
import type { Transaction } from '@powergavel/database';
import { oweMail } from './notices';

/** An account's name, or null where the server acts by itself. */
export type Actor = string | null;

/** Call it in the transaction that does the thing, so that the thing, its event and its mail exist together. */
export async function recordEvent(
  transaction: Transaction,
  type: EventType,
  {
    actor,
    roundId,
    ...detail
  }: { actor: Actor; roundId?: string } & Record<string, AuditEvent['detail'][string] | null>,
): Promise<void> {
  const [{ id }] = await transaction.event.createManyAndReturn({
    data: { type, actor, roundId, detail },
    select: { id: true },
  });
  await oweMail(transaction, { id, type, detail: detail as AuditEvent['detail'] });
}
