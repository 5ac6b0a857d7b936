import { hash } from 'node:crypto';
import { canonicalJson } from '@powergavel/audit';
import { ENGINE_VERSION } from '@powergavel/compute';
import type { SignedOutcome, SignedSettlement } from '@powergavel/contracts';
import { databaseTime, type Transaction } from '@powergavel/database';
import { recordEvent } from '@powergavel/rounds';
import { safeMessage } from '@powergavel/runtime';
import { isInterruption, type WorkerContext } from './context';

interface Owed {
  id: string;
  roundId: string;
  request: string;
}

/** False where another delivery of the job has ended the settlement first. */
async function end(
  transaction: Transaction,
  { id, roundId }: Owed,
  status: 'settled' | 'failed',
  failure?: string,
): Promise<boolean> {
  const { count } = await transaction.settlement.updateMany({
    where: { id, status: 'queued' },
    data: { status, failure },
  });
  if (count > 0)
    await recordEvent(transaction, `settlement.${status}`, { actor: null, roundId, settlementId: id });
  return count > 0;
}

async function run({ database, keyring, auctions, pool }: WorkerContext, owed: Owed): Promise<void> {
  const { id: settlementId, roundId, request } = owed;
  const stored = await database.outcome.findUniqueOrThrow({ where: { roundId } });
  const clearing = { outcome: JSON.parse(stored.document), plans: JSON.parse(stored.plans) };
  const { result, path } = await pool.settle(await auctions.get(roundId), clearing, JSON.parse(request));
  const document = canonicalJson(result);
  await database.$transaction(async (transaction) => {
    if (!(await end(transaction, owed, 'settled'))) return;
    const settledAt = await databaseTime(transaction);
    const signed: SignedSettlement = keyring.sign({
      type: 'powergavel.settlement',
      version: 1,
      roundId,
      settlementId,
      engine: ENGINE_VERSION,
      outcomeHash: (JSON.parse(stored.signed) as SignedOutcome).statement.outcomeHash,
      requestHash: hash('sha256', request),
      resultHash: hash('sha256', document),
      settledAt: settledAt.toISOString(),
    });
    await transaction.settlementResult.createMany({
      data: { settlementId, document, path: JSON.stringify(path), signed: canonicalJson(signed), settledAt },
    });
    await transaction.ledgerLine.createMany({
      data: result.ledger.map((line) => ({ settlementId, ...line })),
    });
  });
}

export async function settle(context: WorkerContext, settlementId: string): Promise<void> {
  const { database, deaths, logger } = context;
  const owed = await database.settlement.findUnique({ where: { id: settlementId, status: 'queued' } });
  if (!owed) return;
  logger.info({ roundId: owed.roundId, settlementId }, 'settling');
  try {
    await deaths.run({ subjectId: settlementId, attempt: 1, step: 'settling' }, () => run(context, owed));
    logger.info({ roundId: owed.roundId, settlementId }, 'settled');
  } catch (error) {
    if (isInterruption(context, error)) throw error;
    logger.error({ settlementId, error }, 'settling failed');
    await database.$transaction((transaction) =>
      end(transaction, owed, 'failed', `Settling failed: ${safeMessage(error)}.`),
    );
  }
}
