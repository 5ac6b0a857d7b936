import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { bidTermsOf, PAPER_AUCTION } from '@powergavel/contracts';
import { longestOpening } from '@powergavel/rounds';
import type { Platform } from '@powergavel/testing';

/** A padded opening, with its nonce and its tag. */
const SEALED_BYTES = longestOpening(bidTermsOf(PAPER_AUCTION)) + 28;

/** The rows that the API writes for a bid, at their real sizes, in one statement and so in one round trip. */
function script(roundIds: string[], bidder: string): string {
  const round = `('{${roundIds}}'::uuid[])[:client_id::int + 1]`;
  const text = (length: number): string => `'${'a'.repeat(length)}'`;
  return `\\set n :n + 1
    WITH revised AS (
      INSERT INTO bid_revisions (round_id, bidder, unit, revision, leaf_index, leaf_hash, action, received_at,
                                 api_key_id, sealing_key_id, sealed, commitment, signing_key_id, signature)
      VALUES (${round}, '${bidder}', 'unit', :n, :n, ${text(32)}, 'place', now(),
              '${roundIds[0]}', ${text(16)}, ${text(SEALED_BYTES)}, ${text(64)}, ${text(16)}, ${text(88)})
    ), counted AS (
      INSERT INTO participations (round_id, bidder, unit_count, revision_count) VALUES (${round}, '${bidder}', 1, :n)
      ON CONFLICT (round_id, bidder) DO UPDATE SET revision_count = excluded.revision_count
    )
    UPDATE rounds SET revision_count = :n WHERE id = ${round};`;
}

/** Transactions a second, on the platform's own tables. Each client has a round to itself, so none waits for a lock. */
export async function pgbenchRate(platform: Platform, clients: number, seconds: number): Promise<number> {
  const roundIds = [];
  while (roundIds.length < clients)
    roundIds.push((await platform.openRound({ ...PAPER_AUCTION, bids: [] })).id);
  await platform.bidder('pgbench');
  const file = path.join(platform.data, 'bid.sql');
  fs.writeFileSync(file, script(roundIds, 'pgbench'));
  const args = [
    '--no-vacuum',
    '--protocol=prepared',
    '--define=n=0',
    `--client=${clients}`,
    `--time=${seconds}`,
  ];
  const { stdout } = await promisify(execFile)('pgbench', [...args, `--file=${file}`, platform.databaseUrl]);
  const rate = Number(/tps = ([\d.]+)/.exec(stdout)?.[1]);
  if (!rate) throw new Error(`pgbench finished no transaction; is the machine busy?\n${stdout}`);
  return rate;
}
