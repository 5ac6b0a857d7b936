import fc from 'fast-check';
import { type Auction, Money, PAPER_AUCTION, type Schedule, sortBids, toMoney } from '@powergavel/contracts';
import { clear } from '../clearing/clear';
import { dispatch } from '../levels/dispatch';
import { createLevelMarket } from '../levels/market';
import { auctionWith, expectNear, smallAuctions, wholeNumber } from '../test-support/small-auctions';
import { replayPath, settle } from '../settlement';

const metered = (series: number[], more = {}) =>
  ({ kind: 'metered', basis: 'realised', series, ...more }) as const;

/** The rules as they are written, a unit and a period at a time. */
function runPlainly(auction: Auction, schedule: Schedule, series: number[], stated?: number[]) {
  const market = createLevelMarket(auction);
  const { bids, demand, periodHours } = market;
  const rules =
    schedule.model === 'cold-start'
      ? schedule.tiers.flatMap((tier) => tier.units.map((unit) => ({ ...tier, unit })))
      : [];
  const commit = (before: number[], mw: number) => {
    if (schedule.model === 'cold-start') {
      return rules
        .filter((rule) => mw > ((before.includes(rule.unit) ? rule.stopAtOrBelow : rule.startAbove) ?? -1))
        .map(({ unit }) => unit);
    }
    const runs = schedule.up.at(demand.levels.findIndex((level) => level >= mw - 1e-6))!;
    const isUp = runs.flatMap((length, run) => Array(length).fill(run % 2 === 0));
    return schedule.units.filter((_, place) => isUp[place]);
  };
  const alwaysUp = rules.filter(({ startAbove }) => startAbove === null).map(({ unit }) => unit);
  const byBidder = market.bidders.map(() => ({ energy: 0, starts: 0, cost: 0 }));
  let before = stated ? [...stated, ...alwaysUp] : commit([], series[0]);
  let total = 0;
  const periods = series.map((mw, t) => {
    const up = commit(before, mw);
    const { output, backstop, cost } = dispatch(market, up, mw);
    total += auction.discount ** t * cost;
    const charged =
      schedule.model === 'hot-start' ? schedule.units : up.filter((unit) => !before.includes(unit));
    bids.forEach(({ b, c, D }, unit) => {
      const figures = byBidder[market.owner[unit]];
      const charge = charged.includes(unit) ? D : 0;
      total += auction.discount ** t * charge;
      figures.energy += periodHours * output[unit];
      figures.starts += Number(schedule.model === 'cold-start' && charged.includes(unit));
      figures.cost +=
        auction.discount ** t * (charge + (up.includes(unit) ? periodHours * (b + c * output[unit]) : 0));
    });
    before = up;
    return { up, output, backstop };
  });
  return { total, byBidder, periods };
}

describe.each(['cold-start', 'hot-start'] as const)('a metered settlement of a %s round', (model) => {
  const series = fc.array(
    wholeNumber(0, 160).map((halves) => halves / 2),
    { minLength: 1, maxLength: 25 },
  );
  const chosen = fc.option(fc.subarray([0, 1, 2, 3, 4, 5]), { nil: undefined, freq: 3 });

  test('agrees with a plain replay, from any stated start', () => {
    const property = fc.property(smallAuctions(model, 6), series, chosen, (auction, demand, picks) => {
      const clearing = clear(auction);
      const bids = sortBids(auction.bids);
      const winners = clearing.outcome.plan.map((row) => bids.findIndex(({ unit }) => unit === row.unit));
      const stated = picks?.filter((unit) => winners.includes(unit));
      const { result, path } = settle(
        auction,
        clearing,
        metered(demand, { initiallyUp: stated?.map((unit) => bids[unit]) }),
      );
      const main = runPlainly(auction, clearing.plans.main, demand, stated);

      expectNear(result.totals.cost.mean, main.total);
      result.bidders.forEach(({ bidder, energy, starts, cost, payment, profit }, row) => {
        const plan = clearing.plans.counterfactuals.find((without) => without.bidder === bidder);
        const saved = plan ? runPlainly(auction, plan.schedule, demand, stated).total - main.total : 0;
        expectNear(energy.mean, main.byBidder[row].energy);
        expect(starts.mean).toBe(main.byBidder[row].starts);
        expectNear(cost.mean, main.byBidder[row].cost);
        expectNear(profit.mean, saved);
        expectNear(payment.mean, saved + cost.mean);
      });
      const from = demand.length >> 1;
      expect([...replayPath(auction, clearing.plans.main, path, from)]).toEqual(
        main.periods.slice(from).map(({ up, output, backstop }, t) => ({
          period: from + t,
          demand: demand[from + t],
          up: winners.map((unit) => up.includes(unit)),
          output: winners.map((unit) => output[unit]),
          backstop,
        })),
      );
    });
    fc.assert(property, { seed: 6, numRuns: 120 });
  });
});

