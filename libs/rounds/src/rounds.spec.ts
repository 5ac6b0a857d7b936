import { randomUUID } from 'node:crypto';
import { issueReceipt, MerkleTree, receiptLeaf, withNewKeys } from '@powergavel/audit';
import { bidTermsOf, type BidValues, PAPER_AUCTION } from '@powergavel/contracts';
import { EmbeddedCluster, type Transaction } from '@powergavel/database';
import { readConfig } from '@powergavel/runtime';
import { usePostgres } from '@powergavel/testing';
import { ensureFirstOperator } from './first-operator';
import { type Installation, openInstallation } from './installation';
import {
  cancelRound,
  closeRound,
  failRound,
  isPastDeadline,
  type LockedRound,
  lockRound,
  retryRound,
} from './lifecycle';
import { openReceipt, openStandingBids, sealRevision } from './sealed-bids';
import { hashSecret } from './secrets';

let installation: Installation;
afterAll(() => installation.database.$disconnect());
const postgres = usePostgres(EmbeddedCluster);
const keys = withNewKeys();
const openWith = (keyFile: unknown) =>
  openInstallation(
    readConfig({ DATABASE_URL: postgres.url, POWERGAVEL_KEYS: JSON.stringify(keyFile) }),
    'worker',
  );
beforeAll(async () => void (installation = await openWith(keys)));

const TERMS = {
  name: 'A round',
  model: 'cold-start',
  periods: 1,
  periodHours: 1,
  discount: 1,
  reservePrice: 1000,
  currency: 'USD',
  demandKind: 'binomial',
  maxUnitsPerBidder: 200,
  termsHash: '0'.repeat(64),
};

async function newRound(closesAt?: Date) {
  const { database, keyring } = installation;
  const { id } = await database.round.create({ data: { ...TERMS, id: randomUUID(), closesAt } });
  const locked = <T>(act: (transaction: Transaction, round: LockedRound) => Promise<T>) =>
    database.$transaction(async (transaction) => act(transaction, await lockRound(transaction, id)));
  let leafIndex = 0;
  return {
    id,
    locked,
    close: () => locked((transaction, round) => closeRound(transaction, keyring, round, null)),
    cancel: () => locked((transaction, round) => cancelRound(transaction, round, null)),
    retry: () => locked((transaction, round) => retryRound(transaction, round, null)),
    fail: (attempt: number) =>
      locked((transaction, round) => failRound(transaction, round, attempt, 'A cause.')),
    row: () => database.round.findUniqueOrThrow({ where: { id } }),
    events: async () =>
      (await database.event.findMany({ where: { roundId: id }, orderBy: { id: 'asc' } })).map(
        ({ type }) => type,
      ),
    async bid(unit: string, revision: number, values: BidValues | null) {
      const subject = { roundId: id, termsHash: TERMS.termsHash, bidder: 'ann', unit, revision };
      const receipt = issueReceipt(keyring, subject, values, new Date().toISOString());
      const row = await database.bidRevision.create({
        data: {
          ...sealRevision(keyring, bidTermsOf(PAPER_AUCTION), receipt, randomUUID()),
          leafIndex: leafIndex++,
        },
      });
      await database.round.update({ where: { id }, data: { revisionCount: leafIndex } });
      return { receipt, row };
    },
  };
}

const offer = (c: number) => ({ c, D: 1, pMin: 0, pMax: 1 });

