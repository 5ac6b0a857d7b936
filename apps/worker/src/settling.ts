import { ENGINE_VERSION } from '@powergavel/compute';
import type { Transaction } from '@powergavel/database';
import { recordEvent, storeSettlementResult } from '@powergavel/rounds';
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
  const { roundId, request } = owed;
  const stored = await database.outcome.findUniqueOrThrow({ where: { roundId } });
  const clearing = { outcome: JSON.parse(stored.document), plans: JSON.parse(stored.plans) };
  const settled = await pool.settle(await auctions.get(roundId), clearing, JSON.parse(request));
  await database.$transaction(async (transaction) => {
    if (!(await end(transaction, owed, 'settled'))) return;
    const signedOver = { ...owed, signedOutcome: stored.signed, engine: ENGINE_VERSION };
    await storeSettlementResult(transaction, keyring, signedOver, settled);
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
