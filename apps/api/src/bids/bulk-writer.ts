import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Keyring } from '@powergavel/audit';
import { type Identity, InputError, type PlacedBids, unitKey } from '@powergavel/contracts';
import { Database, type RawSql, type RevisionRow } from '@powergavel/database';
import { readRound } from '@powergavel/rounds';
import { RateLimited } from '../http/gatekeeper';
import { Idempotency, type Retry } from '../http/idempotency';
import { AdmittedOffers } from './admitted-offers';
import { BidBook, requireUnitsWithin } from './bid-book';
import { type Change, type Draft, draftChange, misfits, requireOpen } from './bid-drafts';
import { readStanding, unitsRevisedSince } from './bid-rows';
import { commitSurely } from './doubt';

const ATTEMPTS = 8;
const SLICE_MS = 4;

/** Maps a list, and gives other requests a turn of the event loop after each slice of time. */
async function mapGently<Item, Result>(
  items: Item[],
  map: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < items.length) {
    if (results.length > 0) await nextTurn();
    const sliceEnd = performance.now() + SLICE_MS;
    do results.push(map(items[results.length], results.length));
    while (results.length < items.length && performance.now() < sliceEnd);
  }
  return results;
}

/** One of the units was revised while its draft was being made. */
class Overtaken extends Error {}

interface Drafted {
  drafts: Draft[];
  /** The round's count of revisions before the drafts' predecessors were read. */
  since: number;
}

/**
 * Writes many bids, all or none. Signing and sealing thousands takes a second, so it is done before the round is
 * locked, and done again if the bidder has meanwhile changed one of the same units.
 */
@Injectable()
export class BulkWriter {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly idempotency: Idempotency,
  ) {}

  async submit(
    roundId: string,
    caller: Identity,
    changes: Change[],
    notes: string[],
    retry?: Retry,
  ): Promise<PlacedBids> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const drafting = this.draft(roundId, caller, changes);
      // A refusal waits: a repeated request gets its first answer, whatever has happened to the round since.
      await drafting.catch((error: unknown) => {
        if (!retry) throw error;
      });
      try {
        return await commitSurely(this.database, async (transaction) => {
          let drafted: Drafted | undefined;
          const answer = await this.idempotency.within(transaction, retry, async () => {
            drafted = await drafting;
            return { receipts: drafted.drafts.map(({ receipt }) => receipt), notes };
          });
          return {
            answer,
            written: drafted && (await write(transaction, this.keyring, roundId, caller.name, drafted)),
          };
        });
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
    }
    throw new RateLimited("This account's other requests keep changing the same units.", 1);
  }

  private async draft(roundId: string, caller: Identity, changes: Change[]): Promise<Drafted> {
    const { direct } = this.database;
    const round = await readRound(direct, roundId);
    requireOpen(round);
    (await AdmittedOffers.read(direct, this.keyring, round, [caller.name])).require(caller.name);
    const issues = (await mapGently(changes, (change) => misfits(round, change))).flat();
    if (issues.length > 0) throw new InputError(issues);
    requireUnitsWithin(round, changes.length, changes.length);
    const units = changes.map(({ unit }) => ({ bidder: caller.name, unit }));
    const { last } = await readStanding(direct, roundId, units);
    const drafts = await mapGently(changes, (change, index) =>
      draftChange(this.keyring, round, caller, change, last.get(unitKey(units[index]))),
    );
    return { drafts, since: round.revisionCount };
  }
}

/** Returns the first revision that it wrote, if any. */
async function write(
  transaction: RawSql,
  keyring: Keyring,
  roundId: string,
  bidder: string,
  { drafts, since }: Drafted,
): Promise<RevisionRow | undefined> {
  const [book, revised] = await Promise.all([
    BidBook.lock(transaction, keyring, roundId, [{ bidder }]),
    unitsRevisedSince(transaction, roundId, bidder, since),
  ]);
  if (drafts.some(({ receipt }) => revised.has(receipt.statement.unit))) throw new Overtaken();
  book.enter(bidder, drafts);
  await book.write(transaction);
  return book.added[0];
}
