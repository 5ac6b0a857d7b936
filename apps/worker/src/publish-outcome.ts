import { hash } from 'node:crypto';
import { canonicalJson } from '@powergavel/audit';
import { ENGINE_VERSION } from '@powergavel/compute';
import {
  type Clearing,
  isOverBudget,
  type Outcome,
  type SettlementRequest,
  type SignedClose,
  type SignedOutcome,
} from '@powergavel/contracts';
import {
  type Installation,
  listedTermsOf,
  lockRound,
  recordEvent,
  requestSettlement,
  storeVoidOutcome,
} from '@powergavel/rounds';

/** What the list of rounds shows each bidder. */
function winningsOf(
  { awards, plan }: Outcome,
  periods: number,
): { bidder: string; payment: string; units: number; energy: number }[] {
  const rows = new Map(
    awards.map(({ bidder, payment }) => [bidder, { bidder, payment, units: 0, energy: 0 }]),
  );
  for (const { bidder, energyPerPeriod } of plan) {
    const row = rows.get(bidder)!;
    row.units++;
    row.energy += energyPerPeriod * periods;
  }
  return [...rows.values()];
}

/**
 * Writes the outcome, its awards and the first settlement's request in one transaction. Returns that settlement's id,
 * or undefined where the round is void, or is no longer clearing, as when another worker came first.
 */
export function publishOutcome(
  { database, keyring }: Installation,
  roundId: string,
  { outcome, plans }: Clearing,
  firstSettlement: SettlementRequest,
): Promise<string | undefined> {
  const documents = { document: canonicalJson(outcome), plans: canonicalJson(plans) };
  return database.$transaction(async (transaction) => {
    const { status, termsHash, periods, now } = await lockRound(transaction, roundId);
    if (status !== 'clearing') return undefined;
    const close: SignedClose = JSON.parse(
      (await transaction.close.findUniqueOrThrow({ where: { roundId } })).signed,
    );
    const { budget } = listedTermsOf(await transaction.round.findUniqueOrThrow({ where: { id: roundId } }));
    const isVoid = isOverBudget(outcome.awards, budget);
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
      ...(isVoid && { void: true }),
    });
    await transaction.clearingPiece.deleteMany({ where: { roundId } });
    if (isVoid) {
      await storeVoidOutcome(transaction, keyring, roundId, { ...documents, signed: canonicalJson(signed) });
      await transaction.round.update({ where: { id: roundId }, data: { status: 'void' } });
      // Not even the outcome's hash: it would confirm a guess at the bids.
      await recordEvent(transaction, 'round.voided', { actor: null, roundId });
      return undefined;
    }
    const { expectedCost, optimal, gap } = outcome;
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
      data: winningsOf(outcome, periods).map((row) => ({ roundId, ...row })),
    });
    await transaction.round.update({ where: { id: roundId }, data: { status: 'cleared', clearedAt: now } });
    await recordEvent(transaction, 'round.cleared', {
      actor: null,
      roundId,
      outcomeHash: signed.statement.outcomeHash,
    });
    return requestSettlement(transaction, roundId, firstSettlement, null);
  });
}
