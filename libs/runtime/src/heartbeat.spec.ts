import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { scratchFolder } from '@powergavel/testing';
import { endOnAbort } from './children';
import { killIfHung } from './heartbeat';

const HANG_MS = 2_000;
const folder = scratchFolder();
const program = path.join(folder, 'service.cjs');

beforeAll(() => {
  const contents = `
    import { startHeartbeat, withLongPauses } from './heartbeat';
    const block = async (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    const acts = {
      hang: () => block(60_000),
      wait: () => new Promise((resolve) => setTimeout(resolve, ${2 * HANG_MS})),
      pause: () => withLongPauses(20, () => block(${2 * HANG_MS})),
    };
    startHeartbeat(${HANG_MS});
    setTimeout(() => acts[process.argv[2]]().then(() => process.exit(0)), 600);`;
  const resolveDir = path.dirname(fileURLToPath(import.meta.url));
  buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile: program });
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

const endOf = async (child: ChildProcess) => (await once(child, 'exit'))[1] ?? child.exitCode;

test('a process that hangs is killed, by its supervisor or by itself; one that waits or warns of a pause is not', async () => {
  const onHang = jest.fn();
  const supervised = (act: string) => {
    const child = fork(program, [act], { execArgv: [] });
    killIfHung(child, HANG_MS, onHang);
    return child;
  };
  const alone = (act: string) => spawn(process.execPath, [program, act]);
  const ends = [supervised, alone].map((start) =>
    Promise.all(['hang', 'wait', 'pause'].map(start).map(endOf)),
  );
  expect(await Promise.all(ends)).toEqual([
    ['SIGKILL', 0, 0],
    ['SIGKILL', 0, 0],
  ]);
  expect(onHang).toHaveBeenCalledTimes(1);
});

test('a child that is frozen still hears that it is to stop', async () => {
  const [child, stop] = [spawn('sleep', ['60']), new AbortController()];
  endOnAbort(child, stop.signal, 'SIGTERM');
  child.kill('SIGSTOP');
  stop.abort();
  expect(await endOf(child)).toBe('SIGTERM');
});
