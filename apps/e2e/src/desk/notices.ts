import { type Client, eventually, type Platform } from '@powergavel/testing';
import { expectProblem, inSeconds, TERMS, VALUES } from '../api/common';
import { type Mailbox, SMTP_PASSWORD } from './test-support/mailbox';

const SEALED_PRICE = 3.141592;

export function describeNotices(platform: Platform, mailbox: Mailbox) {
  const { operator } = platform;
  const addressOf = (firm: Client) => `${firm.account.name.toLowerCase()}@firm.example`;
  const subjects = (firm: Client) => mailbox.to(addressOf(firm)).map(({ subject }) => subject);
  const owed = () => platform.sql('SELECT email, attempts FROM mails');
  const allSent = () => eventually('the mail to be sent', async () => (await owed()).length === 0);
  const types = async (client: Client, query = '') =>
    (await client.all(`/v1/me/events${query}`, 2)).map(({ type }) => type).reverse();

  async function enrol(name: string) {
    const firm = await operator.enrol(name);
    await firm.put('/v1/me/email', { email: addressOf(firm) });
    return firm;
  }

  test("tell each account its own part of a round, and nothing of a rival's", async () => {
    const [keen, idle, fickle] = [await enrol('Keen'), await enrol('Idle'), await enrol('Fickle')];
    const name = 'Día <1>, Bcc: x@y.example';
    const { id, path } = await platform.openRound({ ...TERMS, name, closesAt: inSeconds(3 * 3600) });
    await keen.put(`${path}/bids/u`, { ...VALUES, c: SEALED_PRICE });
    await fickle.put(`${path}/bids/u`, VALUES);
    await fickle.delete(`${path}/bids/u`);
    await mailbox.gets(addressOf(idle), /opened/);
    expect(await types(idle, `?roundId=${id}`)).toEqual(['round.created']);

    await platform.sql(`SET session_replication_role = replica; UPDATE rounds
      SET created_at = now() - interval '2 hours', closes_at = now() + interval '59 minutes' WHERE id = '${id}'`);
    expect((await mailbox.gets(addressOf(idle), /deadline/)).text).toMatch(/Deadline: .* UTC/);
    await allSent();
    await platform.clear(id);
    await operator.settlementsOf(id);
    await allSent();

    const result = ['round.closed', 'round.cleared', 'settlement.settled'];
    expect(await types(keen, `?roundId=${id}`)).toEqual(['round.created', ...result]);
    expect(await types(operator, `?roundId=${id}`)).toEqual(['round.created', ...result]);
    expect(await types(fickle, `?roundId=${id}`)).toEqual(['round.created', 'round.closing', ...result]);
    expect(await types(idle, `?roundId=${id}`)).toEqual(['round.created', 'round.closing', 'round.closed']);
    expect(await types(keen, '?type=key.issued&from=2001-01-01')).toEqual(['key.issued']);

    const opened = `The round “${name}” was opened`;
    expect(subjects(keen)).toEqual([opened, `The result of “${name}” is ready`]);
    expect(subjects(idle)).toEqual([opened, `The deadline of “${name}” is near, and you have no bid in it`]);
    const toKeen = mailbox.to(addressOf(keen));
    expect(toKeen[1]).toMatchObject({
      recipients: [addressOf(keen)],
      text: expect.stringContaining(`https://auctions.example/rounds/${id}`),
    });
    expect(JSON.stringify([toKeen, await keen.all('/v1/me/events')])).not.toMatch(
      new RegExp(`idle|fickle|${SEALED_PRICE}`, 'i'),
    );
    expect(await operator.all(`/v1/events?roundId=${id}&type=round.closing`)).toMatchObject([
      { actor: null, detail: {} },
    ]);
  });

  test('of a restricted round reach only those admitted, and tell of a statement and of a void round', async () => {
    const [first, later, never] = [await enrol('First'), await enrol('Later'), await enrol('Never')];
    const open = async (terms: object) => {
      const round = await platform.openRound({ ...TERMS, bidders: [{ name: 'First' }], ...terms });
      await first.put(`${round.path}/bids/u`, VALUES);
      return round;
    };
    const { id, path } = await open({ name: 'Club' });
    await operator.post(`${path}/bidders`, { bidders: [{ name: 'Later' }] });
    await platform.clear(id);
    await operator.post(`${path}/settlements`, { kind: 'metered', binding: true, from: 0, series: [5, 6] });
    const dear = await open({ name: 'Dear', budget: '1' });
    await operator.post(`${dear.path}/close`);
    await operator.roundIs(dear.id, 'void');
    await allSent();
    expect(subjects(first).sort()).toEqual([
      'A statement of “Club” is ready',
      'The result of “Club” is ready',
      'The round “Club” was opened',
      'The round “Dear” is void, and nobody owes anything',
      'The round “Dear” was opened',
    ]);
    expect(subjects(later)).toEqual([expect.stringContaining('admitted to “Club”')]);
    expect([subjects(never), await types(never, `?roundId=${id}`)]).toEqual([[], []]);
    expect(JSON.stringify(await first.all('/v1/me/events'))).not.toContain('Later');
  });

  test('tell of a new key, and tell the old address of a new one', async () => {
    const firm = await enrol('Wary');
    const { apiKey } = await firm.post('/v1/me/keys', { name: 'robot' });
    const intruder = await operator.redeem(
      await operator.post(`/v1/accounts/${firm.account.id}/invitations`),
    );
    expect(await intruder.delete('/v1/me/email')).toEqual({ email: null, serverSendsMail: true });
    await intruder.post('/v1/me/keys', { name: 'unheard' });
    await allSent();
    expect(subjects(firm)).toEqual([
      'The key “robot” was issued for your account',
      'A key was issued for your account',
      "Your account's e-mail address was changed",
    ]);
    expect(JSON.stringify(mailbox.received)).not.toContain(apiKey);
    expectProblem(await firm.send('PUT', '/v1/me/email', { email: 'a@b.example,c@d.example' }), 400, 'email');
  });

  test('wait out an SMTP server that is down or busy, and give up on an address that it refuses', async () => {
    const firms = [await enrol('Patient'), await enrol('Greylisted'), await enrol('Gone')];
    const [patient, greylisted, gone] = firms;
    mailbox.refusals.set(addressOf(greylisted), 451).set(addressOf(gone), 550);
    await mailbox.stop();
    for (const firm of firms) await firm.post('/v1/me/keys', { name: 'robot' });
    await eventually('a failed try', () => platform.serve.stderr.includes('a mail was not sent'));
    expect(await owed()).toHaveLength(3);

    await mailbox.start();
    await eventually('the refusals', () =>
      [451, 550].every((code) => platform.serve.logs.some(({ responseCode }) => responseCode === code)),
    );
    mailbox.refusals.clear();
    await allSent();
    expect([patient, greylisted, gone].map((firm) => subjects(firm).length)).toEqual([1, 1, 0]);
    expect(platform.serve.stderr).not.toMatch(new RegExp(`${SMTP_PASSWORD}|firm.example`));
  });
}
