import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { migrate, readMigrations } from '@powergavel/database';
import { type Platform, REPO_ROOT } from '@powergavel/testing';
import { clearedRound } from './common';

export function describeStorage(platform: Platform) {
  let round: Awaited<ReturnType<typeof clearedRound>>;
  beforeAll(async () => (round = await clearedRound(platform)));

  const drift = (...schema: string[]) =>
    spawnSync(process.execPath, ['tools/schema-diff.mjs', platform.databaseUrl, ...schema], {
      cwd: REPO_ROOT,
      encoding: 'utf8',
    });

  test('the migrations give exactly the Prisma schema', () => {
    expect(drift()).toMatchObject({ status: 0 });
  });

  test('the drift check fails on a field that has no migration', () => {
    const drifted = path.join(platform.data, 'drifted.prisma');
    const schema = fs.readFileSync(path.join(REPO_ROOT, 'prisma/schema.prisma'), 'utf8');
    fs.writeFileSync(drifted, schema.replace('model Round {', 'model Round {\n  colour String?'));
    expect(drift(drifted)).toMatchObject({ status: 2, stdout: expect.stringContaining('"colour"') });
  });

  test('a changed, unknown or failing migration is refused and leaves no trace', async () => {
    const [first, ...rest] = readMigrations();
    const url = platform.databaseUrl;
    await expect(migrate(url, [{ ...first, checksum: 'other' }, ...rest])).rejects.toThrow('has changed');
    await expect(migrate(url, [first])).rejects.toThrow('newer release');
    const failing = { name: '9_failing', checksum: '', sql: 'CREATE TABLE half (x int); SELECT 1 / 0' };
    await expect(migrate(url, [first, ...rest, failing])).rejects.toThrow('division by zero');
    expect(await platform.sql("SELECT to_regclass('half') AS found")).toEqual([{ found: null }]);
    expect(await migrate(url)).toEqual([]);
  });

  test.each([
    ['bid_revisions', 'unit'],
    ['terms', 'document'],
    ['closes', 'signed'],
    ['outcomes', 'document'],
    ['awards', 'payment'],
    ['settlements', 'request'],
    ['settlement_results', 'document'],
    ['ledger_lines', 'amount'],
    ['events', 'actor'],
    ['rounds', 'reserve_price'],
  ])('the database refuses to change or lose %s', async (table, column) => {
    for (const sql of [
      `UPDATE ${table} SET ${column} = ${column}`,
      `DELETE FROM ${table}`,
      `TRUNCATE ${table} CASCADE`,
    ]) {
      await expect(platform.sql(sql)).rejects.toThrow('append-only');
    }
  });

  test('the database refuses to reopen a round, or to take a ledger line with no counterpart', async () => {
    await expect(platform.sql("UPDATE rounds SET status = 'open' WHERE id = $1", [round.id])).rejects.toThrow(
      'refused',
    );
    const lone =
      "INSERT INTO ledger_lines (settlement_id, entry, account, amount) VALUES ($1, 99, 'buyer', 0.01)";
    await expect(platform.sql(lone, [round.settlement.id])).rejects.toThrow('does not sum to zero');
  });
}
