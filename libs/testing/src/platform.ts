import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from './cli';
import { Client } from './client';
import { runSql } from './postgres';
import { Running } from './processes';

/** A real `powergavel serve` on a data folder of its own. Its address stays the same across restarts. */
export class Platform {
  readonly operator = new Client('', randomBytes(24).toString('hex'));
  readonly anonymous = new Client('');
  serve!: Running;
  url = '';
  private readonly bidders = new Map<string, Client>();

  constructor(
    readonly env: Record<string, string | undefined> = {},
    public data = '',
  ) {}

  async start() {
    this.data ||= scratchFolder();
    const port = this.url ? new URL(this.url).port : '0';
    this.serve = Running.cli(['serve', '--port', port, '--data', this.data], {
      POWERGAVEL_OPERATOR_KEY: this.operator.key,
      ...this.env,
    });
    [, this.url] = await this.serve.prints(/running at (\S+)/);
    this.operator.url = this.anonymous.url = this.url;
    return this;
  }

  async restart() {
    await this.serve.stop();
    await this.start();
  }

  /** Stops it and deletes its data. */
  async remove() {
    await this.serve?.stop();
    fs.rmSync(this.data, { recursive: true, force: true });
  }

  get databaseUrl(): string {
    if (this.env.DATABASE_URL) return this.env.DATABASE_URL;
    const { password, port } = JSON.parse(fs.readFileSync(path.join(this.data, 'postgres.json'), 'utf8'));
    return `postgresql://powergavel:${password}@127.0.0.1:${port}/postgres`;
  }

  /** Runs SQL behind the API's back. */
  sql(text: string, values?: unknown[]) {
    return runSql(this.databaseUrl, text, values);
  }

  /** The bidder of this name, enrolled on first use. */
  async bidder(name: string) {
    if (!this.bidders.has(name)) this.bidders.set(name, await this.operator.enrol(name));
    return this.bidders.get(name) as Client;
  }

  /** Opens a round on an auction file's terms, and has each of its bidders bid. */
  async openRound({ bids = [], ...terms }: any) {
    const { id } = await this.operator.post('/v1/rounds', { name: 'A round', ...terms });
    const receipts = [];
    for (const name of new Set<string>(bids.map((bid: any) => bid.bidder))) {
      const own = bids.filter((bid: any) => bid.bidder === name);
      receipts.push(
        ...(await (await this.bidder(name)).post(`/v1/rounds/${id}/bids`, { bids: own })).receipts,
      );
    }
    return { id: id as string, path: `/v1/rounds/${id}`, receipts };
  }

  /** Closes a round, and returns its outcome once it has cleared. */
  async clear(id: string, patienceMs?: number) {
    await this.operator.post(`/v1/rounds/${id}/close`);
    await this.operator.roundIs(id, 'cleared', patienceMs);
    return this.operator.get(`/v1/rounds/${id}/outcome`);
  }
}

/** A platform for the tests of the enclosing `describe` or file. */
export function usePlatform(env: Record<string, string | undefined> = {}) {
  const platform = new Platform(env);
  beforeAll(() => platform.start());
  afterAll(() => platform.remove());
  return platform;
}
