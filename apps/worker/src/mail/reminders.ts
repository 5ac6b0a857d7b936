import { lockName } from '@powergavel/database';
import { recordEvent } from '@powergavel/rounds';
import type { WorkerContext } from '../context';

const WARNING_MINUTES = 60;

/**
 * Records, once for each round, that its deadline is near: an hour ahead, or half way through a shorter round. The event
 * names nobody, since operators read the log and may not learn who has bid.
 */
export async function remindOfDeadlines({ database }: WorkerContext): Promise<void> {
  const due = await database.$queryRaw<{ roundId: string }[]>`
    SELECT id AS "roundId" FROM rounds
    WHERE status = 'open' AND closes_at > now()
      AND closes_at - now() <= least(make_interval(mins => ${WARNING_MINUTES}), (closes_at - greatest(created_at, opens_at)) / 2)
      AND NOT EXISTS (SELECT FROM events WHERE round_id = rounds.id AND type = 'round.closing')`;
  for (const { roundId } of due) {
    await database.$transaction(async (transaction) => {
      await lockName(transaction, `reminder of ${roundId}`);
      if ((await transaction.event.count({ where: { roundId, type: 'round.closing' } })) === 0)
        await recordEvent(transaction, 'round.closing', { actor: null, roundId });
    });
  }
}
