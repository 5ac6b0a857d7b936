import {
  type Auction,
  type Award,
  type Clearing,
  type DayAheadBounds,
  type DayAheadSchedule,
  fromSpells,
  obligationsOf,
  type Outcome,
  type PlanRow,
} from '@powergavel/contracts';
import { demandProfile } from '../demand-profile';
import { type Market, NO_BIDDER } from '../market';
import {
  comparePricing,
  gapOf,
  grovesAward,
  PIVOTAL_ENERGY,
  reservePriceEffectOf,
  splitRows,
} from '../rewards';
import { marginalPrices } from './marginal-prices';
import { bought } from './plan';
import type { Plan, Problem } from './problem';
import { type Counterfactual, type Main } from './results';
import { fromRows, isSameRow, type Rows } from './rows';
import { switchingCost, unitCost } from './unit-costs';

/** What the searches found. */
export interface Findings {
  main: Main;
  /** By bidder, ascending, for each with a unit in `main` or an obligation. */
  without: Map<number, Counterfactual>;
}

const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);

/** The indexes of the problem's units, in the order of the bids. */
function inBidOrder({ units }: Problem): number[] {
  return Array.from(units.keys()).sort((a, b) => units[a].bid - units[b].bid);
}

function scheduleOf(problem: Problem, order: number[], rows: Rows, main?: Rows): DayAheadSchedule {
  const listed = order.filter((unit) => rows[unit]);
  const isAsInMain = (unit: number): boolean => main !== undefined && isSameRow(rows[unit], main[unit]);
  const own = listed.filter((unit) => !isAsInMain(unit));
  const bidOf = (unit: number): number => problem.units[unit].bid;
  return {
    model: 'day-ahead',
    units: own.map(bidOf),
    spells: own.map((unit) => rows[unit]!),
    ...(main && { asInMain: listed.filter(isAsInMain).map(bidOf) }),
  };
}

function boundsOf({ bidders }: Market, { weights }: Problem, { main, without }: Findings): DayAheadBounds {
  const pricesOf = (byRow: number[]): DayAheadBounds['main'] => ({
    energy: Array.from(weights, (_, t) => byRow[2 * t]),
    reserve: Array.from(weights, (_, t) => byRow[2 * t + 1]),
  });
  const closer = [...without.values()].filter(({ bidder, bound }) => bound > main.boundsWithout[bidder]);
  return {
    model: 'day-ahead',
    main: pricesOf(main.boundPrices),
    without: closer.map(({ bidder, boundPrices }) => ({ bidder: bidders[bidder], ...pricesOf(boundPrices) })),
  };
}

function planRow(market: Market, problem: Problem, index: number, rows: Rows, ownCost: number): PlanRow {
  const { periods, units } = problem;
  const { bidder, unit } = market.bids[units[index].bid];
  const outputs = fromSpells(rows[index]!);
  const up = outputs.map((mw) => mw !== null);
  const output = outputs.map((mw) => mw ?? 0);
  const starts = up.filter((now, t) => now && !(t > 0 ? up[t - 1] : units[index].initiallyUp));
  return {
    bidder,
    unit,
    startAbove: null,
    stopAtOrBelow: null,
    up,
    output,
    upShare: up.filter(Boolean).length / periods,
    startsPerPeriod: starts.length / periods,
    energyPerPeriod: (market.periodHours * sum(output)) / periods,
    ownCost,
  };
}

const backstopCost = ({ penalties }: Problem, short: Float64Array): number =>
  sum(short.map((mw, row) => mw * penalties[row >> 1]));

function costsOf(
  market: Market,
  problem: Problem,
  { pattern }: Plan,
  unitCosts: number[],
  short: Float64Array,
): Outcome['costs'] {
  const { units, hourWeights } = problem;
  const noLoad = sum(
    units.map(({ bid }, unit) => market.bids[bid].b * sum(hourWeights.filter((_, t) => pattern[unit]![t]))),
  );
  const startUp = sum(units.map((unit, index) => switchingCost(problem, unit, pattern[index]!)));
  const backstop = backstopCost(problem, short);
  return { energy: sum(unitCosts) - noLoad - startUp, noLoad, startUp, backstop };
}

