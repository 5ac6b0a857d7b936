// Fills an installation with years of use. SQL makes the bulk; what a list opens must be sealed, so that goes by the API.
import { PAPER_AUCTION } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';

const ROUNDS = 10_000;
const REVISIONS = 1_000_000;
const BIDDERS = 200;
const BIDDERS_A_ROUND = 10;
/** The one round whose bids are read: bidders, units each and revisions of each unit. */
const LARGE_ROUND = { bidders: 10, units: 100, revisions: 50 };

const SEALED = LARGE_ROUND.bidders * LARGE_ROUND.units * LARGE_ROUND.revisions;
const REVISIONS_EACH = Math.ceil((REVISIONS - SEALED) / ROUNDS / BIDDERS_A_ROUND);

/** A round every six hours from 2015; one in fifty is cancelled. `retired` bid only in the first twenty. */
const BULK = `
  INSERT INTO accounts (id, name, role)
  SELECT gen_random_uuid(), name, 'bidder'
  FROM (SELECT 'company-' || k FROM generate_series(0, ${BIDDERS - 1}) k UNION SELECT 'retired') AS names (name);

  INSERT INTO rounds (id, name, status, model, periods, period_hours, discount, reserve_price, currency, demand_kind,
                      max_units_per_bidder, terms_hash, created_at, closed_at, cleared_at)
  SELECT gen_random_uuid(), 'Delivery period ' || k, status, 'cold-start', 500, 1, 0.9, 1000, 'USD', 'binomial',
         200, repeat('0', 64), at, at, CASE status WHEN 'cleared' THEN at + interval '1 hour' END
  FROM generate_series(1, ${ROUNDS}) k,
       LATERAL (SELECT timestamptz '2015-01-01Z' + k * interval '6 hours' AS at,
                       (CASE k % 50 WHEN 0 THEN 'cancelled' ELSE 'cleared' END)::round_status AS status) AS facts
  ORDER BY k;

  INSERT INTO participations (round_id, bidder, unit_count, revision_count)
  SELECT id, CASE WHEN number <= 20 AND k = 1 THEN 'retired' ELSE 'company-' || (number + 7 * k) % ${BIDDERS} END,
         1, ${REVISIONS_EACH}
  FROM rounds, generate_series(1, ${BIDDERS_A_ROUND}) k;

  -- The key to the round is known to hold, and checking it a million times would double the wait.
  SET session_replication_role = replica;
  INSERT INTO bid_revisions (round_id, bidder, unit, revision, leaf_index, leaf_hash, action, received_at, api_key_id,
                             sealing_key_id, sealed, commitment, signing_key_id, signature)
  SELECT round_id, bidder, 'unit', k, place * ${REVISIONS_EACH} + k - 1, repeat('0', 32)::bytea, 'place', now(), round_id,
         repeat('0', 16), repeat('0', 284)::bytea, repeat('0', 64), repeat('0', 16), repeat('0', 88)
  FROM (SELECT *, row_number() OVER (PARTITION BY round_id ORDER BY bidder) - 1 AS place FROM participations) AS bidders,
       generate_series(1, ${REVISIONS_EACH}) k;

  INSERT INTO outcomes (round_id, expected_cost, optimal, gap, document, plans, signed)
  SELECT id, 603, true, 0, repeat('0', 1500), '', '' FROM rounds WHERE status = 'cleared';
  INSERT INTO awards SELECT round_id, bidder, 100 FROM participations JOIN outcomes USING (round_id);

  INSERT INTO events (at, type, actor, round_id, detail)
  SELECT created_at + step * interval '1 minute', type, CASE WHEN number <= 20 THEN 'founder' ELSE 'operator' END, id, '{}'
  FROM rounds, unnest(ARRAY['round.created', 'round.closed', 'round.cleared', 'settlement.requested', 'settlement.settled']
                      || array_fill('bids.read'::text, ARRAY[15])) WITH ORDINALITY AS steps (type, step)
  ORDER BY number, step`;

/** Returns the path of the large round. */
export async function seedHistory(platform: Platform): Promise<string> {
  await platform.sql(BULK);
  const { id, path } = await platform.openRound({ ...PAPER_AUCTION, bids: [] });
  for (let number = 0; number < LARGE_ROUND.bidders; number++) {
    const bidder = await platform.bidder(`bidder-${number}`);
    for (let D = 0; D < LARGE_ROUND.revisions; D++) {
      const bids = Array.from({ length: LARGE_ROUND.units }, (_, k) => ({
        unit: `unit-${k}`,
        c: 3,
        D,
        pMin: 0,
        pMax: 1,
      }));
      await bidder.post(`${path}/bids`, { bids });
    }
  }
  // Its lists need only its status, and no outcome.
  await platform.sql("UPDATE rounds SET status = 'cleared', cleared_at = '2014-01-01Z' WHERE id = $1", [id]);
  await platform.sql("INSERT INTO outcomes VALUES ($1, 603, true, 0, '', '', '')", [id]);
  await platform.sql('ANALYZE');
  return path;
}
