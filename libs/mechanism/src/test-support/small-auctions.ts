import fc from 'fast-check';
import { type Auction, auctionSchema, type Model } from '@powergavel/contracts';

/** An auction from the fields that matter to a test. Bids without names get their own bidder. */
export function auctionWith({ bids, ...terms }: Record<string, any>): Auction {
  return auctionSchema.parse({
    periods: 10,
    reservePrice: 100,
    ...terms,
    bids: bids.map((bid: object, k: number) => ({
      bidder: `bidder-${k + 1}`,
      unit: `unit-${k + 1}`,
      D: 0,
      pMin: 0,
      ...bid,
    })),
  });
}

/** Even draws: left alone, fast-check favours the ends of a range, where most auctions are trivial. */
export const wholeNumber = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));

const bids = (units: number, mostD: number) =>
  fc
    .array(
      fc.record({
        owner: wholeNumber(1, Math.ceil(units * 0.6)),
        c: wholeNumber(-4, 40),
        D: fc.oneof(fc.constant(0), wholeNumber(0, mostD), wholeNumber(0, mostD)),
        b: fc.oneof(fc.constant(0), wholeNumber(0, 60)),
        pMax: wholeNumber(2, 24),
        floorTenths: wholeNumber(0, 10),
      }),
      { minLength: units, maxLength: units },
    )
    .map((rows) =>
      rows.map(({ owner, floorTenths, ...bid }) => ({
        ...bid,
        bidder: `owner-${owner}`,
        pMin: (bid.pMax * floorTenths) / 10,
      })),
    );

/** Every row leads to the third level, so there is one closed class; other levels may never recur. */
const markov = (peak: number) =>
  fc
    .record({
      levels: fc.uniqueArray(wholeNumber(0, peak), { minLength: 5, maxLength: 5 }),
      weights: fc.array(fc.array(wholeNumber(-2, 4), { minLength: 5, maxLength: 5 }), {
        minLength: 5,
        maxLength: 5,
      }),
    })
    .map(({ levels, weights }) => ({
      kind: 'markov',
      levels: levels.toSorted((a, b) => a - b),
      transitions: weights.map((row) => {
        const positive = row.map((weight, to) => Math.max(weight, to === 2 ? 1 : 0));
        return positive.map((weight) => weight / positive.reduce((a, b) => a + b));
      }),
    }));

const series = (peak: number) =>
  fc.record({
    kind: fc.constantFrom('history', 'fitted'),
    series: fc.array(wholeNumber(0, peak), { minLength: 12, maxLength: 30 }),
    levelCount: wholeNumber(4, 9),
  });

/** Bidders own several units; c may be negative, capacity may fall short, and periods may be half hours. */
export function smallAuctions(model: Model, units: number): fc.Arbitrary<Auction> {
  return fc
    .record({
      model: fc.constant(model),
      periods: wholeNumber(1, 40),
      periodHours: fc.constantFrom(1, 0.5),
      discount: fc.constantFrom(1, 0.9),
      reservePrice: fc.constantFrom(60, 500),
      demand: fc.oneof(markov(units * 11), series(units * 11)),
      bids: bids(units, model === 'cold-start' ? 400 : 60),
    })
    .map(auctionWith);
}

export function expectNear(actual: number, expected: number, tolerance = 1e-9) {
  if (!(Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected))))
    expect(actual).toBe(expected);
}
