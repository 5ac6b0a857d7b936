// One server has two jobs here: its rounds get stuck, and its database is as awkward as a managed service's can be.
import { EmbeddedCluster } from '@powergavel/database';
import {
  describeWithPgBouncer,
  eventually,
  hasPgBouncer,
  runCli,
  scratchFolder,
  startPgBouncer,
  usePostgres,
} from '@powergavel/testing';
import { whileFrozen } from './outages';
import { Sabotage } from './sabotage';
import { Stage } from './stage';
import { WatchedRound } from './watched-round';

const stage = new Stage('PostgreSQL');
let pooler: Awaited<ReturnType<typeof startPgBouncer>> | undefined;
afterAll(() => stage.remove().finally(() => pooler?.stop()));

const postgres = usePostgres(EmbeddedCluster);
let database: Awaited<ReturnType<typeof postgres.newDatabase>>;
let sabotage: Sabotage;

beforeAll(async () => {
  database = await postgres.newDatabase();
  await database.asAdmin(`
    ALTER DATABASE ${database.name} SET DateStyle = 'SQL, DMY';
    ALTER DATABASE ${database.name} SET default_transaction_isolation = serializable;
    CREATE TABLE _prisma_migrations AS SELECT 'theirs' AS migration_name`);
  pooler = hasPgBouncer ? await startPgBouncer(database.url) : undefined;
  sabotage = new Sabotage((stage.data = scratchFolder()));
  Object.assign(stage.env, {
    DATABASE_URL: `${pooler?.url ?? database.url}?schema=app`,
    POWERGAVEL_HANG_SECONDS: '8',
    NODE_OPTIONS: sabotage.nodeOptions,
  });
  await stage.start();
});

const metric = async (name: string) =>
  (await stage.operator.get('/metrics'))
    .split('\n')
    .find((line) => line.startsWith(`${name} `))
    ?.split(' ')[1];

test('without the right to make its queue, a server stops with the remedy, and never says that it is ready', async () => {
  const { url, name, asAdmin } = await postgres.newDatabase({ owned: false });
  await asAdmin(`GRANT CREATE ON SCHEMA public TO ${name}`);
  expect(
    await runCli(['serve', '--port', '0', '--data', `${stage.data}/other`], { DATABASE_URL: url }),
  ).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('GRANT CREATE ON DATABASE'),
  });
});

describeWithPgBouncer("behind PgBouncer's default pool", () => {
  test('a rush of requests is answered while a round clears', async () => {
    const [clearing, open] = [await WatchedRound.withBids(stage), await WatchedRound.open(stage)];
    await clearing.close();
    const rush = Array.from({ length: 60 }, () => [open.bid(), stage.operator.send('GET', '/v1/rounds')]);
    expect(new Set((await Promise.all(rush.flat())).map(({ status }) => status))).toEqual(
      new Set([200, 201]),
    );
    await clearing.check();
  });
});

test('a solver that aborts fails its round with the cause, and the worker goes on', async () => {
  const worker = stage.pidOf('worker');
  const [doomed, sound] = [
    await WatchedRound.withBids(stage, { seed: 'abort' }),
    await WatchedRound.withBids(stage),
  ];
  const { failure } = await sabotage.whileArmed('abort', async () => {
    await Promise.all([doomed.close(), sound.close()]);
    return stage.operator.roundIs(doomed.id, 'failed');
  });
  expect(failure).toContain('ran out of memory');
  await sound.check();
  expect(stage.pidOf('worker')).toBe(worker);
  expect(await stage.operator.post(`${doomed.path}/cancel`)).toMatchObject({ status: 'cancelled' });
});

test('work that kills its worker fails its round with the cause, and the round can be retried', async () => {
  const doomed = await WatchedRound.withBids(stage, { seed: 'kill' });
  const { failure } = await sabotage.whileArmed('kill', async () => {
    await doomed.close();
    return eventually('it to fail', async () => {
      // Spares the wait for the dead workers' heartbeats to run out, in which more would die.
      await database.asAdmin('DELETE FROM app.workers WHERE id IN (SELECT worker_id FROM app.work_starts)');
      const round = await stage.operator.get(doomed.path);
      return round.status === 'failed' && round;
    });
  });
  expect(failure).toMatch(/the worker died or hung \d times/);
  await stage.operator.post(`${doomed.path}/retry`);
  await stage.operator.roundIs(doomed.id, 'cleared');
  await stage.operator.settlementsOf(doomed.id);
});

test('a frozen worker shows in /readyz and the metrics while bids are taken, and is replaced', async () => {
  const worker = stage.pidOf('worker');
  const open = await WatchedRound.open(stage);
  expect(await stage.anonymous.get('/readyz')).toEqual({ status: 'ok' });
  process.kill(worker, 'SIGSTOP');
  // With `serve` frozen too, nothing replaces the worker yet.
  const overdue = await whileFrozen([stage.serve.child.pid!], async () => {
    const round = await WatchedRound.open(stage, { closesAt: new Date(Date.now() + 2_000).toISOString() });
    await eventually(
      'the round to be overdue',
      async () => (await metric('powergavel_rounds_overdue')) === '1',
    );
    expect(await metric('powergavel_workers{state="ready"}')).toBe('0');
    const refusal = await eventually('a 503', async () => {
      const answer = await stage.anonymous.send('GET', '/readyz');
      return answer.status === 503 ? answer : undefined;
    });
    expect(refusal.body.detail).toBe('No worker is running. A round is still open past its deadline.');
    expect(await stage.anonymous.get('/readyz?for=bids')).toMatchObject({ status: 'degraded' });
    expect((await open.bid()).status).toBe(200);
    return round;
  });
  await overdue.check();
  expect(stage.pidOf('worker')).not.toBe(worker);
  expect(await stage.anonymous.get('/readyz')).toEqual({ status: 'ok' });
});
