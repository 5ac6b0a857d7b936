import fc from 'fast-check';
import { clearedBids, verifyBundle } from '@powergavel/audit';
import { auctionOf, type Bundle, fieldPath, Money, PAPER_AUCTION, toMoney } from '@powergavel/contracts';
import { type Books, settleStretch } from '@powergavel/mechanism';
import { honestBundle, signBundle } from './test-support/bundles';
import { nudged, placesIn, withValue } from './test-support/places';

const demand = { kind: 'history', series: [5, 18, 33, 44, 12, 27] };
const fallbacks = [{ name: 'imports', c: 90, pMax: 2 }];
const places = (bundle: unknown) =>
  verifyBundle(bundle).findings.map(({ code, place }) => `${code} ${place}`);

/** With these further terms, signed again from the receipts up. */
const roundWith = (serverTerms: object, file: object = {}) =>
  honestBundle(
    { ...PAPER_AUCTION, demand, periods: 6, periodHours: 0.5, ...file },
    undefined,
    undefined,
    serverTerms,
  );

/** Books the stretches as a server would. Each one's id is its place in the list. */
function booked(bundle: Bundle, parts: object[]): Bundle {
  const { terms } = bundle;
  const auction = auctionOf(terms, clearedBids(bundle));
  let books: Books = { standing: [] };
  const settlements = parts.map((part: any, index) => {
    const stretch = {
      id: String(index),
      request: { kind: 'metered', basis: terms.basis ?? 'expected', binding: true, ...part },
    };
    const settled = settleStretch(auction, bundle, books, stretch);
    books = settled.books;
    return { ...stretch, result: settled.result };
  });
  const cents = (amount: number) => toMoney(amount, terms.currency);
  const bidders = books.toDate!.bidders.map(({ bidder, payment, charges }) => ({
    bidder,
    amount: Money.sub(cents(payment), cents(charges)).toFixed(2),
  }));
  return signBundle({ ...bundle, settlements, balance: { settledPeriods: books.toDate!.periods, bidders } });
}

function threeBookings([a, b, c]: number[][], meter: number[]) {
  const delivered = ['1', '4'].map((n) => ({ bidder: `bidder-${n}`, unit: `unit-${n}`, series: meter }));
  return [
    { from: 0, series: a, delivered },
    { from: 2, series: b, delivered },
    { from: 0, series: c, replaces: '0' },
  ];
}

const LIMITED = PAPER_AUCTION.bids.map((bid) => ({
  ...bid,
  minUpHours: 1,
  stopCost: 20,
  steps: [{ above: 8, c: 7 }],
}));

describe.each([
  ['cold-start', 'expected', {}],
  ['cold-start', 'realised', { bids: LIMITED, fallbacks }],
  ['hot-start', 'realised', { fallbacks }],
])('a %s round on the %s basis', (model, basis, file) => {
  const cleared = roundWith({ basis }, { model, ...file });
  const bundle = booked(
    cleared,
    threeBookings(
      [
        [12, 44],
        [28, 9],
        [12, 20],
      ],
      [3, 9],
    ),
  );

  test('verifies, whatever was metered', () => {
    const pair = (most: number) =>
      fc.array(
        fc.integer({ min: 0, max: most * 3 }).map((n) => n / 3),
        { minLength: 2, maxLength: 2 },
      );
    const property = fc.property(fc.tuple(pair(60), pair(60), pair(60)), pair(10), (loads, meter) => {
      expect(places(booked(cleared, threeBookings(loads, meter)))).toEqual([]);
    });
    fc.assert(property, { seed: 15, numRuns: 20 });
  });

  test('lets the holder of the key change no figure of a stretch or of the balance', () => {
    const figures = [...placesIn(bundle)].filter(
      ([path, value]) =>
        typeof value !== 'object' && /^(balance|settlements\[2\]\.result\.(?!notes))/.test(fieldPath(path)),
    );
    const unnoticed = figures.filter(
      ([path, value]) => verifyBundle(signBundle(withValue(bundle, path, nudged(value)))).ok,
    );
    expect(figures.length).toBeGreaterThan(100);
    expect(unnoticed.map(([path]) => fieldPath(path))).toEqual([]);
  });

  test('shows a stretch that was dropped, or a meter that was changed and signed again', () => {
    for (const at of [0, 1, 2])
      expect(places({ ...bundle, settlements: bundle.settlements.toSpliced(at, 1) })).not.toEqual([]);
    expect(
      places(signBundle(withValue(bundle, ['settlements', 1, 'request', 'delivered', 0, 'series', 0], 2))),
    ).toContain('stretch settlements[1].result.toDate.bidders[0].charges');
  });
});

test('a round must be void exactly where it is over its budget', () => {
  const finding = 'budget statements.outcome.statement.void';
  const signedVoid = (bundle: Bundle) =>
    signBundle(withValue(bundle, ['statements', 'outcome', 'statement', 'void'], true));
  const [over, within] = ['1', '99999999'].map((budget) => roundWith({ budget }));
  expect([over, signedVoid(over), within, signedVoid(within)].map(places)).toEqual([
    [finding],
    [],
    [],
    [finding],
  ]);
});

test('a bid that is early, not admitted or past its cap is a finding', () => {
  expect(places(roundWith({ opensAt: '2030-01-31T11:30:00Z' }))).toContain(
    'bid-early receipts[0].statement.receivedAt',
  );
  const bidders = [{ name: 'bidder-1', maxMW: 10 }, { name: 'bidder-2', maxMW: 9.9 }, { name: 'bidder-3' }];
  expect(places(signBundle({ ...roundWith({}), admission: { bidders, salt: 's' } }))).toEqual([
    'admission receipts',
    'admission bids',
  ]);
});
