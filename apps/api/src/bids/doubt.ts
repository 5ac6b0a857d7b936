import { setTimeout as sleep } from 'node:timers/promises';
import type { Database, RawSql, RevisionRow } from '@powergavel/database';
import { lockRound } from '@powergavel/rounds';

const PATIENCE_MS = 20_000;
const INTERVAL_MS = 250;

/** Nobody can yet say whether a bid was stored. Its request gets no answer at all. */
export class InDoubt extends Error {}

/** A connection lost during COMMIT leaves its fate unknown. A refused bid must not be in the auction, so find out. */
async function wasCommitted(
  database: Database,
  { roundId, leafIndex, commitment }: RevisionRow,
): Promise<boolean> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(INTERVAL_MS)) {
    try {
      return await database.$transaction(async (transaction) => {
        // The transaction in question holds this lock until it has ended, one way or the other.
        await lockRound(transaction, roundId);
        return (await transaction.bidRevision.count({ where: { roundId, leafIndex, commitment } })) > 0;
      });
    } catch (cause) {
      if (Date.now() > deadline) throw new InDoubt('the fate of a commit is unknown', { cause });
    }
  }
}

export interface Written<Answer> {
  answer: Answer;
  /** One of the revisions that were written, if any was. */
  written?: RevisionRow;
}

/** Runs `work` in a transaction. It fails only where nothing was stored, or else with `InDoubt`. */
export async function commitSurely<Answer>(
  database: Database,
  work: (transaction: RawSql) => Promise<Written<Answer>>,
  onTransactionEnd?: () => void,
): Promise<Answer> {
  let done: Written<Answer> | undefined;
  try {
    return await database.direct
      .transaction(async (transaction) => (done = await work(transaction)).answer)
      .finally(onTransactionEnd);
  } catch (error) {
    if (done?.written && (await wasCommitted(database, done.written))) return done.answer;
    throw error;
  }
}
