import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Keyring } from '@powergavel/audit';
import type { Receipt } from '@powergavel/contracts';
import { Database, isOutage, type RevisionRow } from '@powergavel/database';
import { lockRound } from '@powergavel/rounds';
import { BidBook, type Submission } from './bid-book';

const MAX_BATCH = 256;
const DOUBT_PATIENCE_MS = 20_000;

interface Waiting extends Submission {
  resolve(receipts: Receipt[]): void;
  reject(error: unknown): void;
}

/**
 * Writes single bids by group commit: while one transaction is in flight for a round, the requests that arrive gather
 * and share the next. None is answered before its transaction is on disk.
 */
@Injectable()
export class BidWriter {
  private readonly waiting = new Map<string, Waiting[]>();

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  submit(roundId: string, submission: Submission): Promise<Receipt[]> {
    return new Promise((resolve, reject) => {
      const request = { ...submission, resolve, reject };
      const line = this.waiting.get(roundId);
      if (line) line.push(request);
      else void this.drain(roundId, [request]);
    });
  }

  private async drain(roundId: string, line: Waiting[]): Promise<void> {
    this.waiting.set(roundId, line);
    // Requests that were admitted together arrive within one turn of the event loop.
    await new Promise(setImmediate);
    while (line.length > 0) {
      const batch = line.splice(0, MAX_BATCH);
      await this.commit(roundId, batch).catch((error) => batch.forEach(({ reject }) => reject(error)));
    }
    this.waiting.delete(roundId);
  }

  private async commit(roundId: string, batch: Waiting[]): Promise<void> {
    const answers: (() => void)[] = [];
    let written: RevisionRow | undefined;
    try {
      await this.database.$transaction(async (transaction) => {
        const book = await BidBook.lock(transaction, this.keyring, roundId, batch);
        for (const request of batch) {
          try {
            const receipts = book.take(request);
            answers.push(() => request.resolve(receipts));
          } catch (error) {
            answers.push(() => request.reject(error));
          }
        }
        await book.write(transaction);
        written = book.added[0];
      });
    } catch (error) {
      if (!written || !(await this.wasCommitted(written))) throw error;
    }
    for (const answer of answers) answer();
  }

  /** A connection lost during COMMIT leaves its fate unknown. A refused bid must not be in the auction, so find out. */
  private async wasCommitted({ roundId, leafIndex, commitment }: RevisionRow): Promise<boolean> {
    for (const deadline = Date.now() + DOUBT_PATIENCE_MS; ; await sleep(250)) {
      try {
        return await this.database.$transaction(async (transaction) => {
          await lockRound(transaction, roundId);
          return (await transaction.bidRevision.count({ where: { roundId, leafIndex, commitment } })) > 0;
        });
      } catch (error) {
        if (!isOutage(error) || Date.now() > deadline) throw error;
      }
    }
  }
}
