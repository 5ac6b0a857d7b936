import type { Keyring } from '@powergavel/audit';
import { formatCount, InputError, LIMITS, unitKey, unitLimitOf, type UnitRef } from '@powergavel/contracts';
import type { RevisionRow, RawSql } from '@powergavel/database';
import { type LockedRound, lockRound } from '@powergavel/rounds';
import { AdmittedOffers } from './admitted-offers';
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
    readonly admitted: AdmittedOffers,
    private readonly last: Map<string, RevisionRow>,
    private readonly counts: Map<string, Counts>,
  ) {}

  /** Without a unit, only the bidder's counts are read. */
  static async lock(
    transaction: RawSql,
    keyring: Keyring,
    roundId: string,
    wanted: { bidder: string; unit?: string }[],
  ): Promise<BidBook> {
    // Sent together, run in order: the reading begins once the lock is held.
    const [round, { last, counts }] = await Promise.all([
      lockRound(transaction, roundId),
      readStanding(transaction, roundId, wanted),
    ]);
    requireOpen(round);
    const bidders = wanted.map(({ bidder }) => bidder);
    return new BidBook(round, await AdmittedOffers.read(transaction, keyring, round, bidders), last, counts);
  }

  lastOf(unit: UnitRef): RevisionRow | undefined {
    return this.last.get(unitKey(unit));
  }

  /** One request's drafts, each of a different unit. Where it throws, the book is as it was. */
  enter(bidder: string, drafts: Draft[]): void {
    const rows = drafts.flatMap(({ row }) => row ?? []);
    if (rows.length === 0) return;
    const newUnits = drafts.reduce((sum, draft) => sum + draft.newUnits, 0);
    const counts = this.countsAfter(bidder, newUnits, rows.length);
    const placed = rows.filter(({ action }) => action === 'place');
    this.admitted.add(bidder, {
      amounts: drafts.map(({ newMw }) => newMw),
      placedBy: placed[0]?.apiKeyId,
      keepsAny: counts.unitCount > placed.length,
    });
    this.counts.set(bidder, counts);
    this.round.unitCount += newUnits;
    for (const row of rows) {
      const numbered = { ...row, leafIndex: this.round.revisionCount++ };
      this.added.push(numbered);
      this.last.set(unitKey(numbered), numbered);
    }
  }

  async write(transaction: RawSql): Promise<void> {
    if (this.added.length === 0) return;
    await Promise.all([
      writeRevisions(transaction, this.round, this.added, this.counts),
      this.admitted.write(transaction),
    ]);
  }

  private countsAfter(bidder: string, newUnits: number, newRevisions: number): Counts {
    const before = this.counts.get(bidder) ?? { unitCount: 0, revisionCount: 0 };
    const after = {
      unitCount: before.unitCount + newUnits,
      revisionCount: before.revisionCount + newRevisions,
    };
    requireUnitsWithin(this.round, after.unitCount, this.round.unitCount + newUnits);
    const withdraws = newUnits < 0;
    if (after.revisionCount > LIMITS.revisionsPerBidder && !withdraws)
      throw pastLimit(`${formatCount(LIMITS.revisionsPerBidder)} revisions a bidder`);
    return after;
  }
}
