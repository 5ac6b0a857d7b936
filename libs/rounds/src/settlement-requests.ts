import { canonicalJson } from '@powergavel/audit';
import type { SettlementRequest } from '@powergavel/contracts';
import type { Transaction } from '@powergavel/database';
import { type Actor, recordEvent } from './events';

/** Stores a settlement as owed, and returns its id. */
export async function requestSettlement(
  transaction: Transaction,
  roundId: string,
  request: SettlementRequest,
  actor: Actor,
): Promise<string> {
  const { kind, basis } = request;
  const sampling = request.kind === 'simulated' ? { seed: request.seed, paths: request.paths } : { paths: 1 };
  const { id } = await transaction.settlement.create({
    data: { roundId, kind, basis, binding: false, ...sampling, request: canonicalJson(request) },
    select: { id: true },
  });
  await recordEvent(transaction, 'settlement.requested', { actor, roundId, settlementId: id, kind, basis });
  return id;
}
