import { PAPER_AUCTION } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';

export const TERMS = { ...PAPER_AUCTION, bids: undefined };
export const VALUES = { c: 3, D: 600, pMin: 2, pMax: 10 };
export const NO_SUCH_ID = '00000000-0000-4000-8000-000000000000';

export const inSeconds = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString();

export function expectProblem(answer, status: number, field?: string, cause?: string | RegExp) {
  expect(answer).toMatchObject({
    status,
    body: { status, detail: expect.any(String), title: expect.any(String) },
  });
  expect(answer.headers.get('content-type')).toContain('application/problem+json');
  if (field === undefined) return;
  expect(answer.body.errors).toContainEqual(
    expect.objectContaining({ field, message: expect.stringMatching(cause ?? /./) }),
  );
}

export async function clearedRound(platform: Platform, auction: object = PAPER_AUCTION) {
  const round = await platform.openRound(auction);
  const outcome = await platform.clear(round.id);
  const [settlement] = await platform.operator.settlementsOf(round.id);
  return { ...round, outcome, settlement };
}

/** Runs SQL as the database's owner could, with the append-only triggers off. */
export function tamper(platform: Platform, sql: string) {
  return platform.sql(`SET session_replication_role = replica; ${sql}`);
}

/** Every row of every table as text, the queue's too; bytes are also given decoded. */
export async function wholeDatabase(platform: Platform) {
  const tables = await platform.sql(
    "SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')",
  );
  const rows = await platform.sql(
    tables.map(({ name }) => `SELECT t::text AS row FROM ${name} t`).join(' UNION ALL '),
  );
  const text = rows.map(({ row }) => row).join('\n');
  return (
    text +
    [...text.matchAll(/\\x([0-9a-f]+)/g)]
      .map(([, hex]) => Buffer.from(hex, 'hex').toString('latin1'))
      .join('\n')
  );
}
