import {
  type IssuedKey,
  type Notice,
  PAPER_AUCTION,
  type Problem,
  type Receipt,
} from '@powergavel/contracts';

const { bids: _bids, ...TERMS } = PAPER_AUCTION;
const VALUES = { c: 3, D: 600, pMin: 2, pMax: 10 };
const ROUND_ID = '01a3c5e7-0000-7000-8000-000000000001';
const KEY_ID = '5d2f8b1c-0000-4000-8000-000000000002';
const BIDDER = 'North Energy';
const AT = '2030-01-31T09:30:00.000Z';

/** By the schema's name. A test holds each to its contract. */
export const EXAMPLES: Record<string, object> = {
  BidValues: VALUES,
  ManyBids: {
    bids: [
      { unit: 'unit-1', ...VALUES },
      { unit: 'unit-2', c: 4.5, D: 200, pMin: 1, pMax: 8, b: 2 },
    ],
  },
  NewAccount: { name: BIDDER, role: 'bidder' },
  NewContact: { email: 'desk@example.com' },
  NewKey: { name: 'robot' },
  NewRound: { name: 'Winter', ...TERMS },
  Redemption: { inviteCode: 'pgi_…' },
  SettlementRequest: { kind: 'simulated', basis: 'expected', seed: 1, paths: 100 },
  IssuedKey: {
    apiKey: 'pgk_…',
    keyId: KEY_ID,
    account: { id: '9b7e4a60-0000-4000-8000-000000000003', name: BIDDER, role: 'bidder' },
  } satisfies IssuedKey,
  Notice: {
    id: '42',
    type: 'round.cleared',
    at: AT,
    roundId: ROUND_ID,
    roundName: 'Winter',
    message: 'The result of “Winter” is ready.',
    detail: {},
  } satisfies Notice,
  Problem: {
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    detail: 'pMax: is required',
    errors: [{ field: 'pMax', message: 'is required' }],
    requestId: KEY_ID,
  } satisfies Problem,
  Receipt: {
    statement: {
      type: 'powergavel.receipt',
      version: 1,
      roundId: ROUND_ID,
      termsHash: 'a1'.repeat(32),
      bidder: BIDDER,
      unit: 'unit-1',
      revision: 1,
      action: 'place',
      receivedAt: AT,
      commitment: 'b2'.repeat(32),
    },
    keyId: 'c3'.repeat(8),
    signature: `${'A'.repeat(86)}==`,
    opening: { values: { ...VALUES, b: 0 }, salt: 'A'.repeat(43) },
  } satisfies Receipt,
};
