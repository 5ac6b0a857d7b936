import {
  type Auction,
  type Award,
  type Clearing,
  type Outcome,
  type PlanRow,
  toMoney,
} from '@powergavel/contracts';
import { profileOf } from '../demand';
import { comparePricing } from '../pricing';
import type { Market, Solution } from '../types';
import { describePlan } from './plan-rows';
import { backstopEnergy, statesOf } from './schedules';

/** MWh a period. Less than this from the backstop is rounding. */
const PIVOTAL_ENERGY = 1e-9;

/** What the searches found. */
export interface Findings {
  rule: Outcome['rule'];
  main: Solution;
  /** By bidder, ascending, for each with a unit in `main`. */
  without: Map<number, Solution>;
  /** A lower bound on g, unless every plan is proven optimal. */
  bound?: number;
}

/** Groves rewards, the paper's (18): each bidder's own cost, plus what its presence saves the system. */
function awardsOf(
  market: Market,
  { main, without }: Findings,
  rows: PlanRow[],
  mainBackstop: number,
  currency: string,
): Award[] {
  const ownCosts = new Map<string, number>();
  for (const { bidder, ownCost } of rows) ownCosts.set(bidder, (ownCosts.get(bidder) ?? 0) + ownCost);
  return market.bidders.map((bidder, index) => {
    const { cost, schedule } = without.get(index) ?? main;
    const costWithout = market.horizon * cost;
    const ownCost = ownCosts.get(bidder) ?? 0;
    const surplus = costWithout - market.horizon * main.cost;
    const pivotal =
      without.has(index) &&
      backstopEnergy(market, statesOf(market, schedule)) > mainBackstop + PIVOTAL_ENERGY;
    return { bidder, costWithout, ownCost, surplus, payment: toMoney(ownCost + surplus, currency), pivotal };
  });
}

function gapOf(cost: number, bound: number): number {
  if (bound === cost) return 0;
  const gap = (cost - bound) / Math.abs(cost);
  return Number.isFinite(gap) ? gap : 1;
}

export function buildClearing({ model, currency }: Auction, market: Market, findings: Findings): Clearing {
  const { rule, main, without, bound } = findings;
  const states = statesOf(market, main.schedule);
  const { rows, costs } = describePlan(market, main.schedule, states);
  const backstop = backstopEnergy(market, states);
  const awards = awardsOf(market, findings, rows, backstop, currency);
  const expectedCost = market.horizon * main.cost;
  const lowerBound = market.horizon * Math.min(main.cost, bound ?? Infinity);
  const outcome: Outcome = {
    model,
    rule,
    currency,
    expectedCost,
    costPerPeriod: main.cost,
    optimal: bound === undefined,
    lowerBound,
    gap: gapOf(expectedCost, lowerBound),
    demand: profileOf(market.demand),
    plan: rows,
    awards,
    costs: { ...costs, backstop: market.horizon * market.reservePrice * backstop },
    backstopEnergyPerPeriod: backstop,
    pricing: comparePricing(market, states, awards),
  };
  const counterfactuals = Array.from(without, ([bidder, { schedule }]) => ({
    bidder: market.bidders[bidder],
    schedule,
  }));
  return { outcome, plans: { main: main.schedule, counterfactuals } };
}
