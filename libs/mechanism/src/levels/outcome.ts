import { type Auction, type Award, type Outcome, type PlanRow, type Plans } from '@powergavel/contracts';
import {
  comparePricing,
  gapOf,
  grovesAward,
  PIVOTAL_ENERGY,
  reservePriceEffectOf,
  splitRows,
} from '../rewards';
import { profileOf } from './demand';
import type { LevelModel } from './model';
import { marginalTakings } from './pricing';
import type { Findings } from './procedure';
import type { LevelMarket } from './types';
import { describePlan } from './plan-rows';
import { backstopEnergy } from './backstop';

function awardsOf(
  model: LevelModel,
  market: LevelMarket,
  { main, without, bounds }: Findings,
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
    const pivotal =
      without.has(index) &&
      backstopEnergy(market, model.statesOf(market, schedule)) > mainBackstop + PIVOTAL_ENERGY;
    const award = grovesAward(
      { bidder, costWithout, ownCost, pivotal },
      market.horizon * main.cost,
      currency,
    );
    return bounds
      ? { ...award, boundWithout: market.horizon * Math.min(cost, bounds.without[index]) }
      : award;
  });
}

export function buildOutcome(
  model: LevelModel,
  auction: Auction,
  market: LevelMarket,
  findings: Findings,
): Outcome {
  const { currency } = auction;
  const { rule, main, without, bounds } = findings;
  const states = model.statesOf(market, main.schedule);
  const { rows, costs } = describePlan(market, model.placingsOf(market, main.schedule), states);
  const backstop = backstopEnergy(market, states);
  const awards = awardsOf(model, market, findings, rows, backstop, currency);
  const expectedCost = market.horizon * main.cost;
  const lowerBound = market.horizon * Math.min(main.cost, bounds?.main ?? Infinity);
  const used = splitRows(auction, rows);
  const { takings, toBackstop } = marginalTakings(market, states);
  const pricing = comparePricing({ ...used, awards }, takings, toBackstop);
  const backstopAvoided = (bidder: number): number =>
    market.horizon *
    market.reservePrice *
    (backstopEnergy(market, model.statesOf(market, without.get(bidder)!.schedule)) - backstop);
  return {
    model: auction.model,
    rule,
    currency,
    expectedCost,
    costPerPeriod: main.cost,
    optimal: bounds === undefined,
    lowerBound,
    gap: gapOf(expectedCost, lowerBound),
    demand: profileOf(market.demand),
    ...used,
    awards,
    costs: { ...costs, backstop: market.horizon * market.reservePrice * backstop },
    backstopEnergyPerPeriod: backstop,
    pricing,
    ...reservePriceEffectOf(awards, pricing, backstopAvoided),
  };
}

export function buildPlans(market: LevelMarket, { main, without, bounds }: Findings): Plans {
  const counterfactuals = Array.from(without, ([bidder, { schedule }]) => ({
    bidder: market.bidders[bidder],
    schedule,
  }));
  return { main: main.schedule, counterfactuals, ...(bounds?.prices && { bounds: bounds.prices }) };
}
