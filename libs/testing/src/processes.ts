import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { cleanEnv, CLI, scratchFolder } from './cli';
import { describeIf } from './shared-files';
import { eventually, freePort } from './waiting';

type Env = Record<string, string | undefined>;

/** A process that a test started, with all that it has printed. */
export class Running {
  readonly child: ChildProcess;
  stdout = '';
  stderr = '';

  constructor(program: string, args: string[], env: Env = {}) {
    this.child = spawn(program, args, { env: cleanEnv(env), stdio: ['ignore', 'pipe', 'pipe'] });
    this.child.stdout?.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr?.setEncoding('utf8').on('data', (text) => (this.stderr += text));
  }

  static cli(args: string[], env: Env = {}) {
    return new Running(process.execPath, [CLI, ...args], env);
  }

  get hasEnded() {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }

  /** The JSON lines of its log. */
  get logs(): any[] {
    return this.stderr
      .split('\n')
      .filter((line) => /^\{.*\}$/.test(line))
      .map((line) => JSON.parse(line));
  }

  async prints(pattern: RegExp) {
    const find = () => pattern.exec(this.stdout) ?? pattern.exec(this.stderr);
    await eventually(`${pattern}`, () => find() || this.hasEnded);
    const match = find();
    if (!match) throw new Error(`It ended without printing ${pattern}:\n${this.stdout}${this.stderr}`);
    return match;
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (!this.hasEnded) {
      this.child.kill(signal);
      await once(this.child, 'exit');
    }
    return this.child.exitCode;
  }
}

export const describeWithRedis = describeIf(
  spawnSync('redis-server', ['--version']).status === 0,
  'redis-server on PATH',
);

/** A Redis of the test's own, which keeps nothing on disk. */
export async function startRedis(port?: number) {
  port ??= await freePort();
  const folder = scratchFolder();
  const process = new Running('redis-server', [
    '--port',
    String(port),
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--dir',
    folder,
  ]);
  process.child.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  await process.prints(/Ready to accept connections/);
  return { process, port, url: `redis://127.0.0.1:${port}` };
}
