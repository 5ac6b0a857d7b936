import { Injectable } from '@nestjs/common';
import { Keyring } from '@powergavel/audit';
import type { Receipt } from '@powergavel/contracts';
import { Database, type RevisionRow, type RawSql } from '@powergavel/database';
import { BidBook, type Submission } from './bid-book';
import { wasCommitted } from './doubt';

const MAX_BATCH = 256;

interface Waiting extends Submission {
  resolve(receipts: Receipt[]): void;
  reject(error: unknown): void;
}

/** Runs some work in a transaction, and returns its answer once that has committed. */
type Transact<Answer> = (work: (transaction: RawSql) => Promise<Answer>) => Promise<Answer>;

/**
 * Writes bids by group commit: while one transaction is in flight for a round, the requests that arrive gather and share
 * the next. None is answered before its transaction is on disk.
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

  /** For a submission whose transaction does more than place it. */
  submitAlone<Answer>(
    roundId: string,
    submission: Submission,
    toAnswer: (receipts: Receipt[]) => Answer,
    transact: Transact<Answer>,
  ): Promise<Answer> {
    return this.commit(roundId, [submission], (book) => toAnswer(book.take(submission)), transact);
  }

  private async drain(roundId: string, line: Waiting[]): Promise<void> {
    this.waiting.set(roundId, line);
    // Requests that were admitted together arrive within one turn of the event loop.
    await new Promise(setImmediate);
    while (line.length > 0) await this.commitBatch(roundId, line.splice(0, MAX_BATCH));
    this.waiting.delete(roundId);
  }

  /** Resolves as the transaction ends, so that the next batch does not wait while this one's fate is in doubt. */
  private commitBatch(roundId: string, batch: Waiting[]): Promise<void> {
    return new Promise((ended) => {
      this.commit(
        roundId,
        batch,
        (book) => batch.map((request) => prepareAnswer(book, request)),
        (work) => this.database.direct.transaction(work).finally(ended),
      ).then(
        (answers) => answers.forEach((answer) => answer()),
        (error) => batch.forEach(({ reject }) => reject(error)),
      );
    });
  }

  /** It fails only where nothing was stored, or else with `InDoubt`. */
  private async commit<Answer>(
    roundId: string,
    submissions: Submission[],
    fill: (book: BidBook) => Answer,
    transact: Transact<Answer>,
  ): Promise<Answer> {
    let written: { row: RevisionRow; answer: Answer } | undefined;
    try {
      return await transact(async (transaction) => {
        const book = await BidBook.lock(transaction, this.keyring, roundId, submissions);
        const answer = fill(book);
        await book.write(transaction);
        if (book.added.length > 0) written = { row: book.added[0], answer };
        return answer;
      });
    } catch (error) {
      if (written && (await wasCommitted(this.database, written.row))) return written.answer;
      throw error;
    }
  }
}

/** A refusal waits for the commit too: it may rest on an earlier request of the same batch. */
function prepareAnswer(book: BidBook, request: Waiting): () => void {
  try {
    const receipts = book.take(request);
    return () => request.resolve(receipts);
  } catch (error) {
    return () => request.reject(error);
  }
}
