import fs from 'node:fs';
import path from 'node:path';
import { PAPER_AUCTION } from '@powergavel/contracts';
import {
  describeWithRedis,
  describeWithShared,
  Platform,
  readSharedJson,
  runCli,
  startRedis,
  usePlatform,
} from '@powergavel/testing';

/** Bids over HTTP, closes, and checks what must hold of any round. */
async function runRound(platform: Platform, { bids, ...terms }) {
  const round = await platform.openRound(terms);
  for (const { bidder, unit, ...values } of bids)
    await (await platform.bidder(bidder)).put(`${round.path}/bids/${unit}`, values);
  const outcome = await platform.clear(round.id, 240_000);
  for (const name of new Set<string>(bids.map(({ bidder }) => bidder))) {
    const { awards } = await (await platform.bidder(name)).get(`${round.path}/outcome`);
    expect(awards).toEqual([outcome.awards.find(({ bidder }) => bidder === name)]);
    expect(awards[0].surplus).toBeGreaterThanOrEqual(0);
  }
  await platform.operator.settlementsOf(round.id);
  const bundle = path.join(platform.data, 'bundle.json');
  fs.writeFileSync(bundle, JSON.stringify(await platform.operator.get(`${round.path}/audit`)));
  expect(await runCli(['verify', bundle])).toMatchObject({ code: 0 });
  await platform.restart();
  expect(await platform.operator.get(`${round.path}/outcome`)).toEqual(outcome);
  return outcome;
}

async function runPaperRound(platform: Platform) {
  const { costPerPeriod, awards } = await runRound(platform, PAPER_AUCTION);
  expect(costPerPeriod).toBeCloseTo(60.3008873, 6);
  expect(awards.map(({ costWithout }) => costWithout.toFixed(3))).toEqual([
    '1326.679',
    '1255.697',
    '1175.291',
    '1144.684',
  ]);
}

describe('with the queue on PostgreSQL', () => {
  const platform = usePlatform();

  test("the paper's generators are bid, cleared, verified and kept", () => runPaperRound(platform));

  test('the demo can be run twice, and says what is wrong with a bad key', async () => {
    for (let run = 0; run < 2; run++) {
      const { code, stdout } = await runCli(['demo', '--url', platform.url], {
        POWERGAVEL_OPERATOR_KEY: platform.operator.key,
      });
      expect({ code, stdout }).toEqual({
        code: 0,
        stdout: expect.stringMatching(/unit-4[^]*929\.60[^]*verifies/),
      });
    }
    expect(await runCli(['demo', '--url', platform.url, '--key', 'wrong'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('key is unknown'),
    });
  });

  describeWithShared('a real fleet', () => {
    test('the 73 units of RTS-GMLC are bid, cleared, verified and kept', async () => {
      const outcome = await runRound(platform, readSharedJson('cases/rts-73.json'));
      expect(outcome.costPerPeriod).toBeLessThanOrEqual(77_724);
      expect(outcome.awards).toHaveLength(73);
    }, 300_000);
  });
});

describeWithRedis('with the queue on Redis', () => {
  test("the paper's generators are bid, cleared, verified and kept", async () => {
    const redis = await startRedis();
    const platform = new Platform({ REDIS_URL: redis.url });
    try {
      await runPaperRound(await platform.start());
      expect(await platform.sql("SELECT FROM pg_namespace WHERE nspname = 'bullmq'")).toEqual([]);
    } finally {
      await platform.remove();
      await redis.process.stop();
    }
  });
});
