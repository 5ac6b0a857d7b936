import type { Outcome, PlanRow } from '@powergavel/contracts';
import { energyCost } from '../cost-curve';
import { dispatch } from './dispatch';
import type { LevelMarket, Placing, RunningState } from './types';

function longRunOperation(
  market: LevelMarket,
  states: RunningState[],
): Record<'upShare' | 'energy' | 'stepCost', Float64Array> {
  const upShare = new Float64Array(market.bids.length);
  const energy = new Float64Array(market.bids.length);
  // What a unit's steps add to the cost of its energy at c.
  const stepCost = new Float64Array(market.bids.length);
  for (const { level, share, up } of states) {
    const { output } = dispatch(market, up, market.demand.loads[level]);
    for (let place = 0; place < up.length; place++) {
      const unit = up[place];
      const bid = market.bids[unit];
      const hours = share * market.periodHours;
      upShare[unit] += share;
      energy[unit] += hours * output[unit];
      if (bid.steps) stepCost[unit] += hours * (energyCost(bid, output[unit]) - bid.c * output[unit]);
    }
  }
  return { upShare, energy, stepCost };
}

/** A row for each winner, and the winners' parts of the round's cost. */
export function describePlan(
  market: LevelMarket,
  placings: Placing[],
  states: RunningState[],
): { rows: PlanRow[]; costs: Omit<Outcome['costs'], 'backstop'> } {
  const { bids, horizon, periodHours } = market;
  const { upShare, energy, stepCost } = longRunOperation(market, states);
  const costs = { energy: 0, noLoad: 0, startUp: 0 };
  const rows = placings.map(({ unit, chargesPerPeriod, ...placing }) => {
    const bid = bids[unit];
    const fuelCost = horizon * bid.c * energy[unit] + horizon * stepCost[unit];
    const noLoadCost = horizon * bid.b * periodHours * upShare[unit];
    const startUpCost = horizon * (bid.D + (bid.stopCost ?? 0)) * chargesPerPeriod;
    costs.energy += fuelCost;
    costs.noLoad += noLoadCost;
    costs.startUp += startUpCost;
    return {
      bidder: bid.bidder,
      unit: bid.unit,
      ...placing,
      upShare: Math.min(1, upShare[unit]),
      energyPerPeriod: energy[unit],
      ownCost: fuelCost + noLoadCost + startUpCost,
    };
  });
  return { rows, costs };
}
