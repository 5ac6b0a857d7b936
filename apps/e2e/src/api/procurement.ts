import { verifyBundle } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';
import { clearedRound, expectProblem, inSeconds, TERMS, VALUES, wholeDatabase } from './common';

export function describeProcurement(platform: Platform) {
  const { operator } = platform;
  const open = (terms: object) => operator.send('POST', '/v1/rounds', { name: 'Tender', ...TERMS, ...terms });

  test('the further terms are signed and shown, and no bid is taken before the round opens', async () => {
    const terms = {
      description: 'Line one\n<b>two</b>',
      opensAt: inSeconds(3600),
      startsAt: '2031-01-01T00:00:00+01:00',
      timeZone: 'Europe/Berlin',
      basis: 'realised',
      budget: '1000.50',
      fallbacks: [{ name: 'imports', c: 90, pMax: 5 }],
      effort: 2,
    };
    const { path } = await platform.openRound({ ...TERMS, ...terms });
    const bidder = await platform.bidder('north');
    for (const route of [path, `${path}/terms`]) expect(await bidder.get(route)).toMatchObject(terms);
    expectProblem(await bidder.send('PUT', `${path}/bids/u`, VALUES), 409, 'opensAt');
    expectProblem(
      await bidder.send('POST', `${path}/bids`, { bids: [{ unit: 'u', ...VALUES }] }),
      409,
      'opensAt',
    );
  });

  test.each([
    ['budget', { budget: 100 }],
    ['budget', { budget: '-1' }],
    ['timeZone', { timeZone: 'Berlin' }],
    ['startsAt', { startsAt: '9998-12-31T00:00:00Z' }],
    ['description', { description: 'a\0b' }],
    ['opensAt', { opensAt: inSeconds(7200), closesAt: inSeconds(3600) }],
    [
      'basis',
      { model: 'day-ahead', periods: 1, demand: { kind: 'profile', series: [1] }, basis: 'realised' },
    ],
    ['bidders[0].name', { bidders: [{ name: 'operator' }] }],
  ])('a bad %s is refused', async (field, terms) => expectProblem(await open(terms), 400, field));

  test('only admitted bidders bid, each within its cap, and none learns of another', async () => {
    const [north, south] = [await platform.bidder('north'), await platform.bidder('south')];
    const { id, path } = await platform.openRound({ ...TERMS, bidders: [{ name: 'north', maxMW: 25 }] });
    const two = { bids: ['a', 'b'].map((unit) => ({ unit, ...VALUES })) };
    expectProblem(await south.send('PUT', `${path}/bids/u`, VALUES), 403);
    expectProblem(await south.send('POST', `${path}/bids`, two), 403);
    for (const route of [path, `${path}/terms`, `${path}/bidders`])
      expect(JSON.stringify(await south.get(route))).not.toContain('north');
    expect(await south.get(path)).toMatchObject({ restricted: true, admitted: false });
    expect(await north.get(path)).toMatchObject({ admitted: true, maxMW: 25 });

    await north.post(`${path}/bids`, two);
    const third = (unit: string, pMax: number) =>
      north.send('PUT', `${path}/bids/${unit}`, { ...VALUES, pMax });
    const raced = await Promise.all([third('c', 5), third('d', 5)]);
    expect(raced.map(({ status }) => status).sort()).toEqual([200, 400]);
    expectProblem(await third('a', 10.1), 400, 'pMax', 'cap of 25 MW');
    await north.delete(`${path}/bids/b`);
    expect((await third('a', 20)).status).toBe(200);

    expectProblem(await operator.send('POST', `${path}/bidders`, { name: 'north', maxMW: 1 }), 409);
    await operator.post(`${path}/bidders`, { bidders: [{ name: 'south' }, { name: 'north', maxMW: 30 }] });
    await south.put(`${path}/bids/u`, VALUES);
    expect((await third('a', 25)).status).toBe(200);
    expect(await operator.all(`/v1/events?roundId=${id}&type=bidder.admitted`)).toHaveLength(3);

    await platform.clear(id);
    expectProblem(await operator.send('POST', `${path}/bidders`, { name: 'south' }), 409);
    const bundle = await operator.get(`${path}/audit`);
    expect(bundle.admission.bidders).toEqual([{ name: 'north', maxMW: 30 }, { name: 'south' }]);
    expect(verifyBundle(bundle).findings).toEqual([]);
    expect(verifyBundle({ ...bundle, admission: undefined }).findings).toContainEqual(
      expect.objectContaining({ code: 'admission' }),
    );
  });

  test("a key from a new invitation cannot try a sealed offer against the account's cap", async () => {
    const first = await operator.enrol('capped');
    const { path } = await platform.openRound({ ...TERMS, bidders: [{ name: 'capped', maxMW: 25 }] });
    const two = { bids: ['a', 'b'].map((unit) => ({ unit, ...VALUES })) };
    await first.post(`${path}/bids`, two);
    const second = await operator.redeem(
      await operator.post(`/v1/accounts/${first.account!.id}/invitations`),
    );
    for (const [unit, pMax] of [
      ['c', 5],
      ['c', 6],
      ['a', 5],
    ])
      expectProblem(await second.send('PUT', `${path}/bids/${unit}`, { ...VALUES, pMax }), 409);
    await second.post(`${path}/bids`, two);
    await second.put(`${path}/bids/c`, { ...VALUES, pMax: 5 });
    expectProblem(await second.send('PUT', `${path}/bids/d`, VALUES), 400, 'pMax');
  });

  test('a round a cent over its budget is void, and only an auditor learns more than that', async () => {
    const bids = PAPER_AUCTION.bids.map((bid) => ({ ...bid, D: bid.D + 0.37 }));
    const { id, path } = await platform.openRound({ ...PAPER_AUCTION, bids, budget: '1' });
    await operator.post(`${path}/close`);
    await operator.roundIs(id, 'void');
    const [bidder, auditor] = [
      await platform.bidder('bidder-1'),
      await operator.enrol('void-auditor', 'auditor'),
    ];
    const bundle = await auditor.get(`${path}/audit`);
    expect(verifyBundle(bundle)).toMatchObject({ ok: true, contents: { void: true } });

    const parts = [
      '',
      'outcome',
      'awards.csv',
      'plan.csv',
      'schedule.csv',
      'revisions?bidder=bidder-2',
      'bids?bidder=bidder-2',
      'settlements',
      'balance',
      'statement',
      'statement.csv',
      'audit',
    ];
    const routes = [
      ...parts.map((part) => (part ? `${path}/${part}` : path)),
      '/v1/rounds',
      '/v1/outcomes',
      '/v1/events',
      '/v1/me/events',
      '/metrics',
    ];
    let seen = (await wholeDatabase(platform)) + platform.serve.stderr;
    for (const client of [operator, bidder])
      for (const route of routes) seen += JSON.stringify((await client.send('GET', route)).body);
    const { outcome, statements } = bundle;
    const secrets = [
      outcome.expectedCost,
      outcome.awards[0].costWithout,
      outcome.awards[0].payment,
      statements.outcome.statement.outcomeHash,
      '600.37',
    ];
    expect(secrets.filter((secret) => seen.includes(String(secret)))).toEqual([]);
    expect((await operator.all('/v1/rounds?bidder=bidder-1')).map((round) => round.id)).not.toContain(id);
    for (const action of ['settlements', 'cancel', 'retry'])
      expectProblem(await operator.send('POST', `${path}/${action}`, { kind: 'simulated' }), 409);

    const total = outcome.pricing.groves.toBidders;
    await clearedRound(platform, { ...PAPER_AUCTION, bids, budget: total.toFixed(2) });
    const over = await platform.openRound({ ...PAPER_AUCTION, bids, budget: (total - 0.01).toFixed(2) });
    await operator.post(`${over.path}/close`);
    await operator.roundIs(over.id, 'void');
  });

  test('a bidder sees what it won in the list of rounds, and nothing of who was pivotal', async () => {
    const { id, path, outcome } = await clearedRound(platform);
    const bidder = await platform.bidder('bidder-1');
    expect((await bidder.get('/v1/rounds?limit=1')).items[0]).toMatchObject({
      id,
      won: { units: 1, energy: 500 * outcome.plan[0].energyPerPeriod, payment: outcome.awards[0].payment },
    });
    expect(outcome.reservePriceEffect.bidders).toHaveLength(4);
    expect(await bidder.get(`${path}/outcome`)).not.toHaveProperty('reservePriceEffect');
  });

  test("a day-ahead round opens from a load file, its demand reads back, and its bids' lengths say nothing", async () => {
    const form = new FormData();
    const terms = {
      name: 'Tomorrow',
      model: 'day-ahead',
      reservePrice: 100,
      startsAt: '2030-10-27T00:00:00Z',
      timeZone: 'Europe/Berlin',
    };
    form.set('terms', JSON.stringify(terms));
    form.set('file', new Blob(['load,spinning reserve\n5,1\n6,2\n7,0\n']));
    const { id } = await operator.post('/v1/rounds', form);
    const bidder = await platform.bidder('north');
    const csv = await bidder.get(`/v1/rounds/${id}/demand.csv`);
    expect(csv).toContain('2030-10-27T02:00:00+02:00,5,1\r\n2030-10-27T02:00:00+01:00,6,2');
    expect(await bidder.post('/v1/imports/demand', csv)).toMatchObject({
      series: [5, 6, 7],
      spinningReserve: [1, 2, 0],
    });

    await bidder.put(`/v1/rounds/${id}/bids/plain`, VALUES);
    await bidder.put(`/v1/rounds/${id}/bids/limited`, { ...VALUES, available: [10 / 3, 9, 8], rampUp: 4 });
    const lengths = await platform.sql(
      'SELECT DISTINCT length(sealed) FROM bid_revisions WHERE round_id = $1',
      [id],
    );
    expect(lengths).toHaveLength(1);
    await platform.clear(id);
    expect(await bidder.get(`/v1/rounds/${id}/schedule.csv`)).toContain('1,2030-10-27T02:00:00+01:00,north');
    const delivered = [{ bidder: 'north', unit: 'plain', series: [0, 0] }];
    await operator.post(`/v1/rounds/${id}/settlements`, {
      kind: 'metered',
      binding: true,
      from: 0,
      series: [5, 6],
      delivered,
    });
    expect(verifyBundle(await operator.get(`/v1/rounds/${id}/audit`)).findings).toEqual([]);
  });
}
