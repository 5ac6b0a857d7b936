// Reads bid revisions, still sealed. Raw SQL, since Prisma cannot compare rows and so cannot page along the index.
import { MerkleTree } from '@powergavel/audit';
import { Prisma, type RevisionRow, type Transaction } from '@powergavel/database';

const HASH_BYTES = 32;
/** A power of two, so that each batch of leaves is a whole branch of the tree. */
const LEAVES_PER_BRANCH = 2_048;

export type RevisionKey = Pick<RevisionRow, 'bidder' | 'unit' | 'revision'>;

export interface RevisionFilter {
  roundId: string;
  bidder?: string;
  unit?: string;
  /** Regular expressions that the names must match. */
  bidderPattern?: string;
  unitPattern?: string;
  after?: RevisionKey;
  take: number;
}

const BEFORE_ALL: RevisionKey = { bidder: '', unit: '', revision: 0 };

const COLUMNS = Prisma.sql`
  round_id AS "roundId", bidder, unit, revision, leaf_index AS "leafIndex", leaf_hash AS "leafHash", action::text,
  received_at AS "receivedAt", api_key_id AS "apiKeyId", sealing_key_id AS "sealingKeyId", sealed, commitment,
  signing_key_id AS "signingKeyId", signature`;

function matching({ roundId, bidder, unit, bidderPattern, unitPattern }: RevisionFilter): Prisma.Sql {
  return Prisma.sql`round_id = ${roundId}::uuid
    ${bidder === undefined ? Prisma.empty : Prisma.sql`AND bidder = ${bidder}`}
    ${unit === undefined ? Prisma.empty : Prisma.sql`AND unit = ${unit}`}
    ${bidderPattern === undefined ? Prisma.empty : Prisma.sql`AND bidder ~ ${bidderPattern}`}
    ${unitPattern === undefined ? Prisma.empty : Prisma.sql`AND unit ~ ${unitPattern}`}`;
}

/** The last revision of the unit that the surrounding query calls `wanted`. */
export function lastOfWanted(roundId: string): Prisma.Sql {
  return Prisma.sql`LATERAL (
    SELECT ${COLUMNS} FROM bid_revisions
    WHERE round_id = ${roundId}::uuid AND bidder = wanted.bidder AND unit = wanted.unit
    ORDER BY revision DESC LIMIT 1) AS last`;
}

/** By bidder, unit and revision. */
export function allRevisions(database: Transaction, filter: RevisionFilter): Promise<RevisionRow[]> {
  const { bidder, unit, revision } = filter.after ?? BEFORE_ALL;
  return database.$queryRaw`
    SELECT ${COLUMNS} FROM bid_revisions
    WHERE ${matching(filter)} AND (bidder, unit, revision) > (${bidder}, ${unit}, ${revision}::int)
    ORDER BY bidder, unit, revision LIMIT ${filter.take}`;
}

/** Each unit's last revision, unless that withdrew it. It hops from unit to unit, however many revisions lie between. */
export function standingRevisions(database: Transaction, filter: RevisionFilter): Promise<RevisionRow[]> {
  const { bidder, unit } = filter.after ?? BEFORE_ALL;
  return database.$queryRaw`
    WITH RECURSIVE wanted (bidder, unit, found) AS (
      SELECT ${bidder}::text, ${unit}::text, false
      UNION ALL
      SELECT next.*, true FROM wanted, LATERAL (
        SELECT bidder, unit FROM bid_revisions
        WHERE ${matching(filter)} AND (bidder, unit) > (wanted.bidder, wanted.unit)
        ORDER BY bidder, unit LIMIT 1) AS next)
    SELECT last.* FROM wanted, ${lastOfWanted(filter.roundId)}
    WHERE wanted.found AND last.action = 'place'
    ORDER BY last.bidder, last.unit LIMIT ${filter.take}`;
}

/** All of a round's leaves, or `count` of them from the one numbered `from`. */
export async function leafHashes(
  database: Transaction,
  roundId: string,
  from: number = 0,
  count: number = 1e9,
): Promise<Uint8Array[]> {
  const [{ joined }] = await database.$queryRaw<{ joined: Uint8Array }[]>`
    SELECT coalesce(string_agg(leaf_hash, '' ORDER BY leaf_index), '') AS joined
    FROM bid_revisions WHERE round_id = ${roundId}::uuid AND leaf_index >= ${from} AND leaf_index < ${from + count}`;
  return Array.from({ length: joined.length / HASH_BYTES }, (_, leaf) =>
    joined.subarray(leaf * HASH_BYTES, (leaf + 1) * HASH_BYTES),
  );
}

/** Built a branch at a time, so that closing a round of a million revisions holds up no other round's bids. */
export async function merkleRoot(database: Transaction, roundId: string, size: number): Promise<string> {
  const branches: Uint8Array[] = [];
  for (let from = 0; from < size; from += LEAVES_PER_BRANCH) {
    const { root } = new MerkleTree(await leafHashes(database, roundId, from, LEAVES_PER_BRANCH));
    branches.push(Buffer.from(root, 'hex'));
  }
  return new MerkleTree(branches).root;
}
