import { describeWithShared, type Platform, sharedPath } from '@powergavel/testing';
import fs from 'node:fs';
import { clearedRound, expectProblem, TERMS, VALUES } from './common';

const BIDS =
  'Unit;Marginal cost;Start-up cost;PMin (MW);PMax (MW)\r\nSüd 1;3,5;1.200,5;2;10\r\nSüd 2;4;600;3;10\r\n';
const LOAD = 'Time,North,South\n2030-01-01 00:00,10,1\n2030-01-01 00:30,20,2\n2030-01-01 01:00,15,3\n';

function form(file: string | Buffer, terms?: object) {
  const data = new FormData();
  if (terms) data.set('terms', JSON.stringify(terms));
  data.set('file', new Blob([file]), 'upload');
  return data;
}

export function describeFiles(platform: Platform) {
  const { operator } = platform;
  const start = async () => ({
    ...(await platform.openRound(TERMS)),
    bidder: await platform.bidder('uploader'),
  });

  test.each([
    ['the body', () => BIDS],
    ['a form', () => form(BIDS)],
    ['UTF-16', () => Buffer.from(`\ufeff${BIDS}`, 'utf16le')],
    [
      'JSON with a byte-order mark',
      () =>
        `\ufeff${JSON.stringify({
          bids: [
            { unit: 'Süd 1', c: 3.5, D: 1200.5, p_min: 2, p_max: 10 },
            { unit: 'Süd 2', ...VALUES },
          ],
        })}`,
    ],
  ])('bids sent as %s are previewed without being stored, then placed', async (_, body) => {
    const { path, bidder } = await start();
    const expected = [{ unit: 'Süd 1', c: 3.5, D: 1200.5, pMin: 2, pMax: 10 }, { unit: 'Süd 2' }];
    expect((await bidder.post('/v1/imports/bids', body())).bids).toMatchObject(expected);
    expect(await bidder.all(`${path}/bids`)).toEqual([]);
    await bidder.post(`${path}/bids`, body());
    expect(await bidder.all(`${path}/bids`)).toMatchObject(expected);
  });

  test('an upload with bad rows lists each by line and stores none', async () => {
    const { path, bidder } = await start();
    const answer = await bidder.send(
      'POST',
      `${path}/bids`,
      'unit,c,D,pMin,pMax\ngood,1,1,1,2\nlow,1,1,3,2\ndear,2000,1,1,2\n',
    );
    expectProblem(answer, 400);
    expect(answer.body.errors).toMatchObject([
      { line: 3, field: 'pMin' },
      { line: 4, field: 'c' },
    ]);
    expect(await bidder.all(`${path}/revisions`)).toEqual([]);
  });

  test('an upload keeps the limits that its round honours, and minds its currency', async () => {
    const { path, bidder } = await start();
    const pypsa = 'name,p_nom,committable,marginal_cost,shut_down_cost,ramp_limit_up\ngas,50,True,9,70,0.1\n';
    const { notes } = await bidder.post(`${path}/bids`, pypsa);
    expect(notes).toContainEqual(expect.stringMatching(/rampUp.*dropped/));
    expect(await bidder.all(`${path}/bids`)).toMatchObject([{ unit: 'gas', stopCost: 70 }]);
    const refusals = [
      ['unit,c,D,pMin,pMax,rampUp\ngas,9,0,0,50,5\n', { line: 2, field: 'rampUp' }],
      ['unit,c (EUR/MWh),D,pMin,pMax\ngas,9,0,0,50\n', { message: expect.stringMatching(/EUR.*USD/) }],
    ] as const;
    for (const [file, error] of refusals)
      expect((await bidder.send('POST', `${path}/bids`, file)).body.errors).toMatchObject([error]);
    await bidder.post(`${path}/bids?map=Firma%20X%3Dunit&zero=D`, 'Firma X,c,pMin,pMax\noil,9,0,50\n');
    expect(await bidder.all(`${path}/bids`)).toMatchObject([{ unit: 'gas' }, { unit: 'oil', D: 0 }]);
  });

  test('a file past 32 MB, an empty one and a form without one are refused', async () => {
    const { path, bidder } = await start();
    const tooLarge = await bidder.send('POST', `${path}/bids`, Buffer.alloc(33 * 1024 * 1024, 'a'));
    expectProblem(tooLarge, 413);
    expect(tooLarge.body.detail).toContain('32 MB');
    expectProblem(await bidder.send('POST', '/v1/imports/bids'), 400);
    expectProblem(await bidder.send('POST', `${path}/bids`, new FormData()), 400);
  });

  test('a load file with several columns asks which, and opens a round once told', async () => {
    const asked = await operator.send('POST', '/v1/imports/demand', LOAD);
    expect(asked.body.errors).toMatchObject([{ field: 'column', choices: ['North', 'South'] }]);
    const { id } = await operator.post(
      '/v1/rounds?column=North&column=South',
      form(LOAD, { name: 'From a file', reservePrice: 100 }),
    );
    expect(await operator.get(`/v1/rounds/${id}/terms`)).toMatchObject({
      periods: 3,
      periodHours: 0.5,
      demand: { kind: 'history', series: [11, 22, 18] },
    });
  });

  test('in every CSV a name that begins with = stays text', async () => {
    const { path, settlement } = await clearedRound(platform, {
      ...TERMS,
      bids: [{ bidder: '=1+1', unit: '=2+2', ...VALUES }],
    });
    for (const file of [
      'awards',
      'plan',
      `settlements/${settlement.id}/ledger`,
      `settlements/${settlement.id}/path`,
    ]) {
      const { body, headers } = await operator.send('GET', `${path}/${file}.csv`);
      expect(headers.get('content-type')).toContain('text/csv');
      expect(body).toMatch(/'=(1\+1|2\+2)/);
      expect(body).not.toMatch(/(^|,)"?=/m);
    }
  });

  describeWithShared('public files', () => {
    test('a pglib-uc case is bid as it is published', async () => {
      const bidder = await platform.bidder('uploader');
      const file = fs.readFileSync(sharedPath('data/pglib-uc/rts_gmlc_2020-07-06.json'));
      const round = await platform.openRound({ ...TERMS, reservePrice: 5000 });
      const { receipts, notes } = await bidder.post(`${round.path}/bids`, file);
      expect(receipts).toHaveLength(73);
      expect(notes.length).toBeGreaterThan(0);
    });
  });
}
