import { type Identity, type OutcomeQuery, type Round, toMoney } from '@powergavel/contracts';
import type { Prisma, RoundRow, Transaction } from '@powergavel/database';
import { listedTermsOf, noSuch, Refusal } from '@powergavel/rounds';
import { accountsMeantBy } from '../accounts/names';

export async function findRound(database: Transaction, id: string): Promise<RoundRow> {
  const round = await database.round.findUnique({ where: { id } });
  if (!round) throw noSuch('round');
  return round;
}

export async function findClearedRound(database: Transaction, id: string): Promise<RoundRow> {
  const round = await findRound(database, id);
  if (round.status === 'void')
    throw new Refusal(
      'conflict',
      'The round is void: its awards came to more than its budget, and nobody owes anything.',
    );
  if (round.status !== 'cleared')
    throw new Refusal('conflict', `The round has not cleared: its status is ${round.status}.`);
  return round;
}

/** Who has bid is itself sealed until the round clears, and from rivals for ever. */
export async function roundFilter(
  database: Transaction,
  caller: Identity,
  { name, bidder }: OutcomeQuery,
): Promise<Prisma.RoundWhereInput> {
  if (caller.role === 'bidder' && bidder !== undefined && bidder !== caller.name) {
    throw new Refusal('forbidden', 'A bidder may filter only by its own name.', 'bidder');
  }
  return {
    // Prisma passes `contains` to LIKE as it is.
    name: name === undefined ? undefined : { contains: name.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' },
    participations:
      bidder === undefined
        ? undefined
        : { some: { bidder: { in: await accountsMeantBy(database, bidder) } } },
    status: bidder !== undefined && caller.role !== 'bidder' ? 'cleared' : undefined,
  };
}

type Own = { where: { bidder: string } };

/** For `include`: the caller's own rows, which only a bidder can have. */
export function ownRows({ name }: Identity): {
  participations: Own;
  admissions: Own;
  outcome: { select: { awards: Own } };
} {
  const own = { where: { bidder: name } };
  return { participations: own, admissions: own, outcome: { select: { awards: own } } };
}

type OwnRows = Partial<Prisma.RoundGetPayload<{ include: ReturnType<typeof ownRows> }>>;

function biddersPart({
  restricted,
  currency,
  participations,
  admissions,
  outcome,
}: RoundRow & OwnRows): Partial<Round> {
  const [admission, award] = [admissions?.[0], outcome?.awards[0]];
  return {
    bidCount: participations?.[0]?.unitCount ?? 0,
    admitted: restricted ? admission !== undefined : undefined,
    maxMW: admission?.maxMw ?? undefined,
    won: award && {
      units: award.units,
      energy: award.energy,
      payment: toMoney(award.payment.toFixed(), currency),
    },
  };
}

export function toRound(row: RoundRow & OwnRows, caller: Identity): Round {
  const {
    id,
    name,
    status,
    periods,
    periodHours,
    discount,
    currency,
    maxUnitsPerBidder,
    termsHash,
    failure,
  } = row;
  return {
    id,
    name,
    status,
    model: row.model as Round['model'],
    periods,
    periodHours,
    discount,
    reservePrice: row.reservePrice.toNumber(),
    currency,
    maxUnitsPerBidder,
    demandKind: row.demandKind as Round['demandKind'],
    termsHash,
    createdAt: row.createdAt.toISOString(),
    closesAt: row.closesAt?.toISOString() ?? null,
    closedAt: row.closedAt?.toISOString() ?? null,
    clearedAt: row.clearedAt?.toISOString() ?? null,
    bidCount: row.unitCount,
    progress:
      status === 'clearing'
        ? { stage: row.progressStage ?? 'Waiting for a worker', fraction: row.progressFraction }
        : null,
    failure,
    ...listedTermsOf(row),
    restricted: row.restricted || undefined,
    ...(caller.role === 'bidder' && biddersPart(row)),
  };
}
