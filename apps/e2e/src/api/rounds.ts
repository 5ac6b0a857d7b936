import { verifyBundle } from '@powergavel/audit';
import { outcomeSchema, PAPER_AUCTION, roundDetailSchema } from '@powergavel/contracts';
import { clear } from '@powergavel/mechanism';
import type { Platform } from '@powergavel/testing';
import { clearedRound, expectProblem, inSeconds, NO_SUCH_ID, tamper, TERMS, VALUES } from './common';

const bid = (bidder: string, change = {}) => ({ bidder, unit: 'u', ...VALUES, b: 0, ...change });

export function describeRounds(platform: Platform) {
  const { operator } = platform;

  test.each([
    [
      {
        demand: {
          kind: 'markov',
          levels: [1, 2],
          transitions: [
            [0.5, 0.4],
            [0, 1],
          ],
        },
      },
      'demand.transitions[0]',
      'sum to 1',
    ],
    [{ colour: 'red' }, 'colour', 'not a known field'],
    [{ periods: '500' }, 'periods', 'not text'],
    [{ closesAt: '2001-01-01T00:00:00Z' }, 'closesAt', 'future'],
    [{ closesAt: '2099-01-01 12:00' }, 'closesAt', 'zone'],
    [{ closesAt: '9999-12-31T23:00:00-10:00' }, 'closesAt', 'before the year'],
    [{ name: undefined }, 'name', 'required'],
  ])('terms with %j are refused and open nothing', async (change, field, cause) => {
    expectProblem(
      await operator.send('POST', '/v1/rounds', { ...TERMS, name: 'refused', ...change }),
      400,
      field,
      cause,
    );
    expect(await operator.all('/v1/rounds?name=refused')).toEqual([]);
  });

  test('a round is paid in a currency that exists, and its times may be in lower case', async () => {
    const open = (terms: object) => operator.send('POST', '/v1/rounds', { name: 'Paid', ...TERMS, ...terms });
    expectProblem(await open({ currency: 'XXX' }), 400, 'currency');
    expect((await open({ currency: 'XCG', closesAt: '2999-01-31t12:00:00z' })).body).toMatchObject({
      currency: 'XCG',
      closesAt: '2999-01-31T12:00:00.000Z',
    });
    expect(await operator.all('/v1/rounds?name=Paid&from=2999-01-01t00:00:00z')).toEqual([]);
  });

  test('terms come back to the last digit', async () => {
    const terms = { periodHours: 1 / 12, discount: 0.1 + 0.2, reservePrice: 1000 / 3, currency: 'EUR' };
    const { path } = await platform.openRound({ ...TERMS, ...terms });
    expect(roundDetailSchema.parse(await operator.get(path))).toMatchObject({
      ...terms,
      status: 'open',
      bidCount: 0,
    });
    expect(await operator.get(`${path}/terms`)).toMatchObject(terms);
  });

  test.each([
    ['no bids', { bids: [] }],
    ['one bidder with too little capacity', { bids: [bid('a')] }],
    ['negative c', { bids: [bid('a', { c: -5, pMax: 30 }), bid('b', { pMax: 40 })] }],
    ['pMin above all demand', { bids: [bid('a', { pMin: 50, pMax: 60 }), bid('b')] }],
    ['hot start', { model: 'hot-start', bids: PAPER_AUCTION.bids.map((each) => ({ ...each, D: 1 })) }],
    [
      'the largest numbers',
      {
        reservePrice: 1e9,
        periods: 1e6,
        discount: 1,
        currency: 'KWD',
        demand: { kind: 'history', levelCount: 100, series: [1e9, 5e8] },
        bids: [bid('a', { c: 1e8, pMax: 1e9 })],
      },
    ],
  ])('a round with %s clears as the offline engine does, and verifies', async (_, change) => {
    const auction = { ...PAPER_AUCTION, ...change };
    const { id, path, outcome, receipts, settlement } = await clearedRound(platform, auction);
    expect(outcomeSchema.parse(outcome)).toEqual(
      JSON.parse(JSON.stringify(clear({ ...auction, seed: id }).outcome)),
    );
    expect(settlement.status).toBe('settled');
    expect(verifyBundle(await operator.get(`${path}/audit`), { receipts }).findings).toEqual([]);
  });

  test('identical bids give one outcome in any order of arrival', async () => {
    const bids = ['a', 'b', 'c'].map((name) => bid(name, { pMax: 40 }));
    const first = await clearedRound(platform, { ...TERMS, seed: 'fixed', bids });
    const second = await clearedRound(platform, { ...TERMS, seed: 'fixed', bids: bids.toReversed() });
    expect(second.outcome).toEqual(first.outcome);
    expect(first.outcome.plan).toHaveLength(1);
  });

  test('the worker closes a round at its deadline', async () => {
    const { id } = await platform.openRound({ ...TERMS, closesAt: inSeconds(3) });
    const round = await operator.roundIs(id, 'cleared');
    expect(round.closedAt >= round.closesAt).toBe(true);
    expect(await operator.all(`/v1/events?roundId=${id}&type=round.closed`)).toMatchObject([{ actor: null }]);
  });

  test('closing and cancelling can be repeated, but not mixed', async () => {
    const closed = await clearedRound(platform);
    expect(await operator.post(`${closed.path}/close`)).toMatchObject({ status: 'cleared' });
    for (const action of ['cancel', 'retry'])
      expectProblem(await operator.send('POST', `${closed.path}/${action}`), 409);
    const { path } = await platform.openRound(TERMS);
    await operator.post(`${path}/cancel`);
    expect(await operator.post(`${path}/cancel`)).toMatchObject({ status: 'cancelled' });
    expectProblem(await operator.send('POST', `${path}/close`), 409);
    expectProblem(await operator.send('GET', `${path}/outcome`), 409);
  });

  test('a failed round says why, and clears when retried after the cause is mended', async () => {
    const { id, path } = await platform.openRound(PAPER_AUCTION);
    const flipABit = () =>
      tamper(
        platform,
        `UPDATE bid_revisions SET sealed = set_byte(sealed, 20, get_byte(sealed, 20) # 1) WHERE round_id = '${id}' AND leaf_index = 0`,
      );
    await flipABit();
    await operator.post(`${path}/close`);
    expect((await operator.roundIs(id, 'failed')).failure).toContain('does not open');
    expectProblem(await operator.send('GET', `${path}/bids`), 403);
    await operator.post(`${path}/retry`);
    await operator.roundIs(id, 'failed');
    await flipABit();
    expect(await operator.post(`${path}/retry`)).toMatchObject({
      status: 'clearing',
      failure: null,
      progress: { fraction: 0 },
    });
    await operator.roundIs(id, 'cleared');
    expect((await operator.get(`${path}/outcome`)).expectedCost).toBeCloseTo(603.00887, 4);
  });

  test('auditors page through rounds and outcomes by status, date, name and bidder', async () => {
    const auditor = await operator.enrol('pager', 'auditor');
    const past = await clearedRound(platform, { ...TERMS, name: '100% Über_load', bids: [bid('listed')] });
    const open = await platform.openRound({ ...TERMS, name: '100x', bids: [bid('listed')] });
    const ids = async (query: string) => (await auditor.all(`/v1/rounds?${query}`)).map(({ id }) => id);
    expect(await ids('bidder=listed')).toEqual([past.id]);
    expect(await ids('bidder=listed&status=open')).toEqual([]);
    expect(await ids(`name=${encodeURIComponent('0% üBER_')}`)).toEqual([past.id]);
    expect(await ids('name=100%25')).toEqual([past.id]);
    expect((await ids('status=open'))[0]).toBe(open.id);
    const { createdAt } = await auditor.get(open.path);
    expect(await ids(`from=${createdAt}&to=${createdAt.slice(0, 10)}`)).toEqual([open.id]);
    expect(await ids('to=2001-01-01')).toEqual([]);
    expect(await auditor.all('/v1/outcomes?bidder=listed')).toMatchObject([
      {
        roundId: past.id,
        totalPayment: past.outcome.awards[0].payment,
        expectedCost: past.outcome.expectedCost,
      },
    ]);
    for (const list of ['/v1/rounds', '/v1/outcomes'])
      expect(await auditor.all(list, 3)).toEqual(await auditor.all(list));
    const own = await (await platform.bidder('listed')).all('/v1/rounds?bidder=listed');
    expect(own.map(({ id }) => id)).toEqual([open.id, past.id]);
  });

  test.each([
    ['limit=1001', 'limit'],
    ['limit=many', 'limit'],
    ['cursor=nonsense', 'cursor'],
    [`cursor=${Buffer.from('99999999999').toString('base64url')}`, 'cursor'],
    ['status=done', 'status'],
    ['from=yesterday', 'from'],
    ['name=%00', 'name'],
    ['sort=name', 'sort'],
  ])('the query %s is refused by name', async (query, field) => {
    expectProblem(await operator.send('GET', `/v1/rounds?${query}`), 400, field);
  });

  test('the first and last dates there are can be asked for', async () => {
    expect(await operator.all('/v1/rounds?from=0000-01-01&to=9999-12-31')).toEqual(
      await operator.all('/v1/rounds'),
    );
  });

  test.each([`/v1/rounds/${NO_SUCH_ID}`, '/v1/rounds/1/outcome', '/v1/nothing', '/assets/nothing.js'])(
    '%s is not found',
    async (path) => {
      expectProblem(await operator.send('GET', path), 404);
    },
  );
}
