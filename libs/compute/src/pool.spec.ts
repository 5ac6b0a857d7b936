import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { auctionSchema, InputError, PAPER_AUCTION } from '@powergavel/contracts';
import { clear } from '@powergavel/mechanism';
import { describeIf, REPO_ROOT, scratchFolder } from '@powergavel/testing';
import { ComputePool } from './pool';
import { shareAuction } from './tasks';
import { Threads } from './threads';

const folder = scratchFolder();
const threadFile = path.join(folder, 'thread.mjs');
const threadUrl = pathToFileURL(threadFile).href;
const auction = auctionSchema.parse(PAPER_AUCTION);
const acting = (seed: string) => ({ ...auction, seed });
let pool: ComputePool;

beforeAll(() => {
  fs.symlinkSync(path.join(REPO_ROOT, 'node_modules'), path.join(folder, 'node_modules'));
  buildSync({
    entryPoints: [fileURLToPath(new URL('./test-support/misbehaving-thread.ts', import.meta.url))],
    outfile: threadFile,
    tsconfig: path.join(REPO_ROOT, 'tsconfig.base.json'),
    ...{ bundle: true, format: 'esm', platform: 'node', packages: 'external' },
  });
  pool = new ComputePool({ threads: 2 }, threadUrl);
});
afterAll(async () => {
  await pool.close();
  fs.rmSync(folder, { recursive: true });
});

test('threads give the clearing that the calling thread does', async () => {
  expect(JSON.stringify(await pool.clear(auction))).toBe(JSON.stringify(clear(auction)));
});

test('the outcome alone is that of the whole clearing', async () => {
  expect(JSON.stringify(await pool.outcomeOf(auction))).toBe(JSON.stringify(clear(auction).outcome));
});

test('refused input comes back as an InputError', async () => {
  await expect(pool.clear({ ...auction, model: 'hot-start' }, { rule: 'paper' })).rejects.toThrow(InputError);
});

test.each([
  ['abort', 'the solver aborted (Aborted())'],
  ['abort OOM', 'ran out of memory'],
  ['throw 0', 'the solver aborted'],
  ['exit', 'exited with code: 3'],
])('a task that does "%s" fails with the cause, and harms none beside or after it', async (act, cause) => {
  const [failure, beside] = await Promise.all([
    pool.pending(acting(act), {}).catch((error) => error),
    pool.pending(auction, {}),
  ]);
  expect(failure.message).toContain(cause);
  expect(await Promise.all([pool.pending(auction, {}), pool.pending(auction, {})])).toEqual([beside, beside]);
});

describeIf(
  fs.existsSync('/proc/thread-self'),
  "Linux's /proc",
  false,
)('watched threads', () => {
  let threads: Threads;
  let faults: string[];
  const run = (act: string, patience = { cpuSeconds: 60, idleSeconds: 0.25 }) =>
    threads.run(
      { auction: shareAuction(acting(act)), rule: 'optimal', task: { name: 'pending', results: {} } },
      patience,
    );

  beforeEach(async () => {
    faults = [];
    threads = new Threads(threadUrl, { threads: 1, onFault: ({ kind }) => faults.push(kind) });
    await run('', { cpuSeconds: 60, idleSeconds: 60 });
  });
  afterEach(() => threads.close());

  test('one that works in a single long call is not taken for hung', async () => {
    expect(await run('spin 1200')).toHaveProperty('answer');
    expect(faults).toEqual([]);
  });

  test('one that hangs once is replaced, and the task is done', async () => {
    expect(
      await run(`sleep-once ${path.join(folder, 'marker')}`, { cpuSeconds: 60, idleSeconds: 1 }),
    ).toHaveProperty('answer');
    expect(faults).toEqual(['hung']);
  });

  test.each([
    ['never', { cpuSeconds: 60, idleSeconds: 0.25 }, /hung: it did nothing/],
    ['spin Infinity', { cpuSeconds: 0.2, idleSeconds: 60 }, /hung: .* of processor time/],
  ])(
    'a task that does "%s" on two threads fails, and the next gets its turn',
    async (act, patience, cause) => {
      const [hanging, next] = [run(act, patience), run('', { cpuSeconds: 60, idleSeconds: 60 })];
      await expect(hanging).rejects.toThrow(cause);
      expect(await next).toHaveProperty('answer');
      expect(faults).toEqual(['hung', 'hung']);
    },
  );

  test('closing rejects the task in hand and those that wait', async () => {
    const tasks = Promise.allSettled([run('sleep', { cpuSeconds: 60, idleSeconds: 60 }), run('')]);
    await threads.close();
    expect((await tasks).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  });
});
