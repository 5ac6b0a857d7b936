// open → clearing → cleared or void; clearing ⇄ failed; open or failed → cancelled.
import { hash } from 'node:crypto';
import { canonicalJson, type Keyring } from '@powergavel/audit';
import type { BidTerms, RoundStatus, SignedClose } from '@powergavel/contracts';
import { Prisma, type RawSql, type Transaction } from '@powergavel/database';
import { admissionDocument } from './admissions';
import { type Actor, recordEvent } from './events';
import { noSuch, Refusal } from './refusal';
import { merkleRoot } from './revisions';

export interface LockedRound extends BidTerms {
  id: string;
  status: RoundStatus;
  attempt: number;
  termsHash: string;
  maxUnitsPerBidder: number;
  unitCount: number;
  revisionCount: number;
  /** Only admitted bidders may bid. */
  restricted: boolean;
  opensAt: Date | null;
  closesAt: Date | null;
  /** The database's clock, read once the lock was held. */
  now: Date;
}

const COLUMNS = Prisma.sql`
  id, status::text, attempt, terms_hash AS "termsHash", reserve_price::float8 AS "reservePrice",
  model, periods, period_hours AS "periodHours", demand_kind AS "demandKind",
  max_units_per_bidder AS "maxUnitsPerBidder", unit_count AS "unitCount", revision_count AS "revisionCount",
  restricted, opens_at AS "opensAt", closes_at AS "closesAt", clock_timestamp() AS now`;

function found([round]: LockedRound[]): LockedRound {
  if (!round) throw noSuch('round');
  return round;
}

/** Every bid and every change of status takes this lock, so the database puts them in one order. */
export async function lockRound(transaction: RawSql, id: string): Promise<LockedRound> {
  return found(
    await transaction.$queryRaw`
    -- prepared: lock_round
    WITH locked AS MATERIALIZED (SELECT * FROM rounds WHERE id = ${id}::uuid FOR NO KEY UPDATE)
    SELECT ${COLUMNS} FROM locked`,
  );
}

/** The same without the lock, for work that is prepared ahead and checked again under it. */
export async function readRound(database: RawSql, id: string): Promise<LockedRound> {
  return found(await database.$queryRaw`SELECT ${COLUMNS} FROM rounds WHERE id = ${id}::uuid`);
}

export function isPastDeadline({ closesAt, now }: LockedRound): boolean {
  return closesAt !== null && now >= closesAt;
}

/** Signs the root over every revision and leaves the round owing its clearing. Safe to repeat. */
export async function closeRound(
  transaction: Transaction,
  keyring: Keyring,
  round: LockedRound,
  actor: Actor,
): Promise<void> {
  if (round.status === 'cancelled')
    throw new Refusal('conflict', 'The round was cancelled, so it cannot be closed.');
  if (round.status !== 'open') return;
  const { id: roundId, termsHash, now, revisionCount } = round;
  const admission = round.restricted ? await admissionDocument(transaction, roundId) : null;
  const signed: SignedClose = keyring.sign({
    type: 'powergavel.close',
    version: 1,
    roundId,
    termsHash,
    closedAt: now.toISOString(),
    treeSize: revisionCount,
    root: await merkleRoot(transaction, roundId, revisionCount),
    ...(admission && { admissionHash: hash('sha256', admission) }),
  });
  await transaction.close.createMany({ data: { roundId, signed: canonicalJson(signed), admission } });
  await transaction.round.update({ where: { id: roundId }, data: { status: 'clearing', closedAt: now } });
  await recordEvent(transaction, 'round.closed', { actor, roundId, root: signed.statement.root });
}

export async function cancelRound(
  transaction: Transaction,
  { id, status }: LockedRound,
  actor: Actor,
): Promise<void> {
  if (status === 'cancelled') return;
  if (status !== 'open' && status !== 'failed') {
    throw new Refusal('conflict', `The round is ${status}; only an open or a failed round can be cancelled.`);
  }
  await transaction.round.update({ where: { id }, data: { status: 'cancelled', failure: null } });
  await transaction.clearingPiece.deleteMany({ where: { roundId: id } });
  await recordEvent(transaction, 'round.cancelled', { actor, roundId: id });
}

export async function failRound(
  transaction: Transaction,
  round: LockedRound,
  attempt: number,
  failure: string,
): Promise<void> {
  if (round.status !== 'clearing' || round.attempt !== attempt) return;
  await transaction.round.update({ where: { id: round.id }, data: { status: 'failed', failure } });
  await recordEvent(transaction, 'round.failed', { actor: null, roundId: round.id, failure });
}

export async function retryRound(
  transaction: Transaction,
  { id, status, attempt }: LockedRound,
  actor: Actor,
): Promise<void> {
  const alreadyRetried = attempt > 1 && ['clearing', 'cleared', 'void'].includes(status);
  if (alreadyRetried) return;
  if (status !== 'failed')
    throw new Refusal('conflict', `The round is ${status}; only a failed round can be retried.`);
  await transaction.round.update({
    where: { id },
    data: {
      status: 'clearing',
      attempt: attempt + 1,
      failure: null,
      progressStage: null,
      progressFraction: 0,
    },
  });
  // A stored piece may be what failed.
  await transaction.clearingPiece.deleteMany({ where: { roundId: id } });
  await recordEvent(transaction, 'round.retried', { actor, roundId: id });
}
