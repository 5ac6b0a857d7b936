import fs from 'node:fs';
import path from 'node:path';
import { eventually, Platform, runCli, Running, scratchFolder } from '@powergavel/testing';
import { isRunning, useStage } from './stage';
import { WatchedRound } from './watched-round';

const stage = useStage('PostgreSQL');

test('a data folder in use is refused, and its server is unharmed', async () => {
  expect(await runCli(['serve', '--port', '0', '--data', stage.data])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`the data folder ${stage.data} is in use`),
  });
  expect(await stage.anonymous.get('/readyz')).toEqual({ status: 'ok' });
});

test('a port in use is refused before anything is stored', async () => {
  const [data, { port }] = [scratchFolder(), new URL(stage.url)];
  const result = await runCli(['serve', '--port', port, '--data', data]);
  const stored = fs.readdirSync(data);
  fs.rmSync(data, { recursive: true });
  expect(result).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`port ${port} on 127.0.0.1 is in use`),
  });
  expect(stored).toEqual([]);
});

test('killed alone, it takes its API and worker along, and comes back over its old PostgreSQL, even a frozen one', async () => {
  const round = await WatchedRound.withBids(stage);
  const [postgres, ...services] = [stage.pidOf('postgres'), stage.pidOf('api'), stage.pidOf('worker')];
  process.kill(postgres, 'SIGSTOP');
  await stage.serve.stop('SIGKILL');
  await stage.start();
  await eventually('the old processes to end', () => ![postgres, ...services].some(isRunning));
  await round.close();
  await round.check();
});

test('a stale postmaster.pid is cleared, and the process that now has its id is left alone', async () => {
  const round = await WatchedRound.withBids(stage);
  const lockFile = path.join(stage.data, 'postgres', 'postmaster.pid');
  const stale = fs.readFileSync(lockFile, 'utf8');
  await stage.serve.stop();
  const bystander = new Running(process.execPath, ['-e', 'setTimeout(() => {}, 120_000)']);
  try {
    fs.writeFileSync(lockFile, stale.replace(/^\d+/, String(bystander.child.pid)));
    await stage.start();
    expect(bystander.hasEnded).toBe(false);
  } finally {
    await bystander.stop();
  }
  await round.close();
  await round.check();
});

test('a first start that is killed while it makes its database can be repeated', async () => {
  const platform = new Platform({}, scratchFolder());
  const drafts = () => fs.readdirSync(platform.data).filter((name) => name.startsWith('postgres-new-'));
  const first = Running.cli(['serve', '--port', '0', '--data', platform.data]);
  try {
    await eventually('the database to be begun', () => drafts().length);
    await first.stop('SIGKILL');
    const round = await WatchedRound.withBids(await platform.start());
    await round.close();
    await round.check();
  } finally {
    await first.stop();
    await platform.remove();
  }
});
