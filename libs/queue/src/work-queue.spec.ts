import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { WaitingChildrenError } from 'bullmq';
import { Redis } from 'ioredis';
import { EmbeddedCluster } from '@powergavel/database';
import type { Logger } from '@powergavel/runtime';
import { describeWithRedis, eventually, runSql, startRedis, usePostgres } from '@powergavel/testing';
import type { BackendSettings } from './backend';
import { setUpQueueTables } from './postgres-schema';
import { WorkQueue } from './work-queue';

const postgres = usePostgres(EmbeddedCluster);
const WORK = { concurrency: 2, lockMs: 30_000 };
const opened: WorkQueue[] = [];
const warnings: string[] = [];
const logger = {
  debug() {},
  warn: (_: unknown, message: string) => warnings.push(message),
} as unknown as Logger;

async function open(settings: Partial<BackendSettings>) {
  opened.push(
    await WorkQueue.open(
      { databaseUrl: '', installationId: randomUUID(), connections: 5, ...settings },
      logger,
    ),
  );
  return opened.at(-1)!;
}

const closeAll = () => Promise.all(opened.splice(0).map((queue) => queue.close()));
beforeEach(() => void (warnings.length = 0));

/** The settlements that the queue delivers from now on. */
function deliveriesOf(queue: WorkQueue) {
  const delivered: string[] = [];
  queue.work('settle', WORK, async ({ data }) => void delivered.push(data.settlementId));
  return delivered;
}

/** Asks for it as the sweep does, until it has been delivered. */
const sweepUntilDelivered = (queue: WorkQueue, delivered: string[], settlementId: string) =>
  eventually(
    settlementId,
    async () => delivered.includes(settlementId) || void (await queue.restore([], [{ settlementId }])),
  );

function commonTests(openNew: () => Promise<WorkQueue>, losses: Record<string, () => Promise<unknown>>) {
  afterEach(closeAll);

  test('a job that is added twice while it waits runs once, and may be added again once it has ended', async () => {
    const queue = await openNew();
    await eventually('the queue', () => queue.restore([], [{ settlementId: 'a' }]).then(() => true));
    for (const id of ['a', 'b']) await queue.settle(id);
    const delivered = deliveriesOf(queue);
    await eventually('both', () => delivered.includes('b'));
    expect(delivered).toEqual(['a', 'b']);
    delivered.length = 0;
    await sweepUntilDelivered(queue, delivered, 'a');
  });

  test('a job that outlasts its lock is not delivered again', async () => {
    const queue = await openNew();
    const runs = { begun: 0, ended: 0 };
    queue.work('settle', { concurrency: 2, lockMs: 1_500 }, async () => {
      runs.begun++;
      await sleep(3_000);
      runs.ended++;
    });
    await eventually('the queue', () => queue.restore([], [{ settlementId: 'a' }]).then(() => true));
    await eventually('it to end', () => runs.ended);
    expect(runs.begun).toBe(1);
  });

  /** A clearing that has asked for two pieces, which nobody runs yet. */
  async function waitingClearing() {
    const queue = await openNew();
    const job = { roundId: randomUUID(), attempt: 1 };
    const runs = { count: 0 };
    queue.work('clear', WORK, async (parent, token) => {
      if (runs.count > 0) return void runs.count++;
      await queue.fanOut(
        parent,
        ['good', 'bad'].map((key) => ({ ...job, engine: '1', key, needs: [] })),
      );
      await parent.moveToWaitingChildren(token!);
      runs.count++;
      throw new WaitingChildrenError();
    });
    await eventually('it to wait', () => queue.restore([job], []).then(() => runs.count === 1));
    return { queue, job, runs };
  }

  test('a clearing waits for its pieces, and runs again when they have ended, well or badly', async () => {
    const { queue, job, runs } = await waitingClearing();
    await queue.restore([job], []);
    expect(warnings).not.toContainEqual(expect.stringMatching(/^replacing/));
    expect(runs.count).toBe(1);
    queue.work('piece', WORK, ({ data }) =>
      data.key === 'bad' ? Promise.reject(new Error('bad')) : Promise.resolve(),
    );
    await eventually('it to run again', () => runs.count === 2);
  });

  test.each(Object.entries(losses))('a clearing is replaced after the queue loses %s', async (_, lose) => {
    const { queue, job, runs } = await waitingClearing();
    await lose();
    await queue.restore([job], []);
    expect(warnings).toContain('replacing a job that would never have run');
    await eventually('it to run again', () => runs.count === 2);
  });
}

