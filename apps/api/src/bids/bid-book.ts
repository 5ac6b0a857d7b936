import { isDeepStrictEqual } from 'node:util';
import { issueReceipt, type Keyring } from '@powergavel/audit';
import {
  aboveReserveMessage,
  type BidValues,
  formatCount,
  type Identity,
  InputError,
  LIMITS,
  type Receipt,
  unitKey,
} from '@powergavel/contracts';
import type { RevisionRow, RawSql } from '@powergavel/database';
import {
  isPastDeadline,
  type LockedRound,
  lockRound,
  noSuch,
  openReceipt,
  Refusal,
  sealRevision,
} from '@powergavel/rounds';
import { type Counts, readStanding, writeRevisions } from './bid-rows';

export interface Change {
  unit: string;
  /** Null withdraws the unit. */
  values: BidValues | null;
  /** Where the change stood in its request, such as "bids[3].", for naming a field. */
  place: string;
}

/** One request's changes, each to a different unit. All are made or none. */
export interface Submission {
  caller: Identity;
  changes: Change[];
}

function requireOpen(round: LockedRound): void {
  if (round.status === 'cancelled') throw new Refusal('conflict', 'The round was cancelled.', 'status');
  if (isPastDeadline(round))
    throw new Refusal(
      'conflict',
      `The round closed at its deadline, ${round.closesAt?.toISOString()}.`,
      'closesAt',
    );
  if (round.status !== 'open') throw new Refusal('conflict', 'The round is closed.', 'status');
}

const pastLimit = (limit: number, what: string): InputError =>
  new InputError([{ field: 'unit', message: `would pass the limit of ${formatCount(limit)} ${what}` }]);

/** A locked, open round, as far as some submissions touch it. It takes them in turn, then writes them at once. */
export class BidBook {
  readonly added: RevisionRow[] = [];

  private constructor(
    private readonly keyring: Keyring,
    private readonly round: LockedRound,
    private readonly last: Map<string, RevisionRow>,
    private readonly counts: Map<string, Counts>,
  ) {}

  static async lock(
    transaction: RawSql,
    keyring: Keyring,
    roundId: string,
    submissions: Submission[],
  ): Promise<BidBook> {
    const units = submissions.flatMap(({ caller, changes }) =>
      changes.map(({ unit }) => ({ bidder: caller.name, unit })),
    );
    // Sent together, run in order: the reading begins once the lock is held.
    const [round, { last, counts }] = await Promise.all([
      lockRound(transaction, roundId),
      readStanding(transaction, roundId, units),
    ]);
    requireOpen(round);
    return new BidBook(keyring, round, last, counts);
  }

  /** A receipt for each change. Where it throws, the book is as it was. */
  take({ caller, changes }: Submission): Receipt[] {
    this.requireWithinReserve(changes);
    const steps = changes.map((change) => {
      const last = this.last.get(unitKey({ bidder: caller.name, unit: change.unit }));
      if (!last && !change.values) throw noSuch('bid to withdraw');
      return { change, last, repeated: last && this.repeatedReceipt(caller, change, last) };
    });
    const fresh = steps.filter(({ repeated }) => !repeated);
    const newUnits = fresh.reduce(
      (sum, { change, last }) => sum + Number(!!change.values) - Number(last?.action === 'place'),
      0,
    );
    this.count(caller.name, newUnits, fresh.length);
    return steps.map(
      ({ change, last, repeated }) => repeated ?? this.append(caller, change, (last?.revision ?? 0) + 1),
    );
  }

  async write(transaction: RawSql): Promise<void> {
    if (this.added.length > 0) await writeRevisions(transaction, this.round, this.added, this.counts);
  }

  private requireWithinReserve(changes: Change[]): void {
    const { reservePrice } = this.round;
    const above = changes.filter(({ values }) => values && values.c > reservePrice);
    if (above.length === 0) return;
    throw new InputError(
      above.map(({ place }) => ({ field: `${place}c`, message: aboveReserveMessage(reservePrice) })),
    );
  }

  private repeatedReceipt(caller: Identity, { values }: Change, last: RevisionRow): Receipt | undefined {
    // For another key, "no new revision" would confirm a guess at values that it may not read.
    if (values && last.apiKeyId !== caller.keyId) return undefined;
    const receipt = openReceipt(this.keyring, last, this.round.termsHash);
    // Through JSON, as the stored ones went: -0 is 0 there.
    return isDeepStrictEqual(receipt.opening.values, JSON.parse(JSON.stringify(values)))
      ? receipt
      : undefined;
  }

  private count(bidder: string, newUnits: number, newRevisions: number): void {
    if (newRevisions === 0) return;
    const before = this.counts.get(bidder) ?? { unitCount: 0, revisionCount: 0 };
    const after = {
      unitCount: before.unitCount + newUnits,
      revisionCount: before.revisionCount + newRevisions,
    };
    if (after.unitCount > this.round.maxUnitsPerBidder)
      throw pastLimit(this.round.maxUnitsPerBidder, 'units a bidder');
    if (this.round.unitCount + newUnits > LIMITS.unitsPerRound)
      throw pastLimit(LIMITS.unitsPerRound, 'units a round');
    const withdraws = newUnits < 0;
    if (after.revisionCount > LIMITS.revisionsPerBidder && !withdraws)
      throw pastLimit(LIMITS.revisionsPerBidder, 'revisions a bidder');
    this.counts.set(bidder, after);
    this.round.unitCount += newUnits;
  }

  private append(caller: Identity, { unit, values }: Change, revision: number): Receipt {
    const { id: roundId, termsHash, now } = this.round;
    const receipt = issueReceipt(
      this.keyring,
      { roundId, termsHash, bidder: caller.name, unit, revision },
      values,
      now.toISOString(),
    );
    const row = sealRevision(this.keyring, receipt, this.round.revisionCount++, caller.keyId);
    this.added.push(row);
    this.last.set(unitKey(row), row);
    return receipt;
  }
}
