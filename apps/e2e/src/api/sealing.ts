import { PAPER_AUCTION } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';
import { clearedRound, expectProblem, tamper, TERMS, VALUES, wholeDatabase } from './common';

const SECRET = { c: 73.918273, D: 4567.192837, pMin: 1.564738, pMax: 29.837465, b: 8.102938 };

export function describeSealing(platform: Platform) {
  const { operator } = platform;

  test("an open round's values are in no table, job, log or error", async () => {
    const { path } = await platform.openRound(TERMS);
    const bidder = await platform.bidder('secretive');
    const { opening } = await bidder.put(`${path}/bids/single`, SECRET);
    await bidder.send(
      'POST',
      `${path}/bids`,
      { bids: [{ unit: 'many', ...SECRET }] },
      { 'Idempotency-Key': 'secret' },
    );
    const row = Object.values(SECRET).join(',');
    await bidder.post(`${path}/bids`, `unit,c,D,pMin,pMax,b\nfile,${row}\n`);
    const refusals = [
      await bidder.send('PUT', `${path}/bids/bad`, { ...SECRET, pMin: SECRET.D }),
      await bidder.send('PUT', `${path}/bids/bad`, { ...SECRET, c: SECRET.D, D: `${SECRET.D}` }),
      await bidder.send('PUT', `${path}/bids/bad`, { ...SECRET, c: SECRET.D }),
      await bidder.send('PUT', `${path}/bids/bad`, JSON.stringify(SECRET).replace(',', ' x ')),
      await bidder.send(
        'POST',
        `${path}/bids`,
        `unit,c,pMin,D,pMax,b\nfile,${row}\nother,${SECRET.c}x,1,1,1,1\n`,
      ),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([400, 400, 400, 400, 400]);
    expect(await bidder.all(`${path}/bids`)).toMatchObject([SECRET, SECRET, SECRET]);
    const database = await wholeDatabase(platform);
    expect(database).toContain('secretive');
    const everything = [
      database,
      platform.serve.stderr,
      platform.serve.stdout,
      JSON.stringify(refusals),
      await operator.get('/metrics'),
    ].join();
    for (const secret of [...Object.values(SECRET), opening.salt])
      expect(everything).not.toContain(String(secret));
    const lengths = await platform.sql(
      'SELECT FROM bid_revisions GROUP BY round_id, action HAVING min(length(sealed)) < max(length(sealed))',
    );
    expect(lengths).toEqual([]);
  });

  test('operators and auditors get only a count while a round is open, and for ever once it is cancelled', async () => {
    const { path } = await platform.openRound(PAPER_AUCTION);
    const overseers = [operator, await operator.enrol('curious', 'auditor')];
    for (const status of ['open', 'cancelled']) {
      if (status === 'cancelled') await operator.post(`${path}/cancel`);
      for (const overseer of overseers) {
        expect(await overseer.get(path)).toMatchObject({ status, bidCount: 4 });
        for (const part of ['bids', 'revisions', 'audit'])
          expectProblem(await overseer.send('GET', `${path}/${part}`), 403);
      }
    }
    expect(await (await platform.bidder('bidder-2')).all(`${path}/bids`)).toMatchObject([
      { unit: 'unit-2', c: 4 },
    ]);
  });

  test('nothing that a bidder can read names a rival', async () => {
    const { path, outcome, settlement } = await clearedRound(platform);
    const bidder = await platform.bidder('bidder-3');
    const settled = `settlements/${settlement.id}`;
    const parts = [
      'bids',
      'revisions',
      'outcome',
      'awards.csv',
      'plan.csv',
      'bids/unit-3/proof',
      'settlements',
      settled,
      `${settled}/path`,
      `${settled}/path.csv`,
      `${settled}/ledger.csv`,
    ];
    for (const part of parts)
      expect(JSON.stringify(await bidder.get(`${path}/${part}`))).not.toMatch(/(bidder|unit)-[124]/);
    const { costs, pricing, backstopEnergyPerPeriod, reservePriceEffect, ...totals } = outcome;
    expect(await bidder.get(`${path}/outcome`)).toEqual({
      ...totals,
      plan: [outcome.plan[2]],
      awards: [outcome.awards[2]],
    });
    const { result } = await bidder.get(`${path}/${settled}`);
    expect(result.totals).toBeUndefined();
    expect(result.ledger).toMatchObject([{ bidder: 'bidder-3', amount: outcome.awards[2].payment }]);
    expect(Object.keys((await bidder.get(`${path}/${settled}/path`)).items[0])).toEqual([
      'period',
      'demand',
      'up',
      'output',
    ]);
    expect((await bidder.get(path)).bidCount).toBe(1);
    expectProblem(await bidder.send('GET', `${path}/bids?bidder=bidder-1`), 403, 'bidder');
    expectProblem(await bidder.send('GET', '/v1/rounds?bidder=bidder-1'), 403, 'bidder');
  });

  test('another key of the account can replace and withdraw sealed bids, but neither read them nor test a guess', async () => {
    const { id, path } = await platform.openRound(TERMS);
    const first = await operator.enrol('lost its key');
    for (const unit of ['a', 'b', 'c']) await first.put(`${path}/bids/${unit}`, VALUES);
    const later = await operator.redeem(await operator.post(`/v1/accounts/${first.account.id}/invitations`));
    const hidden = {
      bidder: 'lost its key',
      revision: 1,
      action: 'place',
      receivedAt: expect.any(String),
      sealed: true,
    };
    expect(await later.all(`${path}/revisions`)).toEqual(
      ['a', 'b', 'c'].map((unit) => ({ ...hidden, unit })),
    );
    expect((await later.put(`${path}/bids/a`, VALUES)).statement.revision).toBe(2);
    expect((await later.delete(`${path}/bids/b`)).opening.values).toBeNull();
    expect(await first.all(`${path}/bids`)).toMatchObject([
      { unit: 'a', sealed: true },
      { unit: 'c', sealed: false, ...VALUES },
    ]);
    await platform.clear(id);
    expect(await later.all(`${path}/bids`)).toMatchObject([VALUES, VALUES]);
  });

  test("a sealed bid copied into a rival's row does not open", async () => {
    const { id, path } = await platform.openRound(PAPER_AUCTION);
    await tamper(
      platform,
      `UPDATE bid_revisions SET sealed = (SELECT sealed FROM bid_revisions WHERE round_id = '${id}' AND unit = 'unit-1') WHERE round_id = '${id}' AND unit = 'unit-2'`,
    );
    expectProblem(await (await platform.bidder('bidder-2')).send('GET', `${path}/bids`), 500);
  });
}