describe('a metered settlement', () => {
  const clearing = clear(PAPER_AUCTION);

  test('charges starts from a stated start, and none from the default one', () => {
    const startUps = (more = {}) =>
      settle(PAPER_AUCTION, clearing, metered([35], more)).result.totals.startUpCost.mean;
    expect(startUps()).toBe(0);
    expect(startUps({ initiallyUp: [] })).toBe(900);
    expect(startUps({ initiallyUp: [{ bidder: 'bidder-4', unit: 'unit-4' }] })).toBe(500);
  });

  test('buys from the backstop above the levels, and notes that and the length of the series', () => {
    const { totals, ledger, notes } = settle(PAPER_AUCTION, clearing, metered([30, 42.5])).result;
    expect(totals.backstopEnergy).toEqual({ mean: 2.5, standardError: 0, p5: 2.5, p50: 2.5, p95: 2.5 });
    expect(ledger.at(-1)).toEqual({ entry: 5, account: 'backstop', bidder: null, amount: '2250.00' });
    expect(notes).toEqual([
      expect.stringMatching(/has 2 periods and the round has 500/),
      expect.stringMatching(/above .* 40 MW/),
    ]);
  });

  test('can leave a bidder owing money on the realised basis', () => {
    const bids = [
      { c: 0, pMax: 10 },
      { c: 0, D: 45, pMax: 10 },
      { c: 4, D: 40, pMax: 20 },
    ];
    const auction = auctionWith({ model: 'hot-start', demand: { kind: 'history', series: [20] }, bids });
    // Without the first unit the third wins alone, and serves 1 MW for 44; with it, the second stands by for 45.
    expect(settle(auction, clear(auction), metered([1])).result.ledger.slice(0, 2)).toEqual([
      { entry: 1, account: 'buyer', bidder: null, amount: '1.00' },
      { entry: 1, account: 'bidder', bidder: 'bidder-1', amount: '-1.00' },
    ]);
  });

  test('refuses a start with a unit that did not win', () => {
    const initiallyUp = [PAPER_AUCTION.bids[0], { bidder: 'bidder-1', unit: 'unit-2' }];
    expect(() => settle(PAPER_AUCTION, clearing, metered([5], { initiallyUp }))).toThrow(
      'initiallyUp[1]: unit-2 of bidder-1 is not a winning unit',
    );
  });

  test('pays only the backstop when there are no bids', () => {
    const auction = auctionWith({ demand: { kind: 'history', series: [2] }, bids: [] });
    expect(settle(auction, clear(auction), metered([3])).result.ledger.map(({ amount }) => amount)).toEqual([
      '-300.00',
      '300.00',
    ]);
  });
});

describe.each(['USD', 'JPY', 'KWD'])('the ledger in %s', (currency) => {
  const auction = { ...PAPER_AUCTION, currency };
  const clearing = clear(auction);

  test.each(['expected', 'realised'] as const)(
    'has entries that cancel exactly, on the %s basis',
    (basis) => {
      const { ledger, bidders } = settle(auction, clearing, metered([12.34, 33.33, 7], { basis })).result;
      const owed = bidders.map(({ payment }, row) =>
        basis === 'expected' ? clearing.outcome.awards[row].payment : toMoney(payment.mean, currency),
      );
      const nothing = toMoney(0, currency);
      expect(ledger.filter((_, line) => line % 2 === 1).map(({ amount }) => amount)).toEqual([
        ...owed,
        nothing,
      ]);
      expect(ledger.at(-2)).toEqual({ entry: 5, account: 'buyer', bidder: null, amount: nothing });
      for (let line = 0; line < ledger.length; line += 2) {
        expect(new Money(ledger[line].amount).plus(ledger[line + 1].amount).isZero()).toBe(true);
      }
    },
  );
});
