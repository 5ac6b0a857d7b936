import { closeRound, isPastDeadline, lockRound } from '@powergavel/rounds';
import type { WorkerContext } from './context';

/** Closes the round if the database's clock has reached its deadline. A job that comes early leaves it to the sweep. */
export async function closeIfDue(
  { database, keyring, queue, logger }: WorkerContext,
  roundId: string,
): Promise<void> {
  const closed = await database.$transaction(async (transaction) => {
    const round = await lockRound(transaction, roundId);
    if (round.status !== 'open' || !isPastDeadline(round)) return undefined;
    await closeRound(transaction, keyring, round, null);
    return round;
  });
  if (!closed) return;
  logger.info({ roundId }, 'round closed at its deadline');
  void queue.clear({ roundId, attempt: closed.attempt });
}
