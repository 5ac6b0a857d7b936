import {
  type Auction,
  type Award,
  type Clearing,
  type Outcome,
  type PlanRow,
  toMoney,
} from '@powergavel/contracts';
import { profileOf } from './demand';
import { comparePricing } from './pricing';
import type { LevelModel } from './model';
import type { Findings } from './procedure';
import type { LevelMarket } from './types';
import { describePlan } from './plan-rows';
import { backstopEnergy } from './backstop';

/** MWh a period. Less than this from the backstop is rounding. */
const PIVOTAL_ENERGY = 1e-9;

/** Groves rewards, the paper's (18): each bidder's own cost, plus what its presence saves the system. */
function awardsOf(
  model: LevelModel,
  market: LevelMarket,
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
      backstopEnergy(market, model.statesOf(market, schedule)) > mainBackstop + PIVOTAL_ENERGY;
    return { bidder, costWithout, ownCost, surplus, payment: toMoney(ownCost + surplus, currency), pivotal };
  });
}

function gapOf(cost: number, bound: number): number {
  if (bound === cost) return 0;
  const gap = (cost - bound) / Math.abs(cost);
  return Number.isFinite(gap) ? gap : 1;
}

export function buildClearing(
  model: LevelModel,
  auction: Auction,
  market: LevelMarket,
  findings: Findings,
): Clearing {
  const { currency } = auction;
  const { rule, main, without, bound } = findings;
  const states = model.statesOf(market, main.schedule);
  const { rows, costs } = describePlan(market, model.placingsOf(market, main.schedule), states);
  const backstop = backstopEnergy(market, states);
  const awards = awardsOf(model, market, findings, rows, backstop, currency);
  const expectedCost = market.horizon * main.cost;
  const lowerBound = market.horizon * Math.min(main.cost, bound ?? Infinity);
  const outcome: Outcome = {
    model: auction.model,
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
