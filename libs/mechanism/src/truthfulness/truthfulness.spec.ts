import fc from 'fast-check';
import { type Auction, type Bid, type Model, type Outcome, PAPER_AUCTION } from '@powergavel/contracts';
import { clear } from '../clearing/clear';
import { coldStart } from '../cold-start/model';
import { energyCost } from '../cost-curve';
import { hotStart } from '../hot-start/model';
import { dispatch } from '../levels/dispatch';
import { createLevelMarket } from '../levels/market';
import type { LevelModel } from '../levels/model';
import { limitedAuctions } from '../test-support/limited-auctions';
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

/** A shorter minimum time is a promise that the unit cannot keep, as a higher pMax is. */
const LIES_ABOUT_LIMITS: Record<string, fc.Arbitrary<Lie>> = {
  'other prices for its steps': wholeNumber(-15, 15).map((more) => (bid) => [
    { ...bid, steps: bid.steps?.map(({ above, c }) => ({ above, c: Math.min(60, c + more) })) },
  ]),
  'steps that it does not have': part.map((share) => (bid) => [
    { ...bid, steps: [{ above: bid.pMax - share * (bid.pMax - bid.pMin), c: bid.c + 20 }] },
  ]),
  'hiding its steps': fc.constant((bid) => [{ ...bid, steps: undefined }]),
  'another stop cost': wholeNumber(0, 300).map((stopCost) => (bid) => [{ ...bid, stopCost }]),
  'a longer minimum time up': wholeNumber(1, 6).map((more) => (bid) => [
    { ...bid, minUpHours: (bid.minUpHours ?? 0) + more },
  ]),
  'a longer minimum time down': wholeNumber(1, 6).map((more) => (bid) => [
    { ...bid, minDownHours: (bid.minDownHours ?? 0) + more },
  ]),
};

const severalOf = (...kinds: Record<string, fc.Arbitrary<Lie>>[]) =>
  fc.array(fc.oneof(...kinds.flatMap((kind) => Object.values(kind))), { minLength: 2, maxLength: 3 }).map(
    (lies): Lie =>
      (bid) =>
        lies.reduce((bids, lie) => bids.flatMap(lie), [bid]),
  );

const LIES = { ...SINGLE_LIES, 'several lies at once': severalOf(SINGLE_LIES) };

/** What the bidder is paid a period, unrounded, less what the running that it is given really costs it. */
function trueProfit(truth: Auction, reported: Bid[], bidder: string, rule: Rule) {
  const auction = { ...truth, bids: reported };
  const { outcome, plans } = clear(auction, { rule });
  const award = outcome.awards.find((row) => row.bidder === bidder);
  const market = createLevelMarket(auction);
  const model: LevelModel = truth.model === 'hot-start' ? hotStart : coldStart;
  const states = model.statesOf(market, plans.main);
  const outputs = states.map(({ up, level }) => dispatch(market, up, market.demand.loads[level]).output);
  let cost = 0;
  for (const { unit, chargesPerPeriod } of model.placingsOf(market, plans.main)) {
    if (market.bids[unit].bidder !== bidder) continue;
    const bid = truth.bids.find((own) => own.bidder === bidder && own.unit === market.bids[unit].unit)!;
    cost += chargesPerPeriod * (bid.D + (bid.stopCost ?? 0));
    states.forEach(({ up, share }, k) => {
      if (Array.from(up).includes(unit))
        cost += share * truth.periodHours * (bid.b + energyCost(bid, outputs[k][unit]));
    });
  }
  return (award ? award.ownCost + award.surplus : 0) / market.horizon - cost;
}

/** A bid with only the steps that its limits leave room for, and no price above the first of them. */
function wellFormed(bid: Bid): Bid {
  const steps = bid.steps?.filter(({ above }) => above >= bid.pMin && above < bid.pMax);
  const c = steps?.length && steps[0].above > bid.pMin ? Math.min(bid.c, steps[0].c) : bid.c;
  return { ...bid, c, steps };
}

/** A period's gain to the bidder of telling `lies[k]` about unit k, for each of its units. */
function gainFromLying(truth: Auction, bidder: string, lies: (Lie | undefined)[], rule: Rule) {
  const reported = truth.bids.flatMap((bid, k) =>
    bid.bidder === bidder ? (lies[k]?.(bid).map(wellFormed) ?? bid) : bid,
  );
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

const histories = limitedAuctions('cold-start', UNITS).filter(({ demand }) => demand.kind === 'history');
const withFallbacks = (model: Model) => limitedAuctions(model, UNITS).filter(({ fallbacks }) => !!fallbacks);
const ANY_LIES = { 'lies of any kind': severalOf(SINGLE_LIES, LIES_ABOUT_LIMITS) };

describe.each([
  ['cold-start auction', smallAuctions('cold-start', UNITS), LIES],
  ['hot-start auction', smallAuctions('hot-start', UNITS), LIES],
  ['cold-start auction with real limits', histories, { ...LIES_ABOUT_LIMITS, ...ANY_LIES }],
  ['cold-start auction with fallbacks', withFallbacks('cold-start'), { lying: severalOf(SINGLE_LIES) }],
  ['hot-start auction with fallbacks', withFallbacks('hot-start'), { lying: severalOf(SINGLE_LIES) }],
])('in a %s', (_, auctions, lies) => {
  test.each(Object.entries(lies))('no bidder gains by %s', (_, lie) => {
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