describe("a round's life", () => {
  test('closes that race sign one root, over every revision', async () => {
    const round = await newRound();
    const bids = [
      await round.bid('a', 1, offer(1)),
      await round.bid('a', 2, null),
      await round.bid('b', 1, offer(2)),
    ];
    await Promise.all([round.close(), round.close(), round.close()]);
    const { signed } = await installation.database.close.findUniqueOrThrow({ where: { roundId: round.id } });
    const { root } = new MerkleTree(bids.map(({ receipt }) => receiptLeaf(receipt.statement)));
    expect(JSON.parse(signed).statement).toMatchObject({ treeSize: 3, root });
    expect(await round.events()).toEqual(['round.closed']);
    await expect(round.cancel()).rejects.toThrow('only an open or a failed round');
  });

  test('a failed round is retried once however often that is asked, and a late failure of the old attempt is dropped', async () => {
    const round = await newRound();
    await expect(round.retry()).rejects.toThrow('only a failed round');
    await round.close();
    await round.fail(1);
    expect(await round.row()).toMatchObject({ status: 'failed', failure: 'A cause.' });
    await Promise.all([round.retry(), round.retry()]);
    await round.fail(1);
    expect(await round.row()).toMatchObject({ status: 'clearing', attempt: 2, failure: null });
    await round.fail(2);
    await Promise.all([round.cancel(), round.cancel()]);
    await expect(round.close()).rejects.toThrow('was cancelled');
    expect(await round.events()).toEqual(
      ['closed', 'failed', 'retried', 'failed', 'cancelled'].map((name) => `round.${name}`),
    );
  });

  test('the clock is read after the wait for the lock, so a deadline that passes meanwhile counts', async () => {
    const closesAt = new Date(Date.now() + 700);
    const round = await newRound(closesAt);
    let waiter: Promise<boolean> | undefined;
    await round.locked(async (transaction) => {
      waiter = round.locked(async (_, locked) => isPastDeadline(locked));
      await transaction.$executeRaw`SELECT pg_sleep_until(${closesAt})`;
    });
    expect(await waiter).toBe(true);
  });
});

describe('sealed bids', () => {
  test("each unit's last revision stands, unless it withdrew the unit", async () => {
    const round = await newRound();
    await round.bid('b', 1, offer(1));
    await round.bid('gone', 1, offer(2));
    await round.bid('b', 2, offer(3));
    await round.bid('gone', 2, null);
    await round.bid('a', 1, offer(4));
    const standing = await openStandingBids(installation.database, installation.keyring, round.id);
    expect(standing.map(({ unit, values }) => [unit, values.c])).toEqual([
      ['a', 4],
      ['b', 3],
    ]);
  });

  test('a row gives back its receipt, shows nothing of its values, and opens in no other place', async () => {
    const round = await newRound();
    const [short, long] = [await round.bid('a', 1, offer(1)), await round.bid('b', 1, offer(123.456789))];
    const open = (row: typeof long.row) => openReceipt(installation.keyring, row, TERMS.termsHash);
    expect(open(long.row)).toEqual(long.receipt);
    expect(long.row.sealed.length).toBe(short.row.sealed.length);
    expect(Buffer.from(long.row.sealed).includes('123.456789')).toBe(false);
    expect(() => open({ ...short.row, sealed: long.row.sealed })).toThrow();
  });
});

describe('an installation', () => {
  test('takes its keys once they are rotated, and then refuses the old file, as it does any other', async () => {
    await expect(openWith(withNewKeys())).rejects.toThrow('wrong keys for this database');
    const rotated = await openWith(withNewKeys(keys));
    await rotated.database.$disconnect();
    expect(rotated.id).toBe(installation.id);
    await expect(openWith(keys)).rejects.toThrow('wrong keys for this database');
  });

  test("makes one operator's key however many parts start at once, and a configured key replaces only the last such", async () => {
    const { database } = installation;
    const made = (await Promise.all([ensureFirstOperator(database), ensureFirstOperator(database)])).filter(
      Boolean,
    );
    expect(made).toHaveLength(1);
    for (const key of ['first', 'second']) expect(await ensureFirstOperator(database, key)).toBeUndefined();
    const valid = await database.apiKey.findMany({ where: { revokedAt: null } });
    expect(valid.map(({ keyHash }) => keyHash).sort()).toEqual([made[0]!, 'second'].map(hashSecret).sort());
  });
});
