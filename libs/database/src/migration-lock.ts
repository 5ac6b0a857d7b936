import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';

const PRISMA_ADVISORY_LOCK = 72707369;
const TELL_AFTER_MS = 3_000;

const HOLDER = `
  SELECT pid, state = 'idle' AND state_change < now() - interval '30 seconds' AS abandoned
  FROM pg_locks LEFT JOIN pg_stat_activity USING (pid)
  WHERE locktype = 'advisory' AND granted AND (classid, objid, objsubid) = (0, ${PRISMA_ADVISORY_LOCK}, 1)
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

/** Holds Prisma's lock on migrations until the connection closes. It waits as long as the holder is at work, and says so. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  let told = false;
  for (const began = Date.now(); ; await sleep(50)) {
    const { rows } = await client.query(`SELECT pg_try_advisory_lock(${PRISMA_ADVISORY_LOCK}) AS locked`);
    if (rows[0].locked) return;
    if (Date.now() - began < TELL_AFTER_MS) continue;
    const [holder] = (await client.query<{ pid: number; abandoned: boolean | null }>(HOLDER)).rows;
    if (!holder) continue;
    if (holder.abandoned) {
      throw new Error(
        `the lock on migrations is held by session ${holder.pid} of the database, which is doing nothing; a pooler may ` +
          `have kept it. End it with SELECT pg_terminate_backend(${holder.pid})`,
      );
    }
    if (!told)
      console.error(`powergavel: waiting for session ${holder.pid} of the database, which is migrating it`);
    told = true;
  }
}
