import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { verifyBundle } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { Client, eventually, type Platform } from '@powergavel/testing';

/** How soon a round must finish once every process is back. */
const PROMISED_MS = 60_000;

const { bids: UNITS, ...TERMS } = PAPER_AUCTION;
const STORM_PAUSE_MS = 25;

interface Attempt {
  /** No two attempts of a round offer the same start-up cost, so it tells whose revision one is. */
  D: number;
  /** Undefined where no answer came. */
  status?: number;
  retryAfter?: string | null;
}

/** A round of the paper's four units, with a record of every bid sent and of what came back. */
export class WatchedRound {
  readonly attempts: Attempt[] = [];
  readonly receipts: any[] = [];
  private sent = 0;

  private constructor(
    private readonly platform: Platform,
    private readonly bidders: Client[],
    readonly id: string,
    readonly path: string,
  ) {}

  static async open(platform: Platform, terms = {}) {
    const bidders = [];
    for (const { bidder } of UNITS) bidders.push(await platform.bidder(bidder));
    const { id, path } = await platform.openRound({ ...TERMS, ...terms });
    return new WatchedRound(platform, bidders, id, path);
  }

  /** Opens one in which each unit has bid. */
  static async withBids(platform: Platform, terms = {}) {
    const round = await WatchedRound.open(platform, terms);
    await Promise.all(UNITS.map(() => round.bid()));
    return round;
  }

  /** A new revision of the next unit. One in five goes as a POST with an Idempotency-Key, which commits by itself. */
  async bid(url = this.platform.url): Promise<Attempt> {
    const number = this.sent++;
    const { bidder, unit, ...offer } = UNITS[number % UNITS.length];
    const values = { ...offer, D: 400 + number / 64 };
    const client = new Client(url, this.bidders[number % UNITS.length].key);
    const answer = await (
      number % 5 === 4
        ? client.send(
            'POST',
            `${this.path}/bids`,
            { bids: [{ unit, ...values }] },
            { 'Idempotency-Key': randomUUID() },
          )
        : client.send('PUT', `${this.path}/bids/${unit}`, values)
    ).catch(() => undefined);
    if (answer && answer.status < 300) this.receipts.push(...(answer.body.receipts ?? [answer.body]));
    const attempt = { D: values.D, status: answer?.status, retryAfter: answer?.headers.get('retry-after') };
    this.attempts.push(attempt);
    return attempt;
  }

  /** Bids keep arriving from before `work` begins until some have been accepted after its end. */
  async whileBidsArrive(work: () => Promise<unknown>) {
    let going = true;
    const lanes = Array.from({ length: 6 }, async () => {
      for (; going; await sleep(STORM_PAUSE_MS)) await this.bid();
    });
    try {
      await this.moreReceipts();
      await work();
      await this.moreReceipts();
    } finally {
      going = false;
      await Promise.all(lanes);
    }
  }

  moreReceipts() {
    const enough = this.receipts.length + 10;
    return eventually('more receipts', () => this.receipts.length >= enough, PROMISED_MS);
  }

  close() {
    return this.platform.operator.post(`${this.path}/close`);
  }

  /** Waits for the round to finish with nobody's help, and checks all that is promised of it. */
  async check() {
    const bundle = await finishedBundle(this.platform, this.id, this.receipts);
    const stored: number[] = bundle.receipts.map(({ opening }) => opening.values.D);
    const attemptOf = new Map(this.attempts.map((attempt) => [attempt.D, attempt]));
    expect(stored.filter((D) => !attemptOf.has(D))).toEqual([]);
    expect(stored.map((D) => attemptOf.get(D)!).filter(({ status = 0 }) => status >= 300)).toEqual([]);
    expect(new Set(stored).size).toBe(stored.length);
    const isProper = ({ status, retryAfter }: Attempt) =>
      status === 503 ? Number(retryAfter) > 0 : [undefined, 200, 201, 409].includes(status);
    expect(this.attempts.filter((attempt) => !isProper(attempt))).toEqual([]);
    return bundle;
  }
}

/** The bundle of a round that closed once, cleared once, settled each request once, and holds these receipts. */
export async function finishedBundle({ operator, anonymous }: Platform, id: string, receipts: unknown[]) {
  const deadline = Date.now() + PROMISED_MS;
  await operator.roundIs(id, 'cleared', PROMISED_MS);
  const settlements = await operator.settlementsOf(id, deadline - Date.now());
  expect(new Set(settlements.map(({ status }) => status))).toEqual(new Set(['settled']));

  const events = (await operator.all(`/v1/events?roundId=${id}`)).map(({ type }) => type);
  expect(events.filter((type) => type.startsWith('round.') && type !== 'round.closing')).toEqual([
    'round.cleared',
    'round.closed',
    'round.created',
  ]);
  expect(events.filter((type) => type === 'settlement.settled')).toHaveLength(settlements.length);

  const bundle = await operator.get(`/v1/rounds/${id}/audit`);
  const keys = (await anonymous.get('/v1/public-keys')).items.map(({ publicKey }) => publicKey);
  const report = verifyBundle(bundle, { keys, receipts });
  expect(report.findings).toEqual([]);
  expect(report.receipts.filter(({ fate }) => fate === 'counted' || fate === 'superseded')).toHaveLength(
    receipts.length,
  );
  return bundle;
}
