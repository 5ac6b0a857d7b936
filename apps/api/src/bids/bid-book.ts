import { formatCount, InputError, LIMITS, unitKey, unitLimitOf, type UnitRef } from '@powergavel/contracts';
import type { RevisionRow, RawSql } from '@powergavel/database';
import { type LockedRound, lockRound } from '@powergavel/rounds';
import { type Draft, requireOpen } from './bid-drafts';
import { type Counts, readStanding, writeRevisions } from './bid-rows';

const pastLimit = (limit: string): InputError =>
  new InputError([{ field: 'unit', message: `would pass the limit of ${limit}` }]);

export function requireUnitsWithin(round: LockedRound, ofBidder: number, ofRound: number): void {
  if (ofBidder > round.maxUnitsPerBidder)
    throw pastLimit(`${formatCount(round.maxUnitsPerBidder)} units a bidder`);
  const { most, words } = unitLimitOf(round);
  if (ofRound > most) throw pastLimit(words);
}

/** A locked, open round, as far as some requests touch it. It takes their drafts in turn, then writes them at once. */
export class BidBook {
  readonly added: RevisionRow[] = [];

  private constructor(
    readonly round: LockedRound,
    private readonly last: Map<string, RevisionRow>,
    private readonly counts: Map<string, Counts>,
  ) {}

  /** Without a unit, only the bidder's counts are read. */
  static async lock(
    transaction: RawSql,
    roundId: string,
    wanted: { bidder: string; unit?: string }[],
  ): Promise<BidBook> {
    // Sent together, run in order: the reading begins once the lock is held.
    const [round, { last, counts }] = await Promise.all([
      lockRound(transaction, roundId),
      readStanding(transaction, roundId, wanted),
    ]);
    requireOpen(round);
    return new BidBook(round, last, counts);
  }

  lastOf(unit: UnitRef): RevisionRow | undefined {
    return this.last.get(unitKey(unit));
  }

  /** One request's drafts, each of a different unit. Where it throws, the book is as it was. */
  enter(bidder: string, drafts: Draft[]): void {
    const rows = drafts.flatMap(({ row }) => row ?? []);
    if (rows.length === 0) return;
    const newUnits = drafts.reduce((sum, draft) => sum + draft.newUnits, 0);
    this.count(bidder, newUnits, rows.length);
    for (const row of rows) {
      const placed = { ...row, leafIndex: this.round.revisionCount++ };
      this.added.push(placed);
      this.last.set(unitKey(placed), placed);
    }
  }

  async write(transaction: RawSql): Promise<void> {
    if (this.added.length > 0) await writeRevisions(transaction, this.round, this.added, this.counts);
  }

  private count(bidder: string, newUnits: number, newRevisions: number): void {
    const before = this.counts.get(bidder) ?? { unitCount: 0, revisionCount: 0 };
    const after = {
      unitCount: before.unitCount + newUnits,
      revisionCount: before.revisionCount + newRevisions,
    };
    requireUnitsWithin(this.round, after.unitCount, this.round.unitCount + newUnits);
    const withdraws = newUnits < 0;
    if (after.revisionCount > LIMITS.revisionsPerBidder && !withdraws)
      throw pastLimit(`${formatCount(LIMITS.revisionsPerBidder)} revisions a bidder`);
    this.counts.set(bidder, after);
    this.round.unitCount += newUnits;
  }
}
