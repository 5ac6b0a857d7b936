// Which requests are light enough for the event loop that takes bids: those of some tens of milliseconds at most.
import yauzl from 'yauzl';
import type { RawSql } from '@powergavel/database';
import type { Upload } from '../http/bodies';

const LIGHT_FILE_BYTES = 32 * 1024;
const LIGHT_UNPACKED_BYTES = 256 * 1024;
const LIGHT_ROUND = { revisions: 200, storedBytes: 256 * 1024, cells: 50_000 };

async function unpacksSmall(zipFile: Buffer): Promise<boolean> {
  try {
    let size = 0;
    for await (const entry of (await yauzl.fromBufferPromise(zipFile)).eachEntry())
      size += entry.uncompressedSize;
    return size <= LIGHT_UNPACKED_BYTES;
  } catch {
    return false;
  }
}

/** For a small body. A load file is never light: a few rows can stand for a long series. */
export async function isLightUpload({ bytes, isJson }: Upload, holdsBids: boolean): Promise<boolean> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.toString('latin1', 0, 2) === 'PK') return holdsBids && unpacksSmall(file);
  return isJson || (holdsBids && file.length <= LIGHT_FILE_BYTES);
}

/** Whether all that can be read of a round is small. Lengths are kept in rows' headers, so no document is fetched. */
export async function isLightRound(database: RawSql, roundId: string): Promise<boolean> {
  const [round] = await database.$queryRaw<{ revisions: number; cells: number; storedBytes: number }[]>`
    SELECT revision_count AS revisions, periods::float8 * (unit_count + 1) AS cells, (
      SELECT sum(bytes)::float8 FROM (
        SELECT octet_length(document) FROM terms WHERE round_id = rounds.id
        UNION ALL SELECT octet_length(document) + octet_length(plans) FROM outcomes WHERE round_id = rounds.id
        UNION ALL SELECT octet_length(sealed) FROM void_outcomes WHERE round_id = rounds.id
        UNION ALL SELECT octet_length(sealed) FROM bid_revisions
          WHERE round_id = rounds.id AND leaf_index < ${LIGHT_ROUND.revisions}
        UNION ALL SELECT octet_length(request) + coalesce(octet_length(document) + octet_length(path), 0)
          FROM settlements LEFT JOIN settlement_results ON settlement_id = settlements.id
          WHERE round_id = rounds.id
      ) AS stored (bytes)) AS "storedBytes"
    FROM rounds WHERE id = ${roundId}::uuid`;
  return (
    !round ||
    (round.revisions <= LIGHT_ROUND.revisions &&
      round.cells <= LIGHT_ROUND.cells &&
      round.storedBytes <= LIGHT_ROUND.storedBytes)
  );
}
