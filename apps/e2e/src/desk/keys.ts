import { LIMITS } from '@powergavel/contracts';
import { Client, type Platform } from '@powergavel/testing';
import { expectProblem, TERMS, VALUES } from '../api/common';

async function furtherKey(issuer: Client, name: string) {
  const { apiKey, keyId, account } = await issuer.post('/v1/me/keys', { name });
  return new Client(issuer.url, apiKey, { ...account, keyId });
}

const statusOf = async (client: Client) => (await client.send('GET', '/v1/me')).status;

export function describeKeys(platform: Platform) {
  const { operator, anonymous } = platform;
  const inviteAgain = async (firm: Client) =>
    operator.redeem(await operator.post(`/v1/accounts/${firm.account.id}/invitations`));

  test("that descend from one invitation see each other's sealed values, and no other key does", async () => {
    const { path } = await platform.openRound(TERMS);
    const firm = await operator.enrol('Family');
    const [anna, robot] = [
      await furtherKey(firm, 'desk'),
      await furtherKey(await furtherKey(firm, 'IT'), 'robot'),
    ];
    const receipt = await robot.put(`${path}/bids/u`, VALUES);
    await firm.delete(`/v1/keys/${robot.account.keyId}`);
    for (const kin of [firm, anna]) {
      expect(await kin.all(`${path}/bids`)).toMatchObject([{ sealed: false, ...VALUES, receipt }]);
      expect(await kin.put(`${path}/bids/u`, VALUES)).toEqual(receipt);
    }

    const newcomer = await inviteAgain(firm);
    const itsChild = await furtherKey(newcomer, 'desk');
    for (const stranger of [newcomer, itsChild]) {
      const [bid] = await stranger.all(`${path}/bids`);
      expect([bid.sealed, bid.c, bid.receipt]).toEqual([true, undefined, undefined]);
    }
    // The old receipt would confirm a guess.
    expect((await itsChild.put(`${path}/bids/u`, VALUES)).statement.revision).toBe(2);
    expect(await anna.all(`${path}/bids`)).toMatchObject([{ sealed: true }]);
  });

  test('are listed by name, and revoking one revokes those it issued', async () => {
    const firm = await operator.enrol('Tree');
    const branch = await furtherKey(firm, 'branch');
    const twig = await furtherKey(branch, 'twig');
    const [leaf, other] = [await furtherKey(twig, 'leaf'), await furtherKey(firm, 'other')];
    await other.delete(`/v1/keys/${branch.account.keyId}`);
    expect(await Promise.all([firm, branch, twig, leaf, other].map(statusOf))).toEqual([
      200, 401, 401, 401, 200,
    ]);
    const keys = await firm.all('/v1/me/keys', 2);
    expect(keys.map(({ name, issuedBy, revokedAt }) => [name, issuedBy, revokedAt !== null])).toEqual([
      [null, null, false],
      ['branch', firm.account.keyId, true],
      ['twig', branch.account.keyId, true],
      ['leaf', twig.account.keyId, true],
      ['other', firm.account.keyId, false],
    ]);
    expect(JSON.stringify(keys)).not.toMatch(/pgk_|hash/i);
  });

  test('do not outlive an issuer that is revoked at the same moment', async () => {
    const firm = await operator.enrol('Race');
    const leaked = await furtherKey(firm, 'leaked');
    const issue = () => leaked.send('POST', '/v1/me/keys', { name: 'spare' });
    await Promise.all([
      issue(),
      issue(),
      firm.delete(`/v1/keys/${leaked.account.keyId}`),
      issue(),
      issue(),
      issue(),
    ]);
    expect((await firm.all('/v1/me/keys')).filter(({ revokedAt }) => !revokedAt)).toHaveLength(1);
  });

  test('need a name, and are limited', async () => {
    const firm = await operator.enrol('Many');
    expectProblem(await firm.send('POST', '/v1/me/keys', {}), 400, 'name');
    await platform.sql(
      'INSERT INTO api_keys (id, account_id, key_hash) SELECT gen_random_uuid(), $1, n FROM generate_series(2, $2::int) n',
      [firm.account.id, LIMITS.keysPerAccount],
    );
    expect((await firm.send('POST', '/v1/me/keys', { name: 'one more' })).body.detail).toMatch(
      /limit of 100 keys/,
    );
  });

  test('an operator cannot revoke the key that issued all the others', async () => {
    const deputy = await furtherKey(operator, 'deputy');
    expectProblem(await deputy.send('DELETE', `/v1/keys/${(await operator.get('/v1/me')).keyId}`), 409);
    expect(await Promise.all([operator, deputy].map(statusOf))).toEqual([200, 200]);
  });

  test('an invitation says whose it is, and is not spent by that', async () => {
    const invitation = await operator.post('/v1/accounts', { name: 'Invited', role: 'bidder' });
    const { inviteCode, ...facts } = invitation;
    expect(await anonymous.post('/v1/invitations/preview', { inviteCode })).toEqual(facts);
    await operator.redeem(invitation);
    expectProblem(await anonymous.send('POST', '/v1/invitations/preview', { inviteCode }), 401, 'inviteCode');
  });
}
