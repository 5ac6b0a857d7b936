import type { Platform } from '@powergavel/testing';
import { clearedRound, expectProblem, TERMS, VALUES } from './common';

const keyFor = (path: string) => `one and the same request to ${path}`;

export function describeRetries(platform: Platform) {
  const { operator, anonymous } = platform;

  /** Sends one request four times at once, and returns the answer that all must share. */
  async function repeated(client, path: string, body?: object) {
    const answers = await Promise.all(
      [1, 2, 3, 4].map(() => client.send('POST', path, body, { 'Idempotency-Key': keyFor(path) })),
    );
    for (const answer of answers) expect(answer).toMatchObject({ status: 201, body: answers[0].body });
    expect(answers.filter(({ headers }) => headers.has('idempotent-replayed'))).toHaveLength(3);
    return answers[0].body;
  }

  test('an account, an invitation, a key, a round and a settlement are each made once', async () => {
    const account = await repeated(operator, '/v1/accounts', { name: 'retrier', role: 'bidder' });
    const { inviteCode } = await repeated(operator, `/v1/accounts/${account.id}/invitations`);
    expectProblem(
      await anonymous.send('POST', '/v1/keys', { inviteCode }, { 'Idempotency-Key': '1' }),
      400,
      'Idempotency-Key',
    );
    await repeated(anonymous, '/v1/keys', { inviteCode });
    expect((await operator.all('/v1/accounts?name=retrier'))[0].keys).toHaveLength(1);
    expectProblem(
      await anonymous.send(
        'POST',
        '/v1/keys',
        { inviteCode: 'pgi_guess' },
        { 'Idempotency-Key': keyFor('/v1/keys') },
      ),
      401,
    );
    await repeated(operator, '/v1/rounds', { ...TERMS, name: 'only once' });
    expect(await operator.all('/v1/rounds?name=only once')).toHaveLength(1);
    const { id, path } = await clearedRound(platform);
    await repeated(operator, `${path}/settlements`, { kind: 'simulated', paths: 2 });
    expect(await operator.settlementsOf(id)).toHaveLength(2);
  });

  test('a late repeat of many bids does not undo a newer bid, and is not replayed to another key', async () => {
    const { path } = await platform.openRound(TERMS);
    const [bidder, rival] = [await platform.bidder('north'), await platform.bidder('south')];
    const body = { bids: [{ unit: 'u', ...VALUES }] };
    const first = await repeated(bidder, `${path}/bids`, body);
    await bidder.put(`${path}/bids/u`, { ...VALUES, c: 5 });
    const again = (client, request) =>
      client.send('POST', `${path}/bids`, request, { 'Idempotency-Key': keyFor(`${path}/bids`) });
    expect((await again(bidder, body)).body).toEqual(first);
    expect(await bidder.all(`${path}/bids`)).toMatchObject([{ c: 5, revision: 2 }]);
    expect((await again(rival, body)).body.receipts[0].statement.bidder).toBe('south');
    expectProblem(await again(bidder, { bids: [{ unit: 'other', ...VALUES }] }), 422, 'Idempotency-Key');
  });

  test('a key in quotes is the same key as a bare one', async () => {
    const open = (key: string) =>
      operator.send('POST', '/v1/rounds', { ...TERMS, name: 'quoted' }, { 'Idempotency-Key': key });
    const [bare, quoted] = [await open('a "b" c'), await open('"a \\"b\\" c"')];
    expect(quoted.body.id).toBe(bare.body.id);
    expectProblem(await open('""'), 400, 'Idempotency-Key');
  });

  test('the same PUT or DELETE again gives the first receipt and no revision', async () => {
    const { path } = await platform.openRound(TERMS);
    const bidder = await platform.bidder('north');
    const receipts = await Promise.all(
      [1, 2, 3].map(() => bidder.put(`${path}/bids/u`, '{"c": -0, "D": 1, "pMin": 0, "pMax": 2}')),
    );
    receipts.push(await bidder.put(`${path}/bids/u`, { b: 0, p_max: 2, pMin: 0, D: 1, c: 0 }));
    for (const receipt of receipts) expect(receipt).toEqual(receipts[0]);
    expect(await bidder.delete(`${path}/bids/u`)).toEqual(await bidder.delete(`${path}/bids/u`));
    expect(await bidder.all(`${path}/revisions`)).toHaveLength(2);
  });
}
