import type { Platform } from '@powergavel/testing';
import { expectProblem, TERMS, VALUES } from '../api/common';

export function describeNames(platform: Platform) {
  const { operator } = platform;
  const create = (name: string) => operator.send('POST', '/v1/accounts', { name, role: 'bidder' });
  const found = async (query: string) =>
    (await operator.all(`/v1/accounts?${query}`, 1)).map(({ name }) => name).sort();

  test('that differ only in case cannot both be made, even at once', async () => {
    const answers = await Promise.all(['Süd (1)', 'süd (1)', 'SÜD (1)', 'sÜd (1)'].map(create));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
    expectProblem(await create('Operator'), 409, 'name', '“operator”');
  });

  test('that an earlier release let differ only in case stay apart', async () => {
    await create('Twin');
    const [{ id }] = await platform.sql(
      "INSERT INTO accounts (id, name, role) VALUES (gen_random_uuid(), 'twin', 'bidder') RETURNING id",
    );
    const twin = await operator.redeem(await operator.post(`/v1/accounts/${id}/invitations`));
    expect(await twin.get('/v1/me')).toMatchObject({ name: 'twin' });
    expect([await found('name=twin'), await found('name=TWIN')]).toEqual([['twin'], ['Twin', 'twin']]);
  });

  test('are found by any part, in any case', async () => {
    await operator.enrol('North Energy');
    expect(await found('name=north')).toEqual(['North Energy']);
    expect(await operator.all('/v1/events?actor=NORTH')).toMatchObject([{ actor: 'North Energy' }]);
    expect([await found('name=%25'), await found('name=.*')]).toEqual([[], []]);
    await create('North');
    expect([await found('name=North'), await found('search=North')]).toEqual([
      ['North'],
      ['North', 'North Energy'],
    ]);
  });

  test("filter a cleared round's bids, and the rounds, by part too", async () => {
    const bids = ['East Wind', 'West Wind'].flatMap((bidder) =>
      ['T1', 'T10'].map((unit) => ({ bidder, unit, ...VALUES })),
    );
    const { id, path } = await platform.openRound({ ...TERMS, bids });
    expect(await operator.all('/v1/rounds?bidder=east')).toEqual([]);
    await platform.clear(id);
    expect(await operator.all('/v1/rounds?bidder=east')).toMatchObject([{ id }]);
    const units = async (query: string) =>
      (await operator.all(`${path}/${query}`, 1)).map(({ bidder, unit }) => bidder[0] + unit);
    expect(await units('bids?bidder=EAST')).toEqual(['ET1', 'ET10']);
    expect(await units('revisions?bidder=wind&unit=T1')).toEqual(['ET1', 'WT1']);
    expect(await units('bids?unit=0')).toEqual(['ET10', 'WT10']);
    expectProblem(await (await platform.bidder('East Wind')).send('GET', `${path}/bids?bidder=wind`), 403);
  });

  test("the event log takes the start of a round's id", async () => {
    const { id } = await platform.openRound(TERMS);
    for (const shown of [id, id.toUpperCase(), id.slice(0, 8), `${id.slice(0, 13)}…`]) {
      const events = await operator.all(`/v1/events?roundId=${encodeURIComponent(shown)}`);
      expect(events[0]).toMatchObject({ roundId: id });
      expect(events.filter(({ roundId }) => !roundId?.startsWith(id.slice(0, 8)))).toEqual([]);
    }
    expectProblem(await operator.send('GET', '/v1/events?roundId=north'), 400, 'roundId');
  });
}
