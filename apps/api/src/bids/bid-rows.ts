// The SQL of the hot path. Each statement serves a whole batch of requests.
import type { RevisionRow, Transaction } from '@powergavel/database';
import type { LockedRound } from '@powergavel/rounds';

export interface Counts {
  unitCount: number;
  revisionCount: number;
}

const bytea = (bytes: Uint8Array): string => `\\x${Buffer.from(bytes).toString('hex')}`;

export async function readCounts(
  transaction: Transaction,
  roundId: string,
  bidders: string[],
): Promise<Map<string, Counts>> {
  const rows = await transaction.$queryRaw<(Counts & { bidder: string })[]>`
    SELECT bidder, unit_count AS "unitCount", revision_count AS "revisionCount"
    FROM participations WHERE round_id = ${roundId}::uuid AND bidder = ANY(${bidders})`;
  return new Map(rows.map(({ bidder, ...counts }) => [bidder, counts]));
}

export async function writeRevisions(
  transaction: Transaction,
  round: LockedRound,
  revisions: RevisionRow[],
  counts: Map<string, Counts>,
): Promise<void> {
  const revisionsJson = JSON.stringify(
    revisions.map(({ roundId, receivedAt, ...row }) => ({
      ...row,
      leafHash: bytea(row.leafHash),
      sealed: bytea(row.sealed),
    })),
  );
  const countsJson = JSON.stringify([...counts].map(([bidder, count]) => ({ bidder, ...count })));
  await transaction.$executeRaw`
    WITH revised AS (
      INSERT INTO bid_revisions (round_id, received_at, bidder, unit, revision, leaf_index, leaf_hash, action,
                                 api_key_id, sealing_key_id, sealed, commitment, signing_key_id, signature)
      SELECT ${round.id}::uuid, ${round.now.toISOString()}::timestamptz, *
      FROM json_to_recordset(${revisionsJson}::json) AS revision (
        bidder text, unit text, revision int, "leafIndex" int, "leafHash" bytea, action bid_action,
        "apiKeyId" uuid, "sealingKeyId" text, sealed bytea, commitment text, "signingKeyId" text, signature text)
    ), counted AS (
      INSERT INTO participations (round_id, bidder, unit_count, revision_count)
      SELECT ${round.id}::uuid, *
      FROM json_to_recordset(${countsJson}::json) AS counts (bidder text, "unitCount" int, "revisionCount" int)
      ON CONFLICT (round_id, bidder) DO UPDATE SET unit_count = excluded.unit_count, revision_count = excluded.revision_count
    )
    UPDATE rounds SET unit_count = ${round.unitCount}, revision_count = ${round.revisionCount} WHERE id = ${round.id}::uuid`;
}
