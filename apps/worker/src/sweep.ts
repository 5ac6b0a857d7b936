// The sweep finds in PostgreSQL all work that is owed. This is why losing the queue loses nothing.
import { setTimeout as sleep } from 'node:timers/promises';
import { databaseTime } from '@powergavel/database';
import { STORED_ANSWER_LIFE_MS } from '@powergavel/rounds';
import { closeIfDue } from './closing';
import type { WorkerContext } from './context';
import { forgetOldDeaths } from './death-count';
import { giveUpStaleMail } from './mail/postman';
import { remindOfDeadlines } from './mail/reminders';

const INTERVAL_MS = 2_000;
const OLDEST = { orderBy: { number: 'asc' }, take: 100 } as const;

async function closeDueRounds(context: WorkerContext): Promise<void> {
  const { database, logger } = context;
  const due = await database.round.findMany({
    ...OLDEST,
    where: { status: 'open', closesAt: { lte: await databaseTime(database) } },
    select: { id: true },
  });
  for (const { id: roundId } of due) {
    await closeIfDue(context, roundId).catch((error) =>
      logger.warn({ roundId, error }, 'a round did not close, and will be tried again'),
    );
  }
}

async function requeueOwedWork({ database, queue, presence, stopping }: WorkerContext): Promise<void> {
  const clearing = await database.round.findMany({
    ...OLDEST,
    where: { status: 'clearing' },
    select: { id: true, attempt: true },
  });
  const settling = await database.settlement.findMany({
    ...OLDEST,
    where: { status: 'queued' },
    select: { id: true },
  });
  if (stopping.aborted) return;
  await queue.restore(
    clearing.map(({ id, attempt }) => ({ roundId: id, attempt })),
    settling.map(({ id }) => ({ settlementId: id })),
  );
  presence.sawQueue();
}

async function showLife({ presence, deaths }: WorkerContext): Promise<void> {
  await deaths.forgetEnded();
  await presence.beat();
}

async function forgetWhatIsOld({ database }: WorkerContext): Promise<void> {
  const oldest = new Date(+(await databaseTime(database)) - STORED_ANSWER_LIFE_MS);
  await database.storedAnswer.deleteMany({ where: { createdAt: { lt: oldest } } });
  await forgetOldDeaths(database);
}

async function repeat(
  context: WorkerContext,
  chore: (context: WorkerContext) => Promise<void>,
): Promise<void> {
  const { stopping, logger } = context;
  while (!stopping.aborted) {
    await chore(context).catch((error) =>
      logger.warn({ chore: chore.name, error }, 'the sweep failed, and will be repeated'),
    );
    await sleep(INTERVAL_MS, undefined, { signal: stopping }).catch(() => undefined);
  }
}

/** Runs until the worker stops. Each chore has its own timer, so that a queue that hangs delays no deadline. */
export async function sweep(context: WorkerContext): Promise<void> {
  await Promise.all(
    [showLife, closeDueRounds, requeueOwedWork, remindOfDeadlines, giveUpStaleMail, forgetWhatIsOld].map(
      (chore) => repeat(context, chore),
    ),
  );
}
