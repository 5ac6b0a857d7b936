import { hash } from 'node:crypto';
import { canonicalJson } from '@powergavel/audit';
import { ENGINE_VERSION } from '@powergavel/compute';
import type { Clearing, SettlementRequest, SignedClose, SignedOutcome } from '@powergavel/contracts';
import { type Installation, lockRound, recordEvent, requestSettlement } from '@powergavel/rounds';

/**
 * Writes the outcome, its awards and the first settlement's request in one transaction. Returns that settlement's id,
 * or undefined where the round is no longer clearing, as when another worker came first.
 */
export function publishOutcome(
  { database, keyring }: Installation,
  roundId: string,
  { outcome, plans }: Clearing,
  firstSettlement: SettlementRequest,
): Promise<string | undefined> {
  const documents = { document: canonicalJson(outcome), plans: canonicalJson(plans) };
  return database.$transaction(async (transaction) => {
    const { status, termsHash, now } = await lockRound(transaction, roundId);
    if (status !== 'clearing') return undefined;
    const close: SignedClose = JSON.parse(
      (await transaction.close.findUniqueOrThrow({ where: { roundId } })).signed,
    );
    const signed: SignedOutcome = keyring.sign({
      type: 'powergavel.outcome',
      version: 1,
      roundId,
      termsHash,
      root: close.statement.root,
      engine: ENGINE_VERSION,
      outcomeHash: hash('sha256', documents.document),
      plansHash: hash('sha256', documents.plans),
      clearedAt: now.toISOString(),
    });
    const { expectedCost, optimal, gap, awards } = outcome;
    await transaction.outcome.createMany({
      data: {
        roundId,
        expectedCost: String(expectedCost),
        optimal,
        gap,
        ...documents,
        signed: canonicalJson(signed),
      },
    });
    await transaction.award.createMany({
      data: awards.map(({ bidder, payment }) => ({ roundId, bidder, payment })),
    });
    await transaction.round.update({ where: { id: roundId }, data: { status: 'cleared', clearedAt: now } });
    await transaction.clearingPiece.deleteMany({ where: { roundId } });
    await recordEvent(transaction, 'round.cleared', {
      actor: null,
      roundId,
      outcomeHash: signed.statement.outcomeHash,
    });
    return requestSettlement(transaction, roundId, firstSettlement, null);
  });
}
