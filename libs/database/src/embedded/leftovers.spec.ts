import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { folderId, hasEnded } from '@powergavel/runtime';
import {
  AS_IN_A_CONTAINER,
  describeWithNamespaces,
  eventually,
  runSql,
  scratchFolder,
} from '@powergavel/testing';
import { clusterFolder, readAccess } from './access';
import { postgresBinaries, postgresUser } from './binaries';
import { EmbeddedCluster } from './cluster';
import { pidFile, readPostmaster } from './postmaster';

const data = scratchFolder();
const folder = clusterFolder(data);
const never = new AbortController().signal;
let cluster: EmbeddedCluster;

beforeAll(async () => void (cluster = await EmbeddedCluster.prepare(data, never)));
afterAll(() => fs.rmSync(data, { recursive: true, force: true }));

async function end(server: ChildProcess, signal: NodeJS.Signals = 'SIGINT') {
  server.kill(signal);
  await once(server, 'exit');
}

async function expectToStart() {
  const server = await cluster.start(never);
  expect(await runSql(cluster.url, 'SELECT 1 AS one').finally(() => end(server))).toEqual([{ one: 1 }]);
}

/** As release 1.0.0 starts it: with no lock. `apart` are arguments of `unshare`. */
async function startUnlocked(apart: string[] = []) {
  const user = postgresUser();
  const settings = [
    `port=${readAccess(data)!.port}`,
    `cluster_name=powergavel-${folderId(data)}`,
    'unix_socket_directories=',
  ];
  const command = [
    path.join(postgresBinaries(user), 'postgres'),
    '-D',
    folder,
    ...settings.flatMap((one) => ['-c', one]),
  ];
  const server = apart.length
    ? // The shell stays, as a container's first process does, and takes the server along when it is killed.
      spawn(
        'unshare',
        [...apart, 'sh', '-c', '"$@"; :', 'sh', 'unshare', `-S${user.uid}`, `-G${user.gid}`, ...command],
        { stdio: 'ignore' },
      )
    : spawn(command[0], command.slice(1), { ...user, cwd: '/', stdio: 'ignore' });
  await eventually('it to be ready', () => readPostmaster(folder)?.status === 'ready');
  return server;
}

test.each([
  ['with the lock', () => cluster.start(never)],
  ['without it', () => startUnlocked()],
])(
  'a server that was started %s is stopped if left behind, even frozen, and replaced if killed',
  async (_, start) => {
    const orphan = await start();
    orphan.kill('SIGSTOP');
    await expectToStart();
    expect(hasEnded(orphan)).toBe(true);

    await end(await start(), 'SIGKILL');
    await expectToStart();
  },
);

test('a stale pid file is cleared, and the process that now has its id is left alone', async () => {
  const server = await cluster.start(never);
  const stale = fs.readFileSync(pidFile(folder), 'utf8');
  await end(server);
  const bystander = spawn('sleep', ['120']);
  fs.writeFileSync(pidFile(folder), stale.replace(/^\d+/, String(bystander.pid)));
  await expectToStart();
  expect(hasEnded(bystander)).toBe(false);
  await end(bystander);
});

test('an empty pid file, as a loss of power leaves, is cleared', async () => {
  fs.writeFileSync(pidFile(folder), '');
  fs.utimesSync(pidFile(folder), new Date(0), new Date(0));
  await expectToStart();
});

describeWithNamespaces('a server with no lock in another container', () => {
  let container: ChildProcess;
  beforeAll(async () => void (container = await startUnlocked(AS_IN_A_CONTAINER)));
  afterAll(() => container.kill('SIGKILL'));

  test('is left alone, and the refusal says what to do', async () => {
    const before = fs.readFileSync(pidFile(folder), 'utf8');
    await expect(EmbeddedCluster.prepare(data, never)).rejects.toThrow(
      /another container.*Stop that one.*delete/,
    );
    expect(fs.readFileSync(pidFile(folder), 'utf8')).toBe(before);
  });

  test('does not hold a copy of its folder', async () => {
    const copy = scratchFolder();
    fs.mkdirSync(clusterFolder(copy));
    for (const file of ['postgres.json', 'postgres/postmaster.pid', 'postgres/postmaster.opts'])
      fs.copyFileSync(path.join(data, file), path.join(copy, file));
    await EmbeddedCluster.prepare(copy, never);
    expect(readPostmaster(clusterFolder(copy))).toBeUndefined();
    fs.rmSync(copy, { recursive: true });
  });

  test('cannot have outlived the last boot', async () => {
    await end(container, 'SIGKILL');
    fs.utimesSync(pidFile(folder), new Date(0), new Date(0));
    await EmbeddedCluster.prepare(data, never);
    expect(readPostmaster(folder)).toBeUndefined();
  });
});
