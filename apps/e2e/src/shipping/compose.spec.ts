// No Docker engine is needed: the compose file's own commands, settings and health checks run as plain processes.
import { type ChildProcess, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { parseEnv } from 'node:util';
import { EmbeddedCluster, withConnection } from '@powergavel/database';
import { describeIf, eventually, freePort, runCli, scratchFolder } from '@powergavel/testing';
import { Container, passesHealthCheck, readCompose, readImage, readRootFile } from './test-support/compose';

const SECRETS = ['POSTGRES_PASSWORD', 'REDIS_PASSWORD', 'POWERGAVEL_OPERATOR_KEY'];
const example = { ...parseEnv(readRootFile('.env.example')) };
const dotEnv = {
  ...example,
  ...Object.fromEntries(SECRETS.map((name) => [name, randomBytes(24).toString('hex')])),
};
const { services } = readCompose(dotEnv);

test.each(SECRETS)('%s has no default', (name) => {
  expect(() => readCompose({ ...dotEnv, [name]: example[name] })).toThrow(name);
});

test('.env.example names just the variables that the compose file reads', () => {
  const read = [...readRootFile('docker-compose.yml').matchAll(/\$\{(\w+)/g)].map(([, name]) => name);
  expect(new Set(Object.keys(example))).toEqual(new Set(read));
});

test('docs/deployment.md describes every setting', () => {
  const settings = readRootFile('libs/runtime/src/config.ts').match(/(?<=^ {2})[A-Z_]+(?=:)/gm);
  expect(settings).toContain('DATABASE_URL');
  expect(settings.filter((name) => !readRootFile('docs/deployment.md').includes(`| \`${name}\``))).toEqual(
    [],
  );
});

test("the nginx example writes neither requests nor answers to the proxy's disk", () => {
  const [example] = /```nginx[^`]*/.exec(readRootFile('docs/deployment.md'))!;
  for (const setting of ['proxy_request_buffering', 'proxy_buffering'])
    expect(example).toContain(`\n    ${setting} off;`);
});

test("the image's user is not root and owns the keys' folder, which only admin may write", () => {
  const { user, setUp, env } = readImage();
  expect(user).toBe('node');
  expect(setUp).toBe(`install -d -o ${user} -g ${user} -m 0700 ${env.POWERGAVEL_DATA}`);
  expect(services.admin.volumes).toEqual([`keys:${env.POWERGAVEL_DATA}`]);
  for (const name of ['migrate', 'api', 'worker'])
    expect(services[name].volumes).toEqual([`keys:${env.POWERGAVEL_DATA}:ro`]);
});

test('only the API is published, and on loopback', () => {
  const published = Object.values<any>(services).flatMap(({ ports = [] }) => ports);
  expect(published).toEqual([`127.0.0.1:3000:${services.api.environment.POWERGAVEL_PORT}`]);
});

const isInstalled = (program: string) => spawnSync(program, ['--version']).status === 0;
const describeWithTools = describeIf(
  ['redis-server', 'pg_isready'].every(isInstalled),
  'redis-server and pg_isready on PATH',
);

describeWithTools('the compose services', () => {
  const started: Container[] = [];
  let folder: string, postgres: ChildProcess, postgresPort: string, redisPort: string, redis: Container;

  function run(name: string, { command = services[name].command, env = {} } = {}) {
    const { DATABASE_URL, REDIS_URL } = services[name].environment;
    const local = {
      DATABASE_URL: DATABASE_URL.replace('@postgres:5432/', `@127.0.0.1:${postgresPort}/`),
      REDIS_URL: REDIS_URL.replace(/@redis:6379$/, `@127.0.0.1:${redisPort}`),
      POWERGAVEL_HOST: '127.0.0.1',
      POWERGAVEL_DATA: path.join(folder, 'keys'),
    };
    for (const url of [local.DATABASE_URL, local.REDIS_URL]) expect(new URL(url).hostname).toBe('127.0.0.1');
    started.push(new Container({ ...services[name], command }, { env: { ...local, ...env } }));
    return started.at(-1) as Container;
  }

  /** The embedded PostgreSQL, given the user, password and database that the image would make. */
  async function startPostgres() {
    const { signal } = new AbortController();
    const cluster = await EmbeddedCluster.prepare(folder, signal);
    postgres = await cluster.start(signal);
    postgresPort = new URL(cluster.url).port;
    const { POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB } = services.postgres.environment;
    await withConnection(cluster.url, async (client) => {
      await client.query(`CREATE DATABASE ${POSTGRES_DB}`);
      await client.query(`ALTER ROLE ${POSTGRES_USER} PASSWORD '${POSTGRES_PASSWORD}'`);
    });
  }

  async function stopPostgres() {
    if (postgres?.exitCode === null && postgres.kill('SIGINT')) await once(postgres, 'exit');
  }

  beforeAll(async () => {
    folder = scratchFolder();
    await startPostgres();
    redisPort = String(await freePort());
    const args = ['--bind', '127.0.0.1', '--port', redisPort, '--dir', folder];
    started.push((redis = new Container(services.redis, { args, checkArgs: ['-p', redisPort] })));
    await redis.healthy();
  });

  afterAll(async () => {
    for (const { process } of started.toReversed()) await process.stop();
    await stopPostgres();
    fs.rmSync(folder, { recursive: true, force: true });
  });

  test('Redis evicts nothing, and wants its password', () => {
    const ask = ['-p', redisPort, 'config', 'get', 'maxmemory-policy'];
    expect(String(spawnSync('redis-cli', ask, { env: { ...process.env, ...redis.env } }).stdout)).toMatch(
      'noeviction',
    );
    expect(passesHealthCheck(services.redis, {}, ['-p', redisPort])).toBe(false);
  });

  test('after the first-time steps they clear a round, fail their checks when down, and stop cleanly', async () => {
    const postgresIsHealthy = () => passesHealthCheck(services.postgres, { PGPORT: postgresPort });
    expect(postgresIsHealthy()).toBe(true);
    expect(await run('admin', { command: ['keys', 'create'] }).exitCode()).toBe(0);
    expect(await run('migrate').exitCode()).toBe(0);

    const api = run('api', { env: { POWERGAVEL_PORT: String(await freePort()) } });
    const workers: Container[] = [];
    while (workers.length < services.worker.deploy.replicas)
      workers.push(run('worker', { env: { POWERGAVEL_WORKER_PORT: String(await freePort()) } }));
    for (const container of [api, ...workers]) await container.healthy();
    for (const worker of workers) await worker.process.prints(/"queue":"Redis"/);

    const url = `http://127.0.0.1:${api.env.POWERGAVEL_PORT}`;
    const demo = await runCli(['demo', '--url', url, '--key', dotEnv.POWERGAVEL_OPERATOR_KEY]);
    expect(demo).toMatchObject({ code: 0, stdout: expect.stringContaining('The audit bundle verifies') });
    const metrics = () =>
      Promise.all(
        workers.map(async ({ env }) =>
          (await fetch(`http://127.0.0.1:${env.POWERGAVEL_WORKER_PORT}/metrics`)).text(),
        ),
      );
    await eventually('the clearing in the metrics', async () =>
      (await metrics()).join().includes('queue="clear",result="done"'),
    );

    for (const worker of workers) {
      expect(await worker.process.stop()).toBe(0);
      expect(worker.isHealthy()).toBe(false);
    }
    await stopPostgres();
    expect([postgresIsHealthy(), api.isHealthy()]).toEqual([false, false]);
    expect(await api.process.stop()).toBe(0);
  }, 300_000);
});
