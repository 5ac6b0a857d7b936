import { verifyBundle } from '@powergavel/audit';
import { Money, settlementSchema } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';
import { clearedRound, expectProblem, TERMS } from './common';

export function describeSettlements(platform: Platform) {
  const { operator } = platform;
  let round: Awaited<ReturnType<typeof clearedRound>>;
  beforeAll(async () => (round = await clearedRound(platform)));

  async function settle(request: unknown, query = '') {
    const { id, status } = await operator.post(`${round.path}/settlements${query}`, request);
    expect(status).toBe('queued');
    return settlementSchema.parse((await operator.settlementsOf(round.id)).find((each) => each.id === id));
  }

  test('clearing queues a simulated one, which pays each award', () => {
    const { kind, basis, result } = round.settlement;
    expect([kind, basis]).toEqual(['simulated', 'expected']);
    const paid = result.ledger.filter(({ account }) => account === 'bidder').map(({ amount }) => amount);
    expect(paid).toEqual(round.outcome.awards.map(({ payment }) => payment));
  });

  test('the same seed gives the same result, and another seed another', async () => {
    const request = { kind: 'simulated', basis: 'realised', paths: 20, seed: 7 };
    const [first, again, other] = [
      await settle(request),
      await settle(request),
      await settle({ ...request, seed: '8' }),
    ];
    expect(again.result).toEqual(first.result);
    expect(other.result.totals).not.toEqual(first.result.totals);
    expect([first.seed, other.seed]).toEqual([7, '8']);
    expect(Money.sum(...first.result.ledger.map(({ amount }) => amount)).isZero()).toBe(true);
  });

  test('a metered series is run as given, and its path is read in pages', async () => {
    const { id, result } = await settle({ kind: 'metered', series: [5, 20.5, 45, 6] });
    const periods = await operator.all(`${round.path}/settlements/${id}/path`, 3);
    expect(periods).toEqual([
      { period: 0, demand: 5, up: [true, true, false, false], output: [2, 3, 0, 0], backstop: 0 },
      { period: 1, demand: 20.5, up: [true, true, true, false], output: [10, 5.5, 5, 0], backstop: 0 },
      { period: 2, demand: 45, up: [true, true, true, true], output: [10, 10, 10, 10], backstop: 5 },
      { period: 3, demand: 6, up: [true, true, false, false], output: [3, 3, 0, 0], backstop: 0 },
    ]);
    expect(result.ledger.at(-1)).toMatchObject({ account: 'backstop', amount: '4050.00' });
    expect((await operator.get(`${round.path}/settlements/${id}/path?cursor=4`)).items).toEqual([]);
  });

  test('a load file makes a metered settlement, if its periods are as long as the round has them', async () => {
    const file = (second: string) => `time,load (MW)\n2030-01-01 00:00,12\n2030-01-01 ${second},14\n`;
    expect(await settle(file('01:00'), '?basis=realised')).toMatchObject({
      kind: 'metered',
      basis: 'realised',
      result: { periods: 2 },
    });
    expectProblem(
      await operator.send('POST', `${round.path}/settlements`, file('00:30')),
      400,
      'periodHours',
    );
  });

  test('bad requests are refused by name and queue nothing', async () => {
    const long = await clearedRound(platform, { ...TERMS, periods: 10_000 });
    const ask = (request: object) => operator.send('POST', `${long.path}/settlements`, request);
    expectProblem(await ask({ kind: 'simulated', paths: 10_001 }), 400, 'paths', '100,000,000');
    expectProblem(await ask({ kind: 'metered', series: [1, -1] }), 400, 'series[1]', 'negative');
    expectProblem(
      await ask({ kind: 'metered', series: [1], initiallyUp: [{ bidder: 'a', unit: 'b' }] }),
      400,
      'initiallyUp[0]',
    );
    expect(await operator.all(`${long.path}/settlements`)).toHaveLength(1);
    const open = await platform.openRound(TERMS);
    expectProblem(await operator.send('POST', `${open.path}/settlements`, { kind: 'simulated' }), 409);
    expectProblem(await operator.send('GET', `${long.path}/settlements/${round.settlement.id}`), 404);
  });

  test('the bundle holds them all, and verifies', async () => {
    const bundle = await operator.get(`${round.path}/audit`);
    expect(bundle.settlements.map(({ id }) => id)).toEqual(
      (await operator.all(`${round.path}/settlements`, 2)).map(({ id }) => id),
    );
    expect(verifyBundle(bundle).findings).toEqual([]);
  });
}
