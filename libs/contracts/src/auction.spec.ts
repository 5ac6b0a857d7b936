import { auctionSchema, checkInput, PAPER_AUCTION, parseInput, toMoney } from './index';

const bid = { bidder: 'a', unit: 'u', c: 3, D: 1, pMin: 2, pMax: 10 };
const withBid = (change) => ({ bids: [{ ...bid, ...change }] });
const chain = (transitions, levels = [1, 2]) => ({ demand: { kind: 'markov', levels, transitions } });

test.each([
  [withBid({ pMin: 11 }), 'bids[0].pMin', 'must not be above pMax'],
  [withBid({ D: -1 }), 'bids[0].D', 'must not be negative'],
  [withBid({ c: 1001 }), 'bids[0].c', 'must not be above the reserve price of 1000'],
  [withBid({ c: '3' }), 'bids[0].c', 'must be a number, not text'],
  [withBid({ D: undefined }), 'bids[0].D', 'is required'],
  [withBid({ pMin: 0, pMax: 0 }), 'bids[0].pMax', 'must be above 0'],
  [withBid({ D: 2e9 }), 'bids[0].D', 'is past the limit of 1,000,000,000'],
  [withBid({ colour: 1 }), 'bids[0].colour', 'is not a known field'],
  [withBid({ p_min: 1 }), 'bids[0].p_min', 'repeats pMin; give one'],
  [withBid({ unit: 'a\0b' }), 'bids[0].unit', 'must not hold control characters'],
  [{ bids: [bid, bid] }, 'bids[1].unit', 'is offered twice by this bidder'],
  [{ bids: Array(5001).fill(null) }, 'bids', 'is past the limit of 5,000 units'],
  [{ currency: 'usd' }, 'currency', 'must be an ISO 4217 code, such as USD or EUR'],
  [{ periods: 1.5 }, 'periods', 'must be a whole number'],
  [{ demand: { kind: 'x' } }, 'demand.kind', 'must be one of: markov, binomial, history, fitted, profile'],
  [{ demand: { kind: 'history', series: [1, -1] } }, 'demand.series[1]', 'must not be negative'],
  [
    { demand: { kind: 'history', series: Array(1_000_001).fill(1) } },
    'demand.series',
    'is past the limit of 1,000,000 periods',
  ],
  [
    chain([
      [0.5, 0.4],
      [0, 1],
    ]),
    'demand.transitions[0]',
    'must sum to 1, not 0.9',
  ],
  [
    chain([
      [1, 0],
      [0, 1],
    ]),
    'demand.transitions',
    expect.stringContaining('closed classes'),
  ],
  [
    chain(
      [
        [0, 1],
        [1, 0],
      ],
      [2, 2],
    ),
    'demand.levels[1]',
    'must be above the level before it',
  ],
])('bad input %# names its field and cause', (change, field, message) => {
  expect(checkInput(auctionSchema, { ...PAPER_AUCTION, ...change })).toEqual({
    ok: false,
    issues: [{ field, message }],
  });
});

test('a series of nothing but text is refused with its first bad values only', () => {
  const demand = { kind: 'history', series: Array(1_000_000).fill('x') };
  expect(checkInput(auctionSchema, { ...PAPER_AUCTION, demand })).toHaveProperty('issues.length', 20);
});

test('p_min and p_max are read as pMin and pMax, and b defaults to 0', () => {
  const bids = [{ bidder: 'a', unit: 'u', c: -3, D: 1, p_min: 2, p_max: 10 }];
  expect(parseInput(auctionSchema, { ...PAPER_AUCTION, bids }).bids).toEqual([{ ...bid, c: -3, b: 0 }]);
});

test.each([
  [0.125, 'USD', '0.12'],
  [0.135, 'USD', '0.14'],
  [-0.001, 'USD', '0.00'],
  [2.5, 'JPY', '2'],
  [1.0005, 'KWD', '1.000'],
  [1e24, 'EUR', '1000000000000000000000000.00'],
])('%p %s is owed as %s', (amount, currency, owed) => expect(toMoney(amount, currency)).toBe(owed));
