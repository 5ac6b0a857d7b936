import type { AuditEvent, EventType } from '@powergavel/contracts';
import type { Transaction } from '@powergavel/database';

/** An account's name, or null where the server acts by itself. */
export type Actor = string | null;

/** Call it in the transaction that does the thing, so that neither exists without the other. */
export async function recordEvent(
  transaction: Transaction,
  type: EventType,
  {
    actor,
    roundId,
    ...detail
  }: { actor: Actor; roundId?: string } & Record<string, AuditEvent['detail'][string] | null>,
): Promise<void> {
  await transaction.event.createMany({ data: { type, actor, roundId, detail } });
}
