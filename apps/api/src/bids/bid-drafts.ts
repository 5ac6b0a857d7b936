// The costly part of taking a bid: checking, signing and sealing it. None of it needs the round's lock.
import { isDeepStrictEqual } from 'node:util';
import { issueReceipt, type Keyring } from '@powergavel/audit';
import {
  bidIssues,
  type BidValues,
  type Identity,
  type InputIssue,
  Money,
  type Receipt,
} from '@powergavel/contracts';
import type { RevisionRow } from '@powergavel/database';
import {
  isPastDeadline,
  type LockedRound,
  noSuch,
  openReceipt,
  Refusal,
  sealRevision,
} from '@powergavel/rounds';
import type { Megawatts } from './admitted-offers';

export interface Change {
  unit: string;
  /** Null withdraws the unit. */
  values: BidValues | null;
  /** Where the change stood in its request, such as "bids[3].", for naming a field. */
  place: string;
}

/** A change that is ready to be stored. Its receipt leaves the server only once that is done. */
export interface Draft {
  receipt: Receipt;
  /** Absent where the change repeats what already stands. */
  row?: Omit<RevisionRow, 'leafIndex'>;
  /** What it adds to the bidder's count of units: 1, 0 or -1. */
  newUnits: number;
  /** What it adds to the sum of the bidder's pMax. */
  newMw: Megawatts;
}

export function requireOpen(round: LockedRound): void {
  if (round.status === 'cancelled') throw new Refusal('conflict', 'The round was cancelled.', 'status');
  if (isPastDeadline(round))
    throw new Refusal(
      'conflict',
      `The round closed at its deadline, ${round.closesAt?.toISOString()}.`,
      'closesAt',
    );
  if (round.status !== 'open') throw new Refusal('conflict', 'The round is closed.', 'status');
  if (round.opensAt && round.now < round.opensAt)
    throw new Refusal('conflict', `The round takes bids from ${round.opensAt.toISOString()}.`, 'opensAt');
}

/** Why values that are well formed do not fit this round's terms. */
export function misfits(round: LockedRound, { values, place }: Change): InputIssue[] {
  return values ? bidIssues(values, round, place) : [];
}

function repeats(caller: Identity, values: BidValues | null, last: RevisionRow, standing: Receipt): boolean {
  // For another key, "no new revision" would confirm a guess at values that it may not read.
  if (values && last.apiKeyId !== caller.rootKeyId) return false;
  // Through JSON, as the stored ones went: -0 is 0 there.
  return isDeepStrictEqual(standing.opening.values, JSON.parse(JSON.stringify(values)));
}

/** `last` is the unit's last revision, if it has one. */
export function draftChange(
  keyring: Keyring,
  round: LockedRound,
  caller: Identity,
  { unit, values }: Change,
  last: RevisionRow | undefined,
): Draft {
  const { id: roundId, termsHash, now } = round;
  if (!last && !values) throw noSuch('bid to withdraw');
  const standing = last && openReceipt(keyring, last, termsHash);
  if (standing && repeats(caller, values, last, standing))
    return { receipt: standing, newUnits: 0, newMw: new Money(0) };
  const receipt = issueReceipt(
    keyring,
    { roundId, termsHash, bidder: caller.name, unit, revision: (last?.revision ?? 0) + 1 },
    values,
    now.toISOString(),
  );
  return {
    receipt,
    row: sealRevision(keyring, round, receipt, caller.rootKeyId),
    newUnits: Number(values !== null) - Number(last?.action === 'place'),
    newMw: Money.sub(values?.pMax ?? 0, standing?.opening.values?.pMax ?? 0),
  };
}
