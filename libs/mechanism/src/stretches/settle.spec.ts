import fc from 'fast-check';
import {
  type Auction,
  type Basis,
  type Clearing,
  MODELS,
  Money,
  PAPER_AUCTION,
  StretchConflict,
} from '@powergavel/contracts';
import { clear, clearAsync } from '../clearing/clear';
import { settle } from '../settlement';
import { balances, book } from '../test-support/booking';
import { limitedAuctions } from '../test-support/limited-auctions';
import { auctionWith, smallAuctions, wholeNumber } from '../test-support/small-auctions';

const PERIODS = 12;
const seriesUpTo = (most: number) =>
  fc.array(
    wholeNumber(0, most * 7).map((sevenths) => sevenths / 7),
    { minLength: PERIODS, maxLength: PERIODS },
  );

const dayAhead = fc
  .tuple(smallAuctions('cold-start', 3), seriesUpTo(40))
  .map(([terms, series]) =>
    auctionWith({ ...terms, model: 'day-ahead', periods: PERIODS, demand: { kind: 'profile', series } }),
  );

/** A load, the first two units' meters, and where the round is cut. */
const meterings = fc.record({
  series: seriesUpTo(50),
  meters: fc.array(seriesUpTo(20), { minLength: 2, maxLength: 2 }),
  cuts: fc.uniqueArray(wholeNumber(1, PERIODS - 1), { minLength: 1, maxLength: 5 }),
});
type Metering = typeof meterings extends fc.Arbitrary<infer Value> ? Value : never;

function stretchesOf({ bids }: Auction, basis: Basis, { series, meters, cuts }: Metering) {
  const starts = [0, ...cuts].sort((a, b) => a - b);
  return starts.map((from, index) => {
    const part = (whole: number[]) => whole.slice(from, starts[index + 1]);
    const delivered = meters.map((meter, k) => ({
      bidder: bids[k].bidder,
      unit: bids[k].unit,
      series: part(meter),
    }));
    return { from, basis, series: part(series), delivered };
  });
}

describe.each([
  ['cold-start', limitedAuctions('cold-start', 4), 40],
  ['hot-start', limitedAuctions('hot-start', 4), 20],
  ['day-ahead', dayAhead, 4],
] as const)('in a %s round', (model, auctions, count) => {
  const rounds: [Auction, Clearing, Basis][] = [];
  beforeAll(async () => {
    for (const drawn of fc.sample(auctions, { seed: 15, numRuns: count })) {
      const auction = { ...drawn, periods: PERIODS };
      const clearing = await clearAsync(auction);
      for (const basis of MODELS[model].bases) rounds.push([auction, clearing, basis]);
    }
  });
  const forAll = (check: (round: (typeof rounds)[number], one: Metering, other: Metering) => void) =>
    fc.assert(
      fc.property(wholeNumber(0, rounds.length - 1), meterings, meterings, (at, one, other) =>
        check(rounds[at], one, other),
      ),
      { seed: 15, numRuns: 60 },
    );

  test('any cutting gives the same totals, and every entry sums to zero', () => {
    let charged = 0;
    forAll(([auction, clearing, basis], metering) => {
      const cut = book(auction, clearing, stretchesOf(auction, basis, metering));
      const whole = book(auction, clearing, stretchesOf(auction, basis, { ...metering, cuts: [] }));
      expect(balances(cut)).toEqual(balances(whole));
      expect(cut.at(-1)!.result.toDate).toEqual(whole[0].result.toDate);
      for (const { ledger } of cut.map(({ result }) => result))
        for (const { entry } of ledger)
          expect(
            Money.sum(...ledger.filter((line) => line.entry === entry).map(({ amount }) => amount)).isZero(),
          ).toBe(true);
      charged += Number(whole[0].result.toDate!.bidders.some(({ charges }) => charges > 0));
    });
    expect(charged).toBeGreaterThan(10);
  });

  test('with all delivered, the stretches book what one trial of the whole round shows', () =>
    forAll(([auction, clearing, basis], metering) => {
      const booked = balances(
        book(auction, clearing, stretchesOf(auction, basis, { ...metering, meters: [] })),
      );
      const { ledger } = settle(auction, clearing, {
        kind: 'metered',
        basis,
        series: metering.series,
      }).result;
      for (const { account, bidder, amount } of ledger)
        if (account !== 'buyer') expect(booked[bidder ?? account]).toBe(amount);
    }));

  test('a correction gives what a right first entry would have', () =>
    forAll(([auction, clearing, basis], metering, other) => {
      const right = stretchesOf(auction, basis, metering);
      const at = other.cuts[0] % right.length;
      const wrong = right.with(at, stretchesOf(auction, basis, { ...other, cuts: metering.cuts })[at]);
      const corrected = book(auction, clearing, [...wrong, { ...right[at], replaces: String(at) }]);
      expect(balances(corrected)).toEqual(balances(book(auction, clearing, right)));
    }));
});

