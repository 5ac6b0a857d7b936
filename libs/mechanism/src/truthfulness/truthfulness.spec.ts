import fc from 'fast-check';
import { type Auction, type Bid, type Outcome, PAPER_AUCTION } from '@powergavel/contracts';
import { clear } from '../clearing/clear';
import { auctionWith, smallAuctions, wholeNumber } from '../test-support/small-auctions';

const UNITS = 5;
const ROUNDING = 1e-7;

type Rule = Outcome['rule'];
type Lie = (bid: Bid) => Bid[];

const factor = fc.constantFrom(0, 0.25, 0.5, 0.8, 0.95, 1.05, 1.25, 2, 4);
const part = wholeNumber(1, 10).map((tenths) => tenths / 10);

const SINGLE_LIES: Record<string, fc.Arbitrary<Lie>> = {
  'another c': wholeNumber(-20, 20).map((more) => (bid) => [{ ...bid, c: Math.min(60, bid.c + more) }]),
  'another D': fc
    .tuple(factor, wholeNumber(0, 9))
    .map(([times, more]) => (bid) => [{ ...bid, D: (bid.D + more) * times }]),
  'another b': fc
    .tuple(factor, wholeNumber(0, 9))
    .map(([times, more]) => (bid) => [{ ...bid, b: (bid.b + more) * times }]),
  'a higher pMin': part.map((share) => (bid) => [
    { ...bid, pMin: Math.min(bid.pMax, bid.pMin + share * (bid.pMax - bid.pMin)) },
  ]),
  'a lower pMax': part.map((share) => (bid) => [
    { ...bid, pMax: Math.max(bid.pMin, 0.1, bid.pMax - share * (bid.pMax - bid.pMin)) },
  ]),
  'a unit held back': fc.constant(() => []),
};
const LIES = {
  ...SINGLE_LIES,
  'several lies at once': fc
    .array(fc.oneof(...Object.values(SINGLE_LIES)), { minLength: 2, maxLength: 3 })
    .map(
      (lies): Lie =>
        (bid) =>
          lies.reduce((bids, lie) => bids.flatMap(lie), [bid]),
    ),
};

/** What the bidder is paid, unrounded, less what the running that it is given really costs it. */
function trueProfit(truth: Auction, reported: Bid[], bidder: string, rule: Rule) {
  const { plan, awards } = clear({ ...truth, bids: reported }, { rule }).outcome;
  const award = awards.find((row) => row.bidder === bidder);
  let costPerPeriod = 0;
  for (const row of plan.filter((winner) => winner.bidder === bidder)) {
    const { c, b, D } = truth.bids.find((bid) => bid.bidder === bidder && bid.unit === row.unit)!;
    const charges = truth.model === 'hot-start' ? 1 : row.startsPerPeriod;
    costPerPeriod += c * row.energyPerPeriod + b * truth.periodHours * row.upShare + D * charges;
  }
  let horizon = 0;
  for (let t = 0; t < truth.periods; t++) horizon += truth.discount ** t;
  return (award ? award.ownCost + award.surplus : 0) / horizon - costPerPeriod;
}

/** A period's gain to the bidder of telling `lies[k]` about unit k, for each of its units. */
function gainFromLying(truth: Auction, bidder: string, lies: (Lie | undefined)[], rule: Rule) {
  const reported = truth.bids.flatMap((bid, k) => (bid.bidder === bidder ? (lies[k]?.(bid) ?? bid) : bid));
  return trueProfit(truth, reported, bidder, rule) - trueProfit(truth, truth.bids, bidder, rule);
}

function noLiePays(
  auctions: fc.Arbitrary<Auction>,
  lie: fc.Arbitrary<Lie>,
  rule: Rule,
  onGain = (_: number) => {},
) {
  const lies = fc.array(fc.option(lie, { nil: undefined, freq: 4 }), { minLength: UNITS, maxLength: UNITS });
  return fc.property(auctions, lies, (truth, told) =>
    [...new Set(truth.bids.map(({ bidder }) => bidder))].every((bidder) => {
      const gain = gainFromLying(truth, bidder, told, rule);
      onGain(gain);
      return gain <= ROUNDING;
    }),
  );
}

