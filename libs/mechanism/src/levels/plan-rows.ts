import type { Outcome, PlanRow } from '@powergavel/contracts';
import { dispatch } from './dispatch';
import type { LevelMarket, Placing, RunningState } from './types';

function longRunOperation(
  market: LevelMarket,
  states: RunningState[],
): Record<'upShare' | 'energy', Float64Array> {
  const upShare = new Float64Array(market.bids.length);
  const energy = new Float64Array(market.bids.length);
  for (const { level, share, up } of states) {
    const { output } = dispatch(market, up, market.demand.levels[level]);
    for (let place = 0; place < up.length; place++) {
      upShare[up[place]] += share;
      energy[up[place]] += share * market.periodHours * output[up[place]];
    }
  }
  return { upShare, energy };
}

/** A row for each winner, and the winners' parts of the round's cost. */
export function describePlan(
  market: LevelMarket,
  placings: Placing[],
  states: RunningState[],
): { rows: PlanRow[]; costs: Omit<Outcome['costs'], 'backstop'> } {
  const { bids, horizon, periodHours } = market;
  const { upShare, energy } = longRunOperation(market, states);
  const costs = { energy: 0, noLoad: 0, startUp: 0 };
  const rows = placings.map(({ unit, chargesPerPeriod, ...placing }) => {
    const bid = bids[unit];
    const energyCost = horizon * bid.c * energy[unit];
    const noLoadCost = horizon * bid.b * periodHours * upShare[unit];
    const startUpCost = horizon * bid.D * chargesPerPeriod;
    costs.energy += energyCost;
    costs.noLoad += noLoadCost;
    costs.startUp += startUpCost;
    return {
      bidder: bid.bidder,
      unit: bid.unit,
      ...placing,
      upShare: Math.min(1, upShare[unit]),
      energyPerPeriod: energy[unit],
      ownCost: energyCost + noLoadCost + startUpCost,
    };
  });
  return { rows, costs };
}
