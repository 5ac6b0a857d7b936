import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import {
  AS_IN_A_CONTAINER,
  CLI,
  describeWithNamespaces,
  eventually,
  Platform,
  runCli,
  Running,
  scratchFolder,
} from '@powergavel/testing';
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

describeWithNamespaces('from another container', () => {
  test('backup and serve are refused with the remedy, and the server takes every bid meanwhile', async () => {
    const [round, postgres] = [await WatchedRound.open(stage), stage.pidOf('postgres')];
    const refusals = {
      backup: /cannot be reached from here.*inside it/,
      serve: /is in use by another powergavel/,
    };
    const operands = { backup: [path.join(stage.data, 'backup')], serve: [] };
    await round.whileBidsArrive(async () => {
      for (const [command, refusal] of Object.entries(refusals)) {
        const args = [process.execPath, CLI, command, ...operands[command], '--data', stage.data];
        const other = new Running('unshare', [...AS_IN_A_CONTAINER, ...args]);
        await other.prints(refusal).catch((error) => other.stop('SIGKILL').then(() => Promise.reject(error)));
        await eventually('it to end', () => other.hasEnded);
        expect(other.child.exitCode).toBe(1);
      }
    });
    expect(new Set(round.attempts.map(({ status }) => status))).toEqual(new Set([200, 201]));
    expect(stage.pidOf('postgres')).toBe(postgres);
    await round.close();
    await round.check();
  });
});

test('killed alone, it takes all its parts along, even a frozen PostgreSQL, and comes back', async () => {
  const round = await WatchedRound.withBids(stage);
  const parts = [stage.pidOf('postgres'), stage.pidOf('api'), stage.pidOf('worker')];
  process.kill(parts[0], 'SIGSTOP');
  await stage.serve.stop('SIGKILL');
  await eventually('the old processes to end', () => !parts.some(isRunning));
  await stage.start();
  await round.close();
  await round.check();
});

test('SIGTERM stops a start that waits for its database', async () => {
  const silent = net.createServer().listen(0, '127.0.0.1');
  await once(silent, 'listening');
  const serve = Running.cli(['serve', '--port', '0', '--data', path.join(stage.data, 'other')], {
    DATABASE_URL: `postgresql://nobody@127.0.0.1:${(silent.address() as net.AddressInfo).port}/none`,
  });
  await once(silent, 'connection');
  const code = await serve.stop('SIGTERM');
  silent.close();
  expect([code, serve.stderr]).toEqual([0, '']);
});

test('a first start that is stopped or killed while it makes its database can be repeated', async () => {
  const platform = new Platform({}, scratchFolder());
  const entries = () => fs.readdirSync(platform.data).filter((name) => name.startsWith('postgres'));
  async function interruptStart(signal: NodeJS.Signals, triesLeft = 4) {
    const serve = Running.cli(['serve', '--port', '0', '--data', platform.data]);
    const begun = eventually('the database to be begun', () =>
      entries().some((name) => name.includes('-new-')),
    );
    await begun.finally(() => serve.stop(signal));
    if (!entries().includes('postgres') || triesLeft === 0) return serve;
    // The database was finished before the signal arrived, which is not the case under test.
    fs.rmSync(path.join(platform.data, 'postgres'), { recursive: true });
    return interruptStart(signal, triesLeft - 1);
  }
  try {
    const { child, stdout } = await interruptStart('SIGTERM');
    expect([child.exitCode, stdout, entries()]).toEqual([0, '', ['postgres.json']]);
    await interruptStart('SIGKILL', 0);
    await platform.start();
    expect(await platform.anonymous.get('/readyz')).toEqual({ status: 'ok' });
  } finally {
    await platform.remove();
  }
});