describe('by hand', () => {
  // Without it the backstop serves 10 MW at 100, so its award is 1000 × (1 + 0.5 + 0.25) × 2 hours.
  const auction = auctionWith({
    periods: 3,
    periodHours: 2,
    discount: 0.5,
    demand: { kind: 'history', series: [10] },
    bids: [{ c: 10, pMax: 10 }],
  });
  const clearing = clear(auction);
  const meter = (series: number[]) => [{ bidder: 'bidder-1', unit: 'unit-1', series }];

  test('a stretch pays by discount weight, less each MWh short at the reserve price', () => {
    const booked = book(auction, clearing, [
      { from: 0, series: [10] },
      { from: 1, series: [10, 4], delivered: meter([7, 9]) },
    ]);
    const lines = booked.map(({ result }) =>
      result.ledger.filter(({ bidder }) => bidder).map(({ amount }) => amount),
    );
    expect(lines).toEqual([['2000.00'], ['1500.00', '-300.00']]);
    expect(balances(booked)).toEqual({ buyer: '-3500.00', 'bidder-1': '3200.00', backstop: '300.00' });
  });

  test('the outcome says that the reserve price set all of that award', () =>
    expect(clearing.outcome.reservePriceEffect).toEqual({
      bidders: [{ bidder: 'bidder-1', amount: 3500 }],
      inPayments: 3500,
      share: 1,
    }));

  const two = [0, 1].map((from) => ({ from, series: [10] }));
  test.each([
    ['a gap', [{ from: 1, series: [10] }], /must be period 0/],
    ['an overlap', [...two, two[1]], /must be period 2/],
    ['running past the round', [{ from: 0, series: [1, 2, 3, 4] }], /runs past/],
    [
      'a correction that is longer',
      [...two, { from: 0, series: [1, 2], replaces: '0' }],
      /must have the 1 periods/,
    ],
    [
      'correcting one stretch twice',
      [...two, ...[1, 2].map(() => ({ ...two[0], replaces: '0' }))],
      /not been replaced/,
    ],
  ])('%s is a conflict', (_, parts, message) => {
    expect(() => book(auction, clearing, parts)).toThrow(StretchConflict);
    expect(() => book(auction, clearing, parts)).toThrow(message);
  });

  test('the last stretch may be corrected to another length', () => {
    const booked = book(auction, clearing, [
      { from: 0, series: [10, 10, 10] },
      { ...two[0], replaces: '0' },
    ]);
    expect(balances(booked)['bidder-1']).toBe('2000.00');
  });
});

test.each([
  [[12, 30, 44], undefined],
  [[30_000, 31_000], /far above/],
  [[20, 20, 90], /far above/],
  [[0.012, 0.03], /far below/],
])("the load %j is set against the round's", (series, warning) => {
  const [{ warnings }] = book(PAPER_AUCTION, clear(PAPER_AUCTION), [{ from: 0, series }]);
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});