function negativeSurplusNote(obligations: NonNullable<Award['obligations']>): string {
  const fields = [...new Set(obligations.map(({ field }) => field))].join(', ');
  return (
    `The round would cost less without this bidder, because the auction had to take its obligations (${fields}). ` +
    'What they cost the system comes off its payment.'
  );
}

function awardsOf(
  { currency, periods }: Auction,
  market: Market,
  { main, without }: Findings,
  ownCosts: Float64Array,
  optimal: boolean,
): Award[] {
  const obligationsBy = market.bidders.map((): NonNullable<Award['obligations']> => []);
  market.bids.forEach((bid, index) =>
    obligationsBy[market.owner[index]]?.push(
      ...obligationsOf(bid).map((field) => ({ unit: bid.unit, field })),
    ),
  );
  return market.bidders.map((bidder, index) => {
    const { cost, bound, backstop } = without.get(index) ?? main;
    const obligations = obligationsBy[index];
    const pivotal = (backstop - main.backstop) / periods > PIVOTAL_ENERGY;
    const award = grovesAward(
      { bidder, costWithout: cost, ownCost: ownCosts[index], pivotal },
      main.cost,
      currency,
    );

    return {
      ...award,
      ...(!optimal && { boundWithout: Math.min(cost, Math.max(bound, main.boundsWithout[index])) }),
      ...(obligations.length > 0 && { obligations }),
      ...(award.surplus < 0 && { note: negativeSurplusNote(obligations) }),
    };
  });
}

export function buildClearing(
  auction: Auction,
  market: Market,
  problem: Problem,
  findings: Findings,
): Clearing {
  const { main, without } = findings;
  const { units, periods, hourWeights } = problem;
  const order = inBidOrder(problem);
  const plan = fromRows(problem, main.rows);
  const short = bought(problem, plan);
  const prices = marginalPrices(problem, plan.pattern, main.prices, market);
  const unitCosts = units.map((unit, index) =>
    unitCost(problem, unit, plan.pattern[index]!, plan.above[index]),
  );
  // A unit that stops at once has no row, and still a cost.
  const [ownCosts, takings] = [0, 1].map(() => new Float64Array(market.bidders.length));
  for (const index of order) {
    const { owner, pMin } = units[index];
    if (owner === NO_BIDDER) continue;
    ownCosts[owner] += unitCosts[index];
    takings[owner] += sum(
      plan.above[index].map((q, t) => plan.pattern[index]![t] * hourWeights[t] * prices[t] * (pMin + q)),
    );
  }
  const optimal = [main, ...without.values()].every(({ proven }) => proven);
  const lowerBound = optimal ? main.cost : Math.min(main.cost, main.bound);
  const rows = order.flatMap((index) =>
    main.rows[index] ? planRow(market, problem, index, main.rows, unitCosts[index]) : [],
  );
  const parts = {
    ...splitRows(auction, rows),
    awards: awardsOf(auction, market, findings, ownCosts, optimal),
  };
  const costs = costsOf(market, problem, plan, unitCosts, short);
  const pricing = comparePricing(parts, takings, costs.backstop);
  const backstopAvoided = (bidder: number): number =>
    backstopCost(problem, bought(problem, fromRows(problem, without.get(bidder)!.rows()))) - costs.backstop;
  const outcome: Outcome = {
    model: auction.model,
    rule: 'optimal',
    currency: auction.currency,
    expectedCost: main.cost,
    costPerPeriod: main.cost / market.horizon,
    optimal,
    lowerBound,
    gap: gapOf(main.cost, lowerBound),
    demand: demandProfile(auction.demand),
    ...parts,
    costs,
    backstopEnergyPerPeriod: main.backstop / periods,
    pricing,
    ...reservePriceEffectOf(parts.awards, pricing, backstopAvoided),
    prices,
    unmetDemand: prices.map((_, t) => short[2 * t]),
    lackingReserve: prices.map((_, t) => short[2 * t + 1]),
  };
  const counterfactuals = Array.from(without, ([bidder, found]) => ({
    bidder: market.bidders[bidder],
    schedule: scheduleOf(problem, order, found.rows(), main.rows),
  }));
  const plans = { main: scheduleOf(problem, order, main.rows), counterfactuals };
  return { outcome, plans: { ...plans, ...(!optimal && { bounds: boundsOf(market, problem, findings) }) } };
}
