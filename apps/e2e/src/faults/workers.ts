import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, runCli } from '@powergavel/testing';
import { Gate } from './gate';
import { draw, inLongRun } from './plan';
import { LOCK_SECONDS, type Stage } from './stage';
import { finishedBundle, WatchedRound } from './watched-round';

/** Too many units for the exact search, so that its clearing has a piece for each batch of bidders. */
const FLEET = {
  model: 'cold-start',
  periods: 200,
  reservePrice: 1000,
  discount: 1,
  seed: 'fleet',
  demand: { kind: 'binomial', levelCount: 40 },
  bids: Array.from({ length: 36 }, (_, k) => ({
    bidder: `owner-${k % 9}`,
    unit: `unit-${k}`,
    c: 3 + 20 * draw('c', k),
    D: 100 * draw('D', k),
    pMin: draw('pMin', k),
    pMax: 1 + 2 * draw('pMax', k),
  })),
};

export function workerTests(stage: Stage) {
  afterEach(() => stage.stopExtras());

  test('a job that outlasts its lock stays with its worker, and goes to another only when that one freezes', async () => {
    const second = await stage.addWorker({ PGAPPNAME: 'second' });
    const round = await WatchedRound.withBids(stage);
    const gate = await Gate.shut(stage, 'clearing_pieces');
    await round.close();
    const [{ application }] = await gate.holds();
    await sleep(2.5 * LOCK_SECONDS * 1000);
    expect(await gate.held()).toHaveLength(1);

    const holder = application === 'second' ? second.child.pid! : stage.pidOf('worker');
    process.kill(holder, 'SIGSTOP');
    await gate.holds(2).finally(() => process.kill(holder, 'SIGCONT'));
    await gate.open();
    await round.check();
  });

  test('a clearing and a settlement that are each delivered twice are stored once', async () => {
    const second = await stage.addWorker();
    const round = await WatchedRound.withBids(stage);
    const gates = [await Gate.shut(stage, 'awards'), await Gate.shut(stage, 'ledger_lines')];
    await round.close();
    for (const gate of gates) {
      await gate.holds();
      // With the job gone from the queue, the sweep adds it again while its first delivery still runs.
      await stage.wipeQueue();
      await gate.holds(2);
      await gate.open();
    }
    expect((await round.check()).settlements).toHaveLength(1);
    expect(second.hasEnded).toBe(false);
  });

  test('a fleet fans out over two workers, and the one that is killed costs only its own piece', async () => {
    const second = await stage.addWorker({ PGAPPNAME: 'second' });
    const { id, path: roundPath, receipts } = await stage.openRound(FLEET);
    const gate = await Gate.shut(stage, 'clearing_pieces', { when: "NEW.key NOT LIKE 'search-%'" });
    await stage.operator.post(`${roundPath}/close`);
    const held = await gate.holds(2);
    const stored = await stage.sql('SELECT key FROM clearing_pieces WHERE round_id = $1', [id]);
    await second.stop('SIGKILL');
    // Its session would otherwise go on to store the piece.
    await stage.sql('SELECT pg_terminate_backend($1, 30000)', [
      held.find((one) => one.application === 'second')!.pid,
    ]);
    await gate.open();
    const { outcome } = await finishedBundle(stage, id, receipts);

    const done = stage.piecesDone(id);
    expect(stored).not.toEqual([]);
    expect(done).toEqual(expect.arrayContaining(stored.map(({ key }) => key)));
    expect(done).toEqual([...new Set(done)]);
    const file = path.join(stage.data, 'fleet.json');
    fs.writeFileSync(file, JSON.stringify(FLEET));
    expect(outcome).toEqual(JSON.parse((await runCli(['clear', file, '--json'])).stdout));
  });

  const losses = {
    PostgreSQL: {
      'its pieces': () => stage.sql("DELETE FROM bullmq.job WHERE queue = 'piece'"),
    },
    Redis: {
      'its pieces': () => evict('*:piece:*'),
      'the lists that hold it and its pieces': () =>
        evict('*:clear:waiting-children', '*:dependencies', '*:piece:active'),
    },
  };

  async function evict(...patterns: string[]) {
    for (const pattern of patterns)
      await stage.inRedis(async (redis) => redis.del(await redis.keys(pattern)));
  }

  inLongRun(() =>
    test.each(Object.entries(losses[stage.backend]))(
      'a clearing goes on after the queue loses %s',
      async (_, lose) => {
        const round = await WatchedRound.withBids(stage);
        const gate = await Gate.shut(stage, 'clearing_pieces');
        await round.close();
        await gate.holds();
        await eventually('the clearing to wait for its pieces', () => stage.hasWaitingParent());
        await lose();
        await gate.open();
        await round.check();
        const replaced = stage.serve.logs.filter(({ msg }) => msg.startsWith('replacing a job'));
        expect(replaced.map(({ jobId }) => jobId)).toContain(`round-${round.id}-1`);
      },
    ),
  );
}
