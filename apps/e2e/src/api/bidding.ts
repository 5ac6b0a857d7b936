import { verifyBundle, verifyInclusion } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';
import { clearedRound, expectProblem, tamper, TERMS, VALUES } from './common';

const units = (count: number, prefix = 'u') =>
  Array.from({ length: count }, (_, n) => ({ unit: `${prefix}${n}`, ...VALUES }));

export function describeBidding(platform: Platform) {
  const { operator } = platform;
  const start = async (terms = {}) => ({
    ...(await platform.openRound({ ...TERMS, ...terms })),
    bidder: await platform.bidder('north'),
  });

  test('every revision is kept, the last one counts, and each has a proof under the signed root', async () => {
    const { id, path, bidder } = await start({ bids: PAPER_AUCTION.bids });
    const receipts = [
      await bidder.put(`${path}/bids/kept`, { ...VALUES, c: 9 }),
      await bidder.put(`${path}/bids/kept`, { c: 1, D: 0, p_min: 0, p_max: 5 }),
      await bidder.put(`${path}/bids/gone`, VALUES),
      await bidder.delete(`${path}/bids/gone`),
    ];
    expect(await bidder.all(`${path}/bids`)).toMatchObject([
      { unit: 'kept', revision: 2, c: 1, pMax: 5, b: 0, receipt: receipts[1] },
    ]);
    expect((await bidder.all(`${path}/revisions`, 1)).map(({ receipt }) => receipt)).toEqual(
      [2, 3, 0, 1].map((n) => receipts[n]),
    );
    expectProblem(await bidder.send('GET', `${path}/bids/kept/proof`), 409);

    await platform.clear(id);
    const keys = (await platform.anonymous.all('/v1/public-keys')).map(({ publicKey }) => publicKey);
    for (const receipt of receipts) {
      const { unit, revision } = receipt.statement;
      expect(
        verifyInclusion(receipt, await bidder.get(`${path}/bids/${unit}/proof?revision=${revision}`), keys)
          .findings,
      ).toEqual([]);
    }
    expectProblem(await bidder.send('GET', `${path}/bids/unit-1/proof`), 404);
    const report = verifyBundle(await operator.get(`${path}/audit`), { keys, receipts });
    expect(report.findings).toEqual([]);
    expect(report.receipts.slice(0, 2).map(({ fate }) => fate)).toEqual(['superseded', 'counted']);
    expect((await operator.all(`${path}/bids`, 2)).map(({ unit }) => unit)).toEqual([
      'unit-1',
      'unit-2',
      'unit-3',
      'unit-4',
      'kept',
    ]);
  });

  test.each([
    [{ pMin: 11 }, 'pMin', 'above pMax'],
    [{ D: -1 }, 'D', 'negative'],
    [{ c: 1000.01 }, 'c', 'reserve price'],
    [{ c: '3' }, 'c', 'not text'],
    [{ pMax: undefined }, 'pMax', 'required'],
    [{ ramp: 1 }, 'ramp', 'not a known field'],
  ])(
    'a bid with %j is refused, alone or among good ones, and nothing is stored',
    async (change, field, cause) => {
      const { path, bidder } = await start();
      expectProblem(await bidder.send('PUT', `${path}/bids/u`, { ...VALUES, ...change }), 400, field, cause);
      const bids = [...units(2), { unit: 'bad', ...VALUES, ...change }];
      expectProblem(await bidder.send('POST', `${path}/bids`, { bids }), 400, `bids[2].${field}`, cause);
      expect(await bidder.all(`${path}/revisions`)).toEqual([]);
    },
  );

  test("bodies that are not a bid, another's name and a unit given twice are refused", async () => {
    const { path, bidder } = await start();
    for (const body of [undefined, '{"c": 3,', '[]', 'null', '{"c":1e999,"D":0,"pMin":0,"pMax":1}']) {
      expectProblem(await bidder.send('PUT', `${path}/bids/u`, body), 400);
    }
    expectProblem(await bidder.send('PUT', `${path}/bids/u`, ' '.repeat(70_000)), 413);
    expectProblem(await bidder.send('PUT', `${path}/bids/%E0%A4%A`, VALUES), 400);
    expectProblem(await bidder.send('PUT', `${path}/bids/${'u'.repeat(201)}`, VALUES), 400, 'unit', 'limit');
    expectProblem(
      await bidder.send('POST', `${path}/bids`, { bids: [{ ...units(1)[0], bidder: 'south' }] }),
      400,
      'bids[0].bidder',
    );
    expectProblem(
      await bidder.send('POST', `${path}/bids`, { bids: [...units(1), ...units(1)] }),
      400,
      'bids[1].unit',
      'twice',
    );
    expectProblem(await bidder.send('DELETE', `${path}/bids/never`), 404);
    expect(await bidder.all(`${path}/revisions`)).toEqual([]);
  });

  test('a name stays as it was written', async () => {
    const bidder = await operator.enrol('O\'Neil "{a,b}" \\ & Söhne');
    const { id, path } = await platform.openRound(TERMS);
    const names = [
      "'; DROP TABLE rounds; --",
      '<b>a/b?c#d%20</b>',
      '__proto__',
      '⚡'.repeat(200),
      '2020-01-01T00:00:00Z',
      'NULL',
    ];
    for (const name of [...names, ...names])
      await bidder.put(`${path}/bids/${encodeURIComponent(name)}`, VALUES);
    expect((await bidder.all(`${path}/revisions`, 1)).map(({ unit }) => unit).sort()).toEqual(
      names.toSorted(),
    );
    expect((await bidder.get(path)).bidCount).toBe(names.length);
    await platform.clear(id);
    expect(verifyBundle(await operator.get(`${path}/audit`)).findings).toEqual([]);
  });

  test('a bid after the deadline is refused even before the round has been closed', async () => {
    const { id, path, bidder } = await start();
    await bidder.put(`${path}/bids/u`, VALUES);
    // Holds the close back, as a worker that is down would.
    await platform.sql(`ALTER TABLE closes ADD CONSTRAINT held CHECK (round_id <> '${id}')`);
    await tamper(platform, `UPDATE rounds SET closes_at = now() WHERE id = '${id}'`);
    expectProblem(await bidder.send('PUT', `${path}/bids/late`, VALUES), 409, 'closesAt', 'deadline');
    expectProblem(await bidder.send('DELETE', `${path}/bids/u`), 409, 'closesAt');
    expectProblem(await bidder.send('POST', `${path}/bids`, { bids: units(1) }), 409, 'closesAt');
    expect(await operator.get(path)).toMatchObject({ status: 'open', bidCount: 1 });
    await operator.post(`${path}/cancel`);
    await platform.sql('ALTER TABLE closes DROP CONSTRAINT held');
  });

  test('a closed round takes no bid', async () => {
    const { path } = await clearedRound(platform);
    expectProblem(await (await platform.bidder('bidder-1')).send('PUT', `${path}/bids/unit-1`, VALUES), 409);
  });

  test("a bidder's limit holds under simultaneous requests, and a withdrawal frees a place", async () => {
    const { path, bidder } = await start({ maxUnitsPerBidder: 5 });
    const answers = await Promise.all(
      units(12).map(({ unit }) => bidder.send('PUT', `${path}/bids/${unit}`, VALUES)),
    );
    const placed = answers.filter(({ status }) => status === 200);
    expect(placed).toHaveLength(5);
    expectProblem(
      answers.find(({ status }) => status !== 200),
      400,
      'unit',
      'limit of 5 units a bidder',
    );
    await bidder.delete(`${path}/bids/${placed[0].body.statement.unit}`);
    await bidder.put(`${path}/bids/another`, VALUES);
    expect((await operator.get(path)).bidCount).toBe(5);
  });

  test('a round takes 5,000 units and no more', async () => {
    const { path, bidder } = await start({ maxUnitsPerBidder: 5000 });
    expect((await bidder.post(`${path}/bids`, { bids: units(5000) })).receipts).toHaveLength(5000);
    expectProblem(
      await (await platform.bidder('south')).send('PUT', `${path}/bids/u`, VALUES),
      400,
      'unit',
      '5,000 units a round',
    );
    await operator.post(`${path}/cancel`);
  });

  test('past the limit of revisions a bidder can still withdraw', async () => {
    const { id, path, bidder } = await start();
    await bidder.put(`${path}/bids/u`, VALUES);
    await platform.sql('UPDATE participations SET revision_count = 100000 WHERE round_id = $1', [id]);
    expectProblem(
      await bidder.send('PUT', `${path}/bids/u`, { ...VALUES, c: 4 }),
      400,
      'unit',
      '100,000 revisions',
    );
    expect((await bidder.delete(`${path}/bids/u`)).statement.action).toBe('withdraw');
  });
}
