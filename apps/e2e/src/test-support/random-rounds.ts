import fc from 'fast-check';
import type { UnitRef } from '@powergavel/contracts';
import { honestBundle } from './bundles';

/** Whole numbers make ties and exact fits, tenths make them inexact, and the rest are neither. */
const upTo = (most: number) =>
  fc.oneof(
    fc.integer({ min: 0, max: most }),
    fc.integer({ min: 0, max: most * 10 }).map((tenths) => tenths / 10),
    fc.integer({ min: 0, max: most * 99_991 }).map((parts) => parts / 99_991),
  );
const orZero = (values: fc.Arbitrary<number>) => fc.oneof({ arbitrary: values, weight: 3 }, fc.constant(0));
const mw = upTo(40);
const series = fc.array(mw, { minLength: 1, maxLength: 40, size: 'max' });

/** Sparse rows give transient levels and periodic chains. Every level can step towards `hub`, so one class is closed. */
const markov = fc.uniqueArray(mw, { minLength: 1, maxLength: 7 }).chain((levels) => {
  const count = levels.length;
  const row = fc.array(fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 3, 1e-7, 1e-40), {
    minLength: count,
    maxLength: count,
  });
  const rows = fc.array(row, { minLength: count, maxLength: count });
  return fc.tuple(rows, fc.nat(count - 1), fc.nat(count - 1)).map(([weights, hub, afterHub]) => ({
    kind: 'markov',
    levels: levels.toSorted((a, b) => a - b),
    transitions: weights.map((sparse, from) => {
      const step = from === hub ? afterHub : from + Math.sign(hub - from);
      const full = sparse.with(step, sparse[step] || 1);
      return full.map((weight) => weight / full.reduce((a, b) => a + b));
    }),
  }));
});

const demand = fc.oneof(
  markov,
  fc.record({ kind: fc.constant('binomial'), levelCount: fc.integer({ min: 1, max: 40 }) }),
  fc.record({
    kind: fc.constantFrom('history', 'fitted'),
    series,
    levelCount: fc.integer({ min: 1, max: 12 }),
  }),
);

const unit = fc.record({
  owner: fc.nat(3),
  c: fc.oneof(upTo(50), fc.constantFrom(-5, 0, 20, 20, 50)),
  D: orZero(upTo(200)),
  b: orZero(upTo(20)),
  pMin: orZero(upTo(10)),
  room: orZero(upTo(15)),
});

export const randomRound = (mostUnits: number, leastUnits = 0) =>
  fc.record({
    terms: fc.record({
      model: fc.constantFrom('cold-start', 'hot-start'),
      periods: fc.constantFrom(1, 24, 200),
      periodHours: fc.constantFrom(1, 0.5, 1 / 12),
      discount: fc.constantFrom(1, 0.9, 1 - 1e-9, 0.01),
      currency: fc.constantFrom('USD', 'JPY', 'KWD'),
      seed: fc.nat(9),
    }),
    demand,
    units: fc.array(unit, { minLength: leastUnits, maxLength: mostUnits, size: 'max' }),
    reservePrice: fc.constantFrom(50, 1000, 1e9),
    mwScale: fc.constantFrom(1, 1, 1, 1e-3, 2.5e7),
    moneyScale: fc.constantFrom(1, 1, 1, 0, 1e-4, 5e6),
    metered: series,
    initiallyUp: fc.nat(255),
  });
export type RandomRound = ReturnType<typeof randomRound> extends fc.Arbitrary<infer Round> ? Round : never;

/** The round's bundle, with a settlement of each kind on each basis. */
export function bundleOf({ terms, demand, units, mwScale, moneyScale, ...round }: RandomRound) {
  const inMw = (values: number[]) => values.map((value) => value * mwScale);
  const reservePrice = Math.min(1e9, round.reservePrice * (moneyScale || 1));
  const bids = units.map(({ owner, c, D, b, pMin, room }, index) => ({
    bidder: `bidder-${owner}`,
    unit: `unit-${index}`,
    c: c * moneyScale,
    D: D * moneyScale,
    b: b * moneyScale,
    pMin: pMin * mwScale,
    pMax: (pMin + room || 1) * mwScale,
  }));
  const scaled = {
    ...demand,
    ...('levels' in demand && { levels: inMw(demand.levels) }),
    ...('series' in demand && { series: inMw(demand.series) }),
  };
  const metered = { kind: 'metered', series: inMw(round.metered) };
  const stated = (winners: UnitRef[]) => winners.filter((_, index) => (round.initiallyUp >> (index % 8)) & 1);
  return honestBundle({ ...terms, reservePrice, demand: scaled, bids }, (winners) => [
    { kind: 'simulated', paths: 5 },
    { kind: 'simulated', paths: 1 + (round.initiallyUp % 3), basis: 'realised' },
    metered,
    { ...metered, basis: 'realised' },
    { ...metered, basis: 'realised', ...(terms.model === 'cold-start' && { initiallyUp: stated(winners) }) },
  ]);
}

/** What the rounds above leave out: the optional fields that a trigger round honours, mean rounding and fallbacks. */
export const realLimits = fc.record({
  steps: fc.array(fc.array(upTo(12), { maxLength: 3 }), { minLength: 6, maxLength: 6 }),
  stopCosts: fc.array(orZero(upTo(80)), { minLength: 6, maxLength: 6 }),
  hours: fc.array(orZero(upTo(4)), { minLength: 12, maxLength: 12 }),
  fallbacks: fc.array(fc.record({ c: upTo(50), pMax: upTo(8).map((mw) => mw + 1) }), { maxLength: 2 }),
  rounding: fc.constantFrom('up', 'mean'),
});

/** A bid with steps whose prices rise by these amounts, up to 50, at even places from pMin. */
export function withSteps<Bid extends Record<'c' | 'pMin' | 'pMax', number>>(bid: Bid, rises: number[]) {
  if (bid.pMin === bid.pMax) return bid;
  let { c } = bid;
  const steps = rises.map((rise, at) => ({
    above: bid.pMin + ((bid.pMax - bid.pMin) * at) / rises.length,
    // The first begins at pMin, and so may be the cheaper.
    c: (c = Math.min(50, c + rise - (at === 0 ? 8 : 0))),
  }));
  return { ...bid, steps };
}
