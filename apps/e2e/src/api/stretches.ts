import pg from 'pg';
import { verifyBundle } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { eventually, type Platform } from '@powergavel/testing';
import { clearedRound, expectProblem } from './common';

/** The clocks go back after period 1. */
const DATED = {
  ...PAPER_AUCTION,
  periods: 6,
  startsAt: '2030-10-27T01:00:00+02:00',
  timeZone: 'Europe/Berlin',
};
const stretch = (from: number, series: number[], more: object = {}) => ({
  kind: 'metered',
  binding: true,
  from,
  series,
  ...more,
});

export function describeStretches(platform: Platform) {
  const { operator } = platform;

  test('a round is booked stretch by stretch, corrected, stated and verified', async () => {
    const { path, outcome, settlement: trial } = await clearedRound(platform, DATED);
    const [settlements, bidder] = [`${path}/settlements`, await platform.bidder('bidder-1')];
    expect(trial.binding).toBe(false);
    expect(await bidder.get(`${path}/balance`)).toEqual({
      settledPeriods: 0,
      bidders: [{ bidder: 'bidder-1', amount: '0.00' }],
    });

    const delivered = [{ bidder: 'bidder-1', unit: 'unit-1', series: [10, 4, 10] }];
    const first = await operator.post(settlements, stretch(0, [12, 35, 25], { delivered }));
    expect(first).toMatchObject({ status: 'settled', binding: true, endsAt: '2030-10-27T03:00:00+01:00' });
    const file = 'time,load\n2030-10-27 03:00,24\n2030-10-27 04:00,8\n2030-10-27 05:00,30\n';
    await operator.post(settlements, stretch(3, [1, 2], { binding: false }));
    const { fileNotes } = await operator.post(`${settlements}/preview`, `${file}2030-10-27 06:00,\n`);
    expect(fileNotes).toContainEqual(expect.stringMatching(/left out/i));
    const second = await operator.post(`${settlements}?binding=true`, file);
    expect(second).toMatchObject({ from: 3, periods: 3 });
    const { items } = await operator.get(`${settlements}/${second.id}/path`);
    // Unit 4 started above 30 MW in the first stretch, and is still up at 24 MW.
    expect(items[0]).toMatchObject({
      period: 3,
      time: '2030-10-27T03:00:00+01:00',
      up: [true, true, true, true],
    });

    // 6 MWh short in period 1, at 1000 and a discount of 0.9.
    const owed = (Number(outcome.awards[0].payment) - 5400).toFixed(2);
    expect((await bidder.get(`${path}/balance`)).bidders).toEqual([{ bidder: 'bidder-1', amount: owed }]);
    const correction = await operator.post(settlements, {
      kind: 'metered',
      binding: true,
      replaces: first.id,
      series: [12, 25, 25],
    });
    expect(await operator.get(`${path}/balance`)).toEqual({
      settledPeriods: 6,
      bidders: outcome.awards.map(({ bidder, payment }) => ({ bidder, amount: payment })),
    });
    expect(await operator.get(`${settlements}/${first.id}`)).toEqual({ ...first, replacedBy: correction.id });

    const statement = await bidder.get(`${path}/statement`);
    expect(statement.bidders).toMatchObject([
      {
        lines: [
          { charges: '5400.00', shortEnergy: 6, replacedBy: correction.id },
          { from: 3, balance: owed },
          { payment: '0.00', charges: '-5400.00', amount: '5400.00' },
        ],
        total: { charges: '0.00', balance: outcome.awards[0].payment },
      },
    ]);
    expect((await bidder.get(`${settlements}/${second.id}/statement`)).bidders[0].lines).toEqual([
      statement.bidders[0].lines[1],
    ]);
    expect(await bidder.get(`${settlements}/${first.id}/statement.csv`)).toContain(
      'bidder-1,stretch,0,3,2030-10-27T01:00:00+02:00,2030-10-27T03:00:00+01:00,',
    );
    for (const route of [settlements, `${path}/statement.csv`, `${settlements}/${first.id}/ledger.csv`])
      expect(JSON.stringify(await bidder.get(route))).not.toMatch(/bidder-2|"totals"/);
    expectProblem(await bidder.send('GET', `${path}/statement?bidder=bidder-2`), 403);
    expectProblem(await bidder.send('GET', `${settlements}/${trial.id}/statement`), 409);

    expect(verifyBundle(await operator.get(`${path}/audit`))).toMatchObject({
      findings: [],
      contents: { bindingSettlements: 3, balance: await operator.get(`${path}/balance`) },
    });
  });

  test('a preview warns of a load far from the round, and neither it nor a refusal stores anything', async () => {
    const { path } = await clearedRound(platform, { ...DATED, basis: 'realised' });
    const send = (body: unknown, query = '') => operator.send('POST', `${path}/settlements${query}`, body);
    const national = 'time,load\n2030-10-26T23:00:00Z,31000\n2030-10-27T00:00:00Z,29000\n';
    expect((await send(national, '/preview')).body).toMatchObject({
      from: 0,
      warnings: [expect.stringContaining('far above')],
    });
    const { body: preview } = await send(stretch(0, [12, 35]), '/preview');
    expect(preview).toMatchObject({ warnings: [], result: { basis: 'realised' } });

    expectProblem(await send(stretch(1, [12])), 409, 'from', '2030-10-27T01:00:00');
    expectProblem(await send(stretch(0, Array(7).fill(12))), 409, 'series');
    expectProblem(await send(stretch(0, [12], { replaces: 'nothing' })), 409, 'replaces');
    expectProblem(await send(stretch(0, [12], { from: undefined })), 400, 'from');
    expectProblem(await send(stretch(0, [12], { basis: 'expected' })), 400, 'basis');
    expectProblem(
      await send(stretch(0, [12], { delivered: [{ bidder: 'x', unit: 'y', series: [1] }] })),
      400,
      'delivered[0].unit',
    );
    expectProblem(await send({ kind: 'simulated', binding: true }), 400, 'kind');
    expectProblem(
      await send(national.replaceAll(':00:00Z', ':30:00Z'), '?binding=true'),
      400,
      'file',
      'inside a period',
    );
    expectProblem(
      await send(national.replaceAll('2030', '2029'), '?binding=true'),
      409,
      'file',
      'outside the round',
    );
    expect(await operator.all(`${path}/settlements`)).toHaveLength(1);

    expect((await send(stretch(0, [12, 35]))).body.result).toEqual(preview.result);
    expect(await operator.get(`${path}/balance`)).toEqual(preview.balance);
  });

  test('of stretches sent at once one is booked, and a repeat gets its first answer', async () => {
    const { path } = await clearedRound(platform, DATED);
    const others = await Promise.all([1, 2, 3].map((n) => operator.enrol(`clerk-${n}`, 'operator')));
    const send = (client = operator) =>
      client.send('POST', `${path}/settlements`, stretch(0, [12, 35]), { 'Idempotency-Key': path });
    const answers = await Promise.all(others.map(send));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
    const winner = answers.findIndex(({ status }) => status === 201);
    expect((await send(others[winner])).body).toEqual(answers[winner].body);
    expect((await operator.get(`${path}/balance`)).settledPeriods).toBe(2);
  });

  test('an API that is killed in the middle of a stretch books none of it', async () => {
    const { path } = await clearedRound(platform, DATED);
    const send = () => operator.send('POST', `${path}/settlements`, stretch(0, [12, 35]));
    // Its transaction stops here, with the settlement and its result written.
    const gate = new pg.Client(platform.databaseUrl);
    await gate.connect();
    await gate.query('BEGIN; LOCK ledger_lines');
    const lost = send().catch(() => 'no answer');
    const waiting = "SELECT FROM pg_locks WHERE NOT granted AND relation = 'ledger_lines'::regclass";
    await eventually('the stretch to reach its ledger', async () => (await gate.query(waiting)).rowCount);
    process.kill(platform.serve.logs.findLast(({ name }) => name === 'api').pid, 'SIGKILL');
    expect(await lost).toBe('no answer');
    await gate.end();

    const balance = await eventually('the API to be back', () =>
      operator.get(`${path}/balance`).catch(() => undefined),
    );
    expect(balance.settledPeriods).toBe(0);
    expect([(await send()).status, (await send()).status]).toEqual([201, 409]);
    expect(verifyBundle(await operator.get(`${path}/audit`))).toMatchObject({
      findings: [],
      contents: { bindingSettlements: 1 },
    });
  });
}
