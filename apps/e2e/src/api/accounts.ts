import { Client, type Platform } from '@powergavel/testing';
import { expectProblem, wholeDatabase } from './common';

export function describeAccounts(platform: Platform) {
  const { operator, anonymous } = platform;
  const invite = (name: string, role = 'bidder') => operator.post('/v1/accounts', { name, role });

  test('an invitation gives one key, however many ask at once, and neither secret is stored', async () => {
    const { inviteCode } = await invite('invited');
    const unused = await invite('not yet');
    const answers = await Promise.all(
      Array.from({ length: 6 }, () => anonymous.send('POST', '/v1/keys', { inviteCode })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 401, 401, 401, 401, 401]);
    const { apiKey } = answers.find(({ status }) => status === 201).body;
    expect(await new Client(platform.url, apiKey).get('/v1/me')).toMatchObject({
      name: 'invited',
      role: 'bidder',
    });
    const stored = (await wholeDatabase(platform)) + platform.serve.stderr;
    for (const secret of [apiKey, inviteCode, unused.inviteCode, operator.key])
      expect(stored).not.toContain(secret);
  });

  test('names are unique and roles are known', async () => {
    await invite('twice');
    expectProblem(
      await operator.send('POST', '/v1/accounts', { name: 'twice', role: 'auditor' }),
      409,
      'name',
    );
    expectProblem(
      await operator.send('POST', '/v1/accounts', { name: 'x', role: 'king' }),
      400,
      'role',
      'one of',
    );
  });

  test('a new invitation voids the old one, and an expired one is refused', async () => {
    const first = await invite('slow');
    const second = await operator.post(`/v1/accounts/${first.id}/invitations`);
    expectProblem(
      await anonymous.send('POST', '/v1/keys', { inviteCode: first.inviteCode }),
      401,
      'inviteCode',
    );
    await platform.sql('UPDATE invitations SET expires_at = now() WHERE account_id = $1', [first.id]);
    expectProblem(
      await anonymous.send('POST', '/v1/keys', { inviteCode: second.inviteCode }),
      401,
      'inviteCode',
    );
  });

  test("a revoked key fails at once, and nobody but an operator revokes another's", async () => {
    const [victim, rival] = [await operator.enrol('revoked'), await operator.enrol('rival')];
    expectProblem(await rival.send('DELETE', `/v1/keys/${victim.account.keyId}`), 404);
    await victim.get('/v1/me');
    await operator.delete(`/v1/keys/${victim.account.keyId}`);
    expectProblem(await victim.send('GET', '/v1/me'), 401);
    const [account] = await operator.all('/v1/accounts?name=revoked');
    expect(account.keys).toMatchObject([
      { id: victim.account.keyId, createdAt: expect.any(String), revokedAt: expect.any(String) },
    ]);
  });

  test('the last operator key cannot be revoked', async () => {
    const { keyId } = await operator.get('/v1/me');
    expectProblem(await operator.send('DELETE', `/v1/keys/${keyId}`), 409);
    await operator.get('/v1/me');
  });

  test('accounts are listed in pages', async () => {
    expect(await operator.all('/v1/accounts', 2)).toEqual(await operator.all('/v1/accounts'));
  });
}
