import { setTimeout as sleep } from 'node:timers/promises';
import { databaseTime } from '@powergavel/database';
import { STORED_ANSWER_LIFE_MS } from '@powergavel/rounds';
import { closeIfDue } from './closing';
import type { WorkerContext } from './context';

const INTERVAL_MS = 2_000;
const OLDEST = { orderBy: { number: 'asc' }, take: 100 } as const;

/** Finds in PostgreSQL all work that is owed, and queues it. This is why losing the queue loses nothing. */
async function sweep(context: WorkerContext): Promise<void> {
  const { database, queue } = context;
  const now = await databaseTime(database);
  const due = await database.round.findMany({
    ...OLDEST,
    where: { status: 'open', closesAt: { lte: now } },
    select: { id: true },
  });
  for (const { id } of due) await closeIfDue(context, id);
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
  for (const { id, attempt } of clearing) void queue.clear({ roundId: id, attempt });
  for (const { id } of settling) void queue.settle(id);
  await database.storedAnswer.deleteMany({
    where: { createdAt: { lt: new Date(+now - STORED_ANSWER_LIFE_MS) } },
  });
}

/** On a timer of its own, not a repeating job: it must outlive the queue. */
export async function sweepUntil(signal: AbortSignal, context: WorkerContext): Promise<void> {
  while (!signal.aborted) {
    await sweep(context).catch((error) =>
      context.logger.warn({ error }, 'the sweep failed, and will be repeated'),
    );
    await sleep(INTERVAL_MS, undefined, { signal }).catch(() => undefined);
  }
}
