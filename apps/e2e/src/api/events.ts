import { eventSchema } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';
import { clearedRound, TERMS } from './common';

export function describeEvents(platform: Platform) {
  const { operator } = platform;
  const story = async (query: string) =>
    (await operator.all(`/v1/events?${query}`, 3)).reverse().map((event) => eventSchema.parse(event));

  test("tells a round's story, with every reading of its opened bids", async () => {
    const auditor = await operator.enrol('reader', 'auditor');
    const { id, path } = await clearedRound(platform);
    for (const part of ['bids', 'revisions', 'audit']) await auditor.get(`${path}/${part}`);
    expect((await story(`roundId=${id}`)).map(({ type, actor }) => [type, actor])).toEqual([
      ['round.created', 'operator'],
      ['round.closed', 'operator'],
      ['round.cleared', null],
      ['settlement.requested', null],
      ['settlement.settled', null],
      ['bids.read', 'reader'],
      ['bids.read', 'reader'],
      ['bundle.read', 'reader'],
    ]);
    expect((await story('actor=reader')).map(({ type }) => type)).toEqual([
      'key.issued',
      'bids.read',
      'bids.read',
      'bundle.read',
    ]);
    expect(await story('actor=reader&to=2001-01-01')).toEqual([]);
  });

  test('holds every change of accounts and keys, and every cancellation', async () => {
    const bidder = await operator.enrol('logged');
    await bidder.delete(`/v1/keys/${bidder.account.keyId}`);
    const { path } = await platform.openRound(TERMS);
    await operator.post(`${path}/cancel`);
    expect((await operator.get('/v1/events?limit=6')).items.reverse()).toMatchObject([
      { type: 'account.created', actor: 'operator', detail: { account: 'logged', role: 'bidder' } },
      { type: 'invitation.created', actor: 'operator' },
      { type: 'key.issued', actor: 'logged' },
      { type: 'key.revoked', actor: 'logged', detail: { keyId: bidder.account.keyId } },
      { type: 'round.created' },
      { type: 'round.cancelled', actor: 'operator' },
    ]);
  });
}
