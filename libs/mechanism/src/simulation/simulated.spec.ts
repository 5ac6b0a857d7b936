import fc from 'fast-check';
import {
  type Auction,
  type Basis,
  LIMITS,
  PAPER_AUCTION,
  sortBids,
  type Statistic,
} from '@powergavel/contracts';
import { clear } from '../clearing/clear';
import { coldStart } from '../cold-start/model';
import { hotStart } from '../hot-start/model';
import { createLevelMarket } from '../levels/market';
import { replayPath, settle } from '../settlement';
import { expectNear, smallAuctions, wholeNumber } from '../test-support/small-auctions';
import { CostTable } from './cost-table';
import { createDemandSampler } from './demand-sampler';
import { PlanRunner } from './plan-runner';
import { commitmentIn } from './policy';
import { createRandom } from './random';
import { checkSettlementRequest, defaultSettlementRequest } from './request';
import { discountWeights } from './runs';

const simulated = (paths: number, seed = 1, basis: Basis = 'realised') =>
  ({ kind: 'simulated', basis, seed, paths }) as const;

/** In standard errors. A figure with no spread must match to rounding. */
const distance = ({ mean, standardError }: Statistic, expected: number) =>
  (mean - expected) / (standardError + 1e-9 * Math.max(1, Math.abs(expected)));

const series = [8, 14, 25, 33, 38, 27, 22, 31, 19, 9, 3, 12, 24, 18, 36, 29, 21];
const DEMANDS: [string, Partial<Auction>][] = [
  ['the binomial chain', { demand: { kind: 'binomial', levelCount: 40 } }],
  ['a history', { demand: { kind: 'history', series, levelCount: 100 } }],
  ['a fitted chain in half hours', { demand: { kind: 'fitted', series, levelCount: 6 }, periodHours: 0.5 }],
  [
    'an undiscounted history in half hours',
    { demand: { kind: 'history', series, levelCount: 9 }, periodHours: 0.5, discount: 1 },
  ],
];

describe.each(['cold-start', 'hot-start'] as const)('a simulated settlement of a %s round', (model) => {
  // A short horizon, over which a start that is not drawn from the long run would show.
  const bids = PAPER_AUCTION.bids.map((bid) => ({
    ...bid,
    b: 2,
    D: bid.D / (model === 'hot-start' ? 200 : 10),
  }));
  const base = { ...PAPER_AUCTION, model, periods: 4, reservePrice: 100, bids };

  test.each(DEMANDS)('agrees with the outcome within its standard errors, on %s', (_, terms) => {
    const auction = { ...base, ...terms };
    const clearing = clear(auction);
    const { expectedCost, costs, awards, plan } = clearing.outcome;
    const { totals, bidders } = settle(auction, clearing, simulated(4000)).result;
    const distances = [
      distance(totals.cost, expectedCost),
      distance(totals.energyCost, costs.energy),
      distance(totals.noLoadCost, costs.noLoad),
      distance(totals.startUpCost, costs.startUp),
      ...bidders.flatMap(({ bidder, cost, profit, energy, starts }, row) => {
        const unit = plan.find((winner) => winner.bidder === bidder);
        return [
          distance(cost, awards[row].ownCost),
          distance(profit, awards[row].surplus),
          distance(energy, auction.periods * (unit?.energyPerPeriod ?? 0)),
          distance(starts, auction.periods * (unit?.startsPerPeriod ?? 0)),
        ];
      }),
    ];
    expect(Math.max(...distances.map(Math.abs))).toBeLessThan(4);
    expect(totals.cost.standardError).toBeLessThan(0.02 * expectedCost);
  });

  test('splits its total into parts, and into bidders and the backstop', () => {
    const property = fc.property(smallAuctions(model, 5), (auction) => {
      const { totals, bidders } = settle(auction, clear(auction), simulated(5)).result;
      const { cost, energyCost, noLoadCost, startUpCost, backstopCost } = totals;
      expectNear(energyCost.mean + noLoadCost.mean + startUpCost.mean + backstopCost.mean, cost.mean);
      expectNear(
        bidders.reduce((sum, bidder) => sum + bidder.cost.mean, backstopCost.mean),
        cost.mean,
      );
    });
    fc.assert(property, { seed: 7, numRuns: 25 });
  });

  test('keeps a path that costs the same when it is metered', () => {
    const property = fc.property(smallAuctions(model, 5), (auction) => {
      const clearing = clear(auction);
      const { result, path } = settle(auction, clearing, simulated(1));
      const initiallyUp = path.initiallyUp.map((unit) => sortBids(auction.bids)[unit]);
      const again = settle(auction, clearing, {
        kind: 'metered',
        basis: 'expected',
        series: path.demand,
        initiallyUp,
      });
      expectNear(again.result.totals.cost.mean, result.totals.cost.mean);
      expect([...replayPath(auction, clearing.plans.main, path, 0)]).toHaveLength(auction.periods);
    });
    fc.assert(property, { seed: 8, numRuns: 25 });
  });

  test('costs a counterfactual plan from its table just as it costs the real one', () => {
    const long = fc.option(fc.array(wholeNumber(0, 55), { minLength: 120, maxLength: 400, size: 'max' }), {
      freq: 2,
    });
    const property = fc.property(
      smallAuctions(model, 5),
      long,
      wholeNumber(1, 900),
      (terms, cycle, periods) => {
        const demand = cycle ? ({ kind: 'history', series: cycle, levelCount: 9 } as const) : terms.demand;
        const market = createLevelMarket({ ...terms, demand });
        const policy = { 'cold-start': coldStart, 'hot-start': hotStart }[terms.model].policyOf(
          market,
          clear({ ...terms, demand }).plans.main,
        );
        const sampler = createDemandSampler(market.demand, createRandom(1));
        const weights = discountWeights(terms.discount ** 0.01, periods);
        const [table, runner] = [new CostTable(market, policy), new PlanRunner(market, policy, weights)];
        for (let count = 0; count < 4; count++) {
          const path = sampler.draw(new Uint8Array(periods));
          const state = sampler.startOf(policy)();
          const mw = Float64Array.from(path.levels, (level) => market.demand.levels[level]);
          expectNear(table.costOf(path, state, weights), runner.run(mw, commitmentIn(state)).totals.cost);
        }
      },
    );
    fc.assert(property, { seed: 9, numRuns: 25 });
  });

  test('of a whole cycle of history costs exactly what was expected, wherever it starts', () => {
    const property = fc.property(
      smallAuctions(model, 5),
      fc.array(fc.nat(55), { minLength: 1, size: 'medium' }),
      (terms, cycle) => {
        const demand = { kind: 'history', series: cycle, levelCount: 12 } as const;
        const auction = { ...terms, demand, discount: 1, periods: cycle.length };
        const clearing = clear(auction);
        const { totals, bidders } = settle(auction, clearing, simulated(10)).result;
        for (const point of [totals.cost.p5, totals.cost.p95])
          expectNear(point, clearing.outcome.expectedCost);
        bidders.forEach(({ profit }, row) => expectNear(profit.mean, clearing.outcome.awards[row].surplus));
      },
    );
    fc.assert(property, { seed: 10, numRuns: 25 });
  });
});