describe('on PostgreSQL', () => {
  let url: string;
  beforeAll(async () => {
    const database = await postgres.newDatabase();
    url = database.url;
    await postgres.sql(`ALTER DATABASE ${database.name} SET default_transaction_isolation = serializable`);
    await setUpQueueTables(url);
  });

  async function openEmpty() {
    await runSql(url, 'DELETE FROM bullmq.job');
    return open({ databaseUrl: url });
  }

  commonTests(openEmpty, { 'its pieces': () => runSql(url, "DELETE FROM bullmq.job WHERE queue = 'piece'") });

  test("its sessions do not take the database's isolation level", async () => {
    await runSql(
      url,
      `CREATE TABLE seen (level text);
       CREATE FUNCTION see() RETURNS trigger LANGUAGE plpgsql
         AS $$ BEGIN INSERT INTO public.seen VALUES (current_setting('transaction_isolation')); RETURN NULL; END $$;
       CREATE TRIGGER see AFTER INSERT ON bullmq.job FOR EACH ROW EXECUTE FUNCTION see()`,
    );
    await (await openEmpty()).settle('a');
    expect(await runSql(url, 'SELECT level FROM seen')).toEqual([{ level: 'read committed' }]);
  });

  test('installations in two schemas keep their jobs apart', async () => {
    const { url: databaseUrl } = await postgres.newDatabase();
    const queues = await Promise.all(
      ['app', 'Other-App'].map((name) => open({ databaseUrl: `${databaseUrl}?schema=${name}` })),
    );
    await queues[0].settle('first');
    await queues[1].settle('second');
    const delivered = deliveriesOf(queues[1]);
    await eventually('a delivery', () => delivered.length);
    expect(delivered).toEqual(['second']);
  });

  test('without CREATE on the database it does not open, and each remedy that it gives works', async () => {
    for (const remedy of [/run (GRANT CREATE.*?), or/, /, or (CREATE SCHEMA.*?)\. Or/]) {
      const { url: databaseUrl, asAdmin } = await postgres.newDatabase({ owned: false });
      const { message } = await open({ databaseUrl }).catch((error) => error);
      await asAdmin(remedy.exec(message)![1]);
      const queue = await open({ databaseUrl });
      await sweepUntilDelivered(queue, deliveriesOf(queue), 'a');
    }
  });
});

describeWithRedis('on Redis', () => {
  let server: Awaited<ReturnType<typeof startRedis>>;
  beforeAll(async () => void (server = await startRedis()));

  async function inRedis(work: (redis: Redis) => Promise<unknown>) {
    const redis = new Redis(server.url);
    await work(redis).finally(() => redis.disconnect());
  }

  async function evict(...patterns: string[]) {
    for (const pattern of patterns) await inRedis(async (redis) => redis.del(await redis.keys(pattern)));
  }

  commonTests(() => open({ redisUrl: server.url }), {
    'its pieces': () => evict('*:piece:*'),
    'the lists that hold it and its pieces': () =>
      evict('*:clear:waiting-children', '*:dependencies', '*:piece:prioritized'),
  });
  afterAll(() => server.process.stop('SIGKILL'));

  test('while Redis is full or down, adding never throws and the sweep is told; then work goes on', async () => {
    const queue = await open({ redisUrl: server.url });
    const delivered = deliveriesOf(queue);
    await sweepUntilDelivered(queue, delivered, 'before');
    const limitMemory = (bytes: string) => () => inRedis((redis) => redis.config('SET', 'maxmemory', bytes));
    const outages = {
      full: [limitMemory('1'), limitMemory('0')],
      down: [() => server.process.stop('SIGKILL'), async () => void (server = await startRedis(server.port))],
    };
    for (const [settlementId, [begin, end]] of Object.entries(outages)) {
      await begin();
      await queue.settle(settlementId);
      await expect(queue.restore([], [{ settlementId }])).rejects.toThrow();
      await end();
      await sweepUntilDelivered(queue, delivered, settlementId);
    }
  });
});
