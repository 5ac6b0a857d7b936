import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { Redis } from 'ioredis';
import { Client, eventually, freePort, Platform, Running, startRedis } from '@powergavel/testing';
import { Gate } from './gate';

type Part = 'api' | 'worker' | 'postgres';

/** Short, so that a dead worker's jobs come free soon. */
export const LOCK_SECONDS = 2;

/** A platform whose processes a test may harm, with its queue on PostgreSQL or on a Redis of its own. */
export class Stage extends Platform {
  redis?: Awaited<ReturnType<typeof startRedis>>;
  private readonly extras: Running[] = [];

  constructor(readonly backend: 'PostgreSQL' | 'Redis') {
    super({ POWERGAVEL_JOB_LOCK_SECONDS: String(LOCK_SECONDS), POWERGAVEL_THREADS: '1' });
  }

  override async start() {
    await super.start();
    const file = process.env.POWERGAVEL_FAULT_LOG;
    if (file) this.serve.child.stderr!.on('data', (text) => fs.appendFileSync(file, text));
    return this;
  }

  /** On the same port each time, and empty. */
  async startRedis() {
    this.redis = await startRedis(this.redis?.port);
    this.env.REDIS_URL = this.redis.url;
  }

  async inRedis<T>(work: (redis: Redis) => Promise<T>) {
    const redis = new Redis(this.redis!.url);
    return work(redis).finally(() => redis.disconnect());
  }

  async wipeQueue() {
    if (this.redis) await this.inRedis((redis) => redis.flushall());
    // As the loser of a deadlock with a worker, it tries again.
    else
      await eventually('the queue to be wiped', () => this.sql('TRUNCATE bullmq.job, bullmq.meta CASCADE'));
  }

  async hasWaitingParent() {
    const found = this.redis
      ? await this.inRedis((redis) => redis.keys('*:clear:waiting-children'))
      : await this.sql("SELECT FROM bullmq.job WHERE state = 'waiting-children'");
    return found.length > 0;
  }

  override async remove() {
    await this.stopExtras();
    await super.remove();
    await this.redis?.process.stop('SIGKILL');
  }

  pidOf(part: Part): number {
    return this.serve.logs.findLast((line) => line.part === part && line.partPid).partPid;
  }

  /** Signals a part, and waits until `serve` has started another. */
  async end(part: Part, signal: NodeJS.Signals = 'SIGKILL') {
    const pid = this.pidOf(part);
    process.kill(pid, signal);
    await eventually(`another ${part}`, () => this.pidOf(part) !== pid);
  }

  ready() {
    return eventually('the API to be ready', () => this.anonymous.get('/readyz'));
  }

  /** A worker beside that of `serve`. */
  async addWorker(env: Record<string, string> = {}) {
    const worker = this.run(['worker'], env);
    await worker.prints(/worker ready/);
    return worker;
  }

  /** A second API; returns its address. */
  async addApi() {
    const port = await freePort();
    this.run(['api', '--port', String(port)]);
    const url = `http://127.0.0.1:${port}`;
    await eventually('the second API', () => new Client(url).get('/readyz'));
    return url;
  }

  async stopExtras() {
    await Promise.all(this.extras.splice(0).map((extra) => extra.stop('SIGKILL')));
  }

  /** The keys of a round's pieces, once for each time that a worker finished one. */
  piecesDone(roundId: string): string[] {
    const lines = [this.serve, ...this.extras].flatMap(({ logs }) => logs);
    return lines
      .filter((line) => line.msg === 'piece done' && line.roundId === roundId)
      .map(({ piece }) => piece);
  }

  private run(args: string[], env = {}) {
    const extra = Running.cli([...args, '--data', this.data], { ...this.env, ...env });
    this.extras.push(extra);
    return extra;
  }
}

/** A running stage for the tests of the enclosing `describe` or file. */
export function useStage(backend: Stage['backend']) {
  const stage = new Stage(backend);
  beforeAll(async () => {
    if (backend === 'Redis') await stage.startRedis();
    await stage.start();
  });
  afterEach(() => Gate.openAll());
  afterAll(() => stage.remove());
  return stage;
}

/** A process that has ended but that nobody has reaped does not count. */
export function isRunning(pid: number) {
  return /^[^Z]/.test(
    spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim(),
  );
}