describe('a simulated settlement', () => {
  const auction = { ...PAPER_AUCTION, periods: 20 };
  const clearing = clear(auction);

  test('reports standard errors that are as large as its errors', () => {
    const distances = Array.from({ length: 100 }, (_, seed) =>
      distance(
        settle(auction, clearing, simulated(50, seed, 'expected')).result.totals.cost,
        clearing.outcome.expectedCost,
      ),
    );
    const meanSquare = distances.reduce((sum, z) => sum + z * z, 0) / distances.length;
    expect(meanSquare).toBeGreaterThan(0.65);
    expect(meanSquare).toBeLessThan(1.5);
  });

  test('gives the same result for the same seed, and the same paths on either basis', () => {
    const first = settle(auction, clearing, simulated(20, 7));
    expect(settle({ ...auction, bids: auction.bids.toReversed() }, clearing, simulated(20, 7))).toEqual(
      first,
    );
    expect(settle(auction, clearing, simulated(20, 7, 'expected')).result.totals).toEqual(
      first.result.totals,
    );
    expect(settle(auction, clearing, simulated(1, 7)).path).toEqual(first.path);
    expect(settle(auction, clearing, simulated(20, 8)).path).not.toEqual(first.path);
  });

  test('pays each award on every path on the expected basis', () => {
    const { bidders } = settle(auction, clearing, simulated(20, 1, 'expected')).result;
    bidders.forEach(({ payment, profit, cost }, row) => {
      const award = Number(clearing.outcome.awards[row].payment);
      expect(payment).toEqual({ mean: award, standardError: 0, p5: award, p50: award, p95: award });
      expectNear(profit.p5, award - cost.p95);
    });
  });

  test('is refused past the limit of paths times periods', () => {
    const terms = { model: 'cold-start', periods: LIMITS.periods };
    expect(() => checkSettlementRequest(terms, [], simulated(100))).not.toThrow();
    expect(() => checkSettlementRequest(terms, [], simulated(101))).toThrow(
      /^paths: .*limit of 100,000,000.*at most 100$/,
    );
    expect(() => settle({ ...auction, ...terms }, clearing, simulated(101))).toThrow(/limit/);
  });

  test("by default takes the round's seed, and fewer paths of a longer round", () => {
    expect(defaultSettlementRequest({ model: 'cold-start', periods: 8760, seed: 'a' })).toMatchObject({
      seed: 'a',
      paths: 200,
    });
    expect(defaultSettlementRequest({ model: 'cold-start', periods: LIMITS.periods })).toMatchObject({
      paths: 10,
    });
  });
});
