// The SQL of the hot path. Each statement serves a whole batch of requests.
import { unitKey } from '@powergavel/contracts';
import type { RevisionRow, RawSql } from '@powergavel/database';
import { lastOfWanted, type LockedRound } from '@powergavel/rounds';

export interface Counts {
  unitCount: number;
  revisionCount: number;
}

const bytea = (bytes: Uint8Array): string => `\\x${Buffer.from(bytes).toString('hex')}`;

/** The last revision of each of these units that has one, and the counts of each of their bidders that has any. */
export async function readStanding(
  transaction: RawSql,
  roundId: string,
  units: { bidder: string; unit?: string }[],
): Promise<{ last: Map<string, RevisionRow>; counts: Map<string, Counts> }> {
  // Not prepared: a plan made while the table was small would go on scanning it whole as it grew.
  const rows = await transaction.$queryRaw<(RevisionRow & Counts & { owner: string })[]>`
    SELECT wanted.bidder AS owner, unit_count AS "unitCount", revision_count AS "revisionCount", last.*
    FROM json_to_recordset(${JSON.stringify(units)}::json) AS wanted (bidder text, unit text)
    JOIN participations ON round_id = ${roundId}::uuid AND participations.bidder = wanted.bidder
    LEFT JOIN ${lastOfWanted(roundId)} ON true`;
  return {
    last: new Map(rows.filter(({ revision }) => revision !== null).map((row) => [unitKey(row), row])),
    counts: new Map(rows.map(({ owner, unitCount, revisionCount }) => [owner, { unitCount, revisionCount }])),
  };
}

/** The bidder's units that have a revision among the round's latest, from the leaf `since` on. */
export async function unitsRevisedSince(
  transaction: RawSql,
  roundId: string,
  bidder: string,
  since: number,
): Promise<Set<string>> {
  const rows = await transaction.$queryRaw<{ unit: string }[]>`
    SELECT unit FROM bid_revisions WHERE round_id = ${roundId}::uuid AND leaf_index >= ${since} AND bidder = ${bidder}`;
  return new Set(rows.map(({ unit }) => unit));
}

export async function writeRevisions(
  transaction: RawSql,
  round: LockedRound,
  revisions: RevisionRow[],
  counts: Map<string, Counts>,
): Promise<void> {
  // Sealed values may come to megabytes. They travel as one run of bytes, which PostgreSQL need not parse.
  const sealedBytes = Buffer.concat(revisions.map(({ sealed }) => sealed));
  let end = 0;
  const revisionsJson = JSON.stringify(
    revisions.map(({ roundId, sealed, ...row }) => ({
      ...row,
      leafHash: bytea(row.leafHash),
      sealedAt: (end += sealed.length) - sealed.length,
      sealedLength: sealed.length,
    })),
  );
  const countsJson = JSON.stringify([...counts].map(([bidder, count]) => ({ bidder, ...count })));
  await transaction.$queryRaw`
    -- prepared: write_revisions
    WITH revised AS (
      INSERT INTO bid_revisions (round_id, received_at, bidder, unit, revision, leaf_index, leaf_hash, action,
                                 api_key_id, sealing_key_id, commitment, signing_key_id, signature, sealed)
      SELECT ${round.id}::uuid, "receivedAt", bidder, unit, revision, "leafIndex", "leafHash", action,
             "apiKeyId", "sealingKeyId", commitment, "signingKeyId", signature,
             substr(${sealedBytes}::bytea, "sealedAt" + 1, "sealedLength")
      FROM json_to_recordset(${revisionsJson}::json) AS drafted (
        "receivedAt" timestamptz, bidder text, unit text, revision int, "leafIndex" int, "leafHash" bytea,
        action bid_action, "apiKeyId" uuid, "sealingKeyId" text, commitment text, "signingKeyId" text,
        signature text, "sealedAt" int, "sealedLength" int)
    ), counted AS (
      INSERT INTO participations (round_id, bidder, unit_count, revision_count)
      SELECT ${round.id}::uuid, *
      FROM json_to_recordset(${countsJson}::json) AS counts (bidder text, "unitCount" int, "revisionCount" int)
      ON CONFLICT (round_id, bidder) DO UPDATE SET unit_count = excluded.unit_count, revision_count = excluded.revision_count
    )
    UPDATE rounds SET unit_count = ${round.unitCount}, revision_count = ${round.revisionCount} WHERE id = ${round.id}::uuid`;
}