describe.each(['cold-start', 'hot-start'] as const)('in a %s auction', (model) => {
  const auctions = smallAuctions(model, UNITS);

  test.each(Object.entries(LIES))('no bidder gains by %s', (_, lie) => {
    let costlyLies = 0;
    const countLosses = (gain: number) => (costlyLies += Number(gain < -ROUNDING));
    fc.assert(noLiePays(auctions, lie, 'optimal', countLosses), { seed: 1997, numRuns: 50 });
    // The lies must be ones that change the plan, or the property would hold for any rule.
    expect(costlyLies).toBeGreaterThan(5);
  });

  test('no winner is paid less than its cost, and a loser is paid nothing', () => {
    const property = fc.property(auctions, (auction) => {
      const { plan, awards } = clear(auction).outcome;
      for (const { bidder, payment, ownCost, surplus } of awards) {
        expect(surplus).toBeGreaterThanOrEqual(0);
        expect(Number(payment)).toBeGreaterThanOrEqual(ownCost - 0.005 - ROUNDING);
        expect(trueProfit(auction, auction.bids, bidder, 'optimal')).toBeGreaterThanOrEqual(-ROUNDING);
        if (!plan.some((row) => row.bidder === bidder)) expect(payment).toBe('0.00');
      }
    });
    fc.assert(property, { seed: 1997, numRuns: 50 });
  });
});

describe("the paper's rule", () => {
  test.each(['another c', 'another D'])('fails the same test for %s', (name) => {
    const property = noLiePays(smallAuctions('cold-start', UNITS), SINGLE_LIES[name], 'paper');
    const { failed, errorInstance } = fc.check(property, { seed: 1997, numRuns: 200, endOnFailure: true });
    expect(failed).toBe(true);
    expect(String(errorInstance)).toMatch(/returning false/);
  });

  test('lets unit 3 of its own example gain 0.319 a period by halving D, where ours does not', () => {
    const lies = [undefined, undefined, (bid: Bid) => [{ ...bid, D: bid.D / 2 }]];
    expect(gainFromLying(PAPER_AUCTION, 'bidder-3', lies, 'paper')).toBeCloseTo(0.319, 3);
    expect(gainFromLying(PAPER_AUCTION, 'bidder-3', lies, 'optimal')).toBeLessThanOrEqual(ROUNDING);
  });
});

describe('what Groves rewards do not prevent', () => {
  const payments = (mw: number, bids: object[]) =>
    clear(auctionWith({ periods: 1, demand: { kind: 'history', series: [mw] }, bids })).outcome.awards.map(
      ({ payment }) => Number(payment),
    );

  test("a loser that withdraws raises the winner's payment", () => {
    const [winner, loser] = [10, 20].map((c) => ({ c, pMax: 10 }));
    expect(payments(10, [winner, loser])).toEqual([200, 0]);
    expect(payments(10, [winner])).toEqual([1000]);
  });

  test('an owner of units that need each other gains by posing as two', () => {
    const rival = { bidder: 'rival', c: 30, pMin: 20, pMax: 20 };
    const unitOf = (bidder: string) => ({ bidder, c: 10, pMax: 10 });
    expect(payments(20, [unitOf('a'), unitOf('a'), rival])).toEqual([600, 0]);
    expect(payments(20, [unitOf('a'), unitOf('b'), rival])).toEqual([500, 500, 0]);
  });

  test('capacity that is only claimed is paid for', () => {
    const rival = { c: 20, pMax: 20 };
    expect(payments(20, [{ c: 10, pMax: 10 }, rival])[0]).toBe(200);
    expect(payments(20, [{ c: 10, pMax: 20 }, rival])[0]).toBe(400);
  });
});
