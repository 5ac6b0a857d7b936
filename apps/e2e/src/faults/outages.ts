import pg from 'pg';
import { eventually } from '@powergavel/testing';
import { Gate } from './gate';
import { inLongRun } from './plan';
import type { Stage } from './stage';
import { WatchedRound } from './watched-round';

const UNAVAILABLE = { status: 503, retryAfter: expect.stringMatching(/^\d+$/) };

export async function whileFrozen<T>(pids: number[], work: () => Promise<T>) {
  const signalAll = (signal: NodeJS.Signals) => {
    for (const pid of pids) {
      try {
        process.kill(pid, signal);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
      }
    }
  };
  signalAll('SIGSTOP');
  return work().finally(() => signalAll('SIGCONT'));
}

/** The server goes first, so that it starts no session while its sessions are listed. */
async function whilePostgresIsFrozen<T>(stage: Stage, work: () => Promise<T>) {
  const client = new pg.Client(stage.databaseUrl);
  await client.connect();
  return whileFrozen([stage.pidOf('postgres')], async () => {
    const { rows } = await client.query('SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()');
    return whileFrozen(
      rows.map(({ pid }) => pid),
      work,
    );
  }).finally(() => client.end());
}

export function databaseOutageTests(stage: Stage) {
  test('while PostgreSQL is down the API lives and answers 503', async () => {
    const round = await WatchedRound.withBids(stage);
    // With `serve` frozen, nothing starts the database again.
    await whileFrozen([stage.serve.child.pid!], async () => {
      process.kill(stage.pidOf('postgres'), 'SIGQUIT');
      await eventually(
        'the database to go',
        async () => (await stage.anonymous.send('GET', '/readyz')).status === 503,
      );
      expect(await round.bid()).toMatchObject(UNAVAILABLE);
      expect(await stage.anonymous.get('/healthz')).toEqual({ status: 'ok' });
    });
    await stage.ready();
    await round.close();
    await round.check();
  });

  /** Sends a bid, and holds it up in the database. */
  async function catchBid(round: WatchedRound, gate: Gate) {
    const attempt = round.bid();
    await gate.holds();
    return { attempt };
  }

  const gateFor = ({ id }: WatchedRound, atCommit: boolean) =>
    Gate.shut(stage, 'bid_revisions', { when: `NEW.round_id = '${id}'`, atCommit });

  async function finish(...rounds: WatchedRound[]) {
    await stage.ready();
    for (const round of rounds) {
      await round.bid();
      await round.close();
      await round.check();
    }
  }

  test('while PostgreSQL is frozen, bids are refused and stay out, but those caught in a commit get receipts', async () => {
    const put = await WatchedRound.open(stage);
    const post = await WatchedRound.withBids(stage);
    const midway = await WatchedRound.open(stage);
    const gates = [await gateFor(put, true), await gateFor(post, true), await gateFor(midway, false)];
    const caught = [await catchBid(put, gates[0]), await catchBid(post, gates[1])];
    const { attempt } = await catchBid(midway, gates[2]);
    const refused = await whilePostgresIsFrozen(stage, () => Promise.all([attempt, midway.bid()]));
    for (const gate of gates) await gate.open();

    expect(refused).toMatchObject([UNAVAILABLE, UNAVAILABLE]);
    expect(await Promise.all(caught.map(({ attempt }) => attempt))).toMatchObject([
      { status: 200 },
      { status: 201 },
    ]);
    await finish(put, post, midway);
  });

  test('in a long freeze, a bid whose commit stays in doubt gets no answer, and a clearing is cut off but not failed', async () => {
    const [bidding, clearing] = [await WatchedRound.open(stage), await WatchedRound.withBids(stage)];
    const gates = [await gateFor(bidding, true), await Gate.shut(stage, 'awards')];
    await clearing.close();
    await gates[1].holds();
    const { attempt } = await catchBid(bidding, gates[0]);
    const [{ status }] = await whilePostgresIsFrozen(stage, () =>
      Promise.all([attempt, complaintAbout(stage, clearing)]),
    );
    for (const gate of gates) await gate.open();
    expect(status).toBeUndefined();
    await finish(bidding);
    expect((await bidding.check()).receipts).toHaveLength(2);
    await clearing.check();
  });
}

const complaintAbout = (stage: Stage, { id }: WatchedRound) =>
  eventually('its job to fail', () =>
    stage.serve.logs.some(({ jobId, error }) => error && jobId?.includes(id)),
  );

export function redisOutageTests(stage: Stage) {
  /** Bids are taken and the deadline is kept, whatever has become of Redis. */
  async function runToDeadline() {
    const round = await WatchedRound.open(stage, { closesAt: new Date(Date.now() + 5_000).toISOString() });
    await eventually('the deadline', async () => (await round.bid()).status === 409);
    expect(round.attempts.filter(({ status }) => ![200, 201].includes(status!))).toHaveLength(1);
    expect(round.receipts).not.toEqual([]);
    await stage.operator.roundIs(round.id, 'clearing');
    return round;
  }

  test('with Redis down from the start, bids are taken and deadlines kept; the round clears once it is up', async () => {
    await stage.redis!.process.stop('SIGKILL');
    await stage.restart();
    const round = await runToDeadline();
    await stage.startRedis();
    await round.check();
  });

  test('the same holds while Redis is frozen', async () => {
    const round = await whileFrozen([stage.redis!.process.child.pid!], runToDeadline);
    await round.check();
  });

  inLongRun(() =>
    test('and while Redis is full', async () => {
      await stage.inRedis((redis) => redis.config('SET', 'maxmemory', '1'));
      const round = await runToDeadline();
      await stage.inRedis((redis) => redis.config('SET', 'maxmemory', '0'));
      await round.check();
    }),
  );
}
