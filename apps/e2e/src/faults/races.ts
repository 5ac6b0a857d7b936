import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '@powergavel/testing';
import { Gate } from './gate';
import type { Stage } from './stage';
import { WatchedRound } from './watched-round';

export function raceTests(stage: Stage) {
  let urls: string[];
  beforeAll(async () => void (urls = [stage.url, await stage.addApi()]));
  afterAll(() => stage.stopExtras());

  const closeThrough = (url: string, round: WatchedRound) =>
    new Client(url, stage.operator.key).post(`${round.path}/close`);
  const statusesOf = (round: WatchedRound) => new Set(round.attempts.map(({ status }) => status));

  test('a hundred bids race two closes', async () => {
    const round = await WatchedRound.withBids(stage);
    const gate = await Gate.shut(stage, 'bid_revisions');
    // The round's fifth bid is a POST, so both kinds of bid are surely in before the close.
    const held = round.bid();
    await gate.holds();
    const early = [held, ...Array.from({ length: 49 }, (_, k) => round.bid(urls[k % 2]))];
    const closes = urls.map((url) => closeThrough(url, round));
    const late = Array.from({ length: 50 }, (_, k) => round.bid(urls[k % 2]));
    await gate.open();
    const [first, second] = await Promise.all(closes);
    await Promise.all([...early, ...late]);

    expect(second.closedAt).toBe(first.closedAt);
    expect((await round.bid()).status).toBe(409);
    expect(statusesOf(round)).toEqual(new Set([200, 201, 409]));
    expect((await round.check()).receipts).toHaveLength(round.receipts.length);
  });

  test('a hundred bidders keep bidding across a deadline', async () => {
    const closesAt = Date.now() + 5_000;
    const round = await WatchedRound.open(stage, { closesAt: new Date(closesAt).toISOString() });
    await round.bid();
    await sleep(closesAt - 500 - Date.now());
    const bidUntilRefused = async (_, k: number) => {
      while ((await round.bid(urls[k % 2])).status! < 300);
    };
    await Promise.all(Array.from({ length: 100 }, bidUntilRefused));

    expect(round.attempts.filter(({ status }) => status === 409)).toHaveLength(100);
    expect((await round.check()).receipts).toHaveLength(round.receipts.length);
  });
}
