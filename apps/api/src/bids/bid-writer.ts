import { Injectable } from '@nestjs/common';
import { Keyring } from '@powergavel/audit';
import { type Identity, InputError, type Receipt } from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { BidBook } from './bid-book';
import { type Change, draftChange, misfits } from './bid-drafts';
import { commitSurely } from './doubt';

const MAX_BATCH = 256;

interface Waiting {
  caller: Identity;
  change: Change;
  resolve(receipt: Receipt): void;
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

  submit(roundId: string, caller: Identity, change: Change): Promise<Receipt> {
    return new Promise((resolve, reject) => {
      const request = { caller, change, resolve, reject };
      const line = this.waiting.get(roundId);
      if (line) line.push(request);
      else void this.drain(roundId, [request]);
    });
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
    const units = batch.map(({ caller, change }) => ({ bidder: caller.name, unit: change.unit }));
    return new Promise((ended) => {
      commitSurely(
        this.database,
        async (transaction) => {
          const book = await BidBook.lock(transaction, this.keyring, roundId, units);
          const answer = batch.map((request) => this.prepareAnswer(book, request));
          await book.write(transaction);
          return { answer, written: book.added[0] };
        },
        ended,
      ).then(
        (answers) => answers.forEach((answer) => answer()),
        (error) => batch.forEach(({ reject }) => reject(error)),
      );
    });
  }

  /** A refusal waits for the commit too: it may rest on an earlier request of the same batch. */
  private prepareAnswer(book: BidBook, { caller, change, resolve, reject }: Waiting): () => void {
    try {
      book.admitted.require(caller.name);
      const issues = misfits(book.round, change);
      if (issues.length > 0) throw new InputError(issues);
      const last = book.lastOf({ bidder: caller.name, unit: change.unit });
      const draft = draftChange(this.keyring, book.round, caller, change, last);
      book.enter(caller.name, [draft]);
      return () => resolve(draft.receipt);
    } catch (error) {
      return () => reject(error);
    }
  }
}
