import type { Outcome, PlanRow, Schedule } from '@powergavel/contracts';
import { startRates } from '../cold-start/states';
import { dispatch } from '../dispatch';
import { isUpAt } from '../hot-start';
import type { Market, RunningState } from '../types';

/** A winner's place in the plan, and how often it is charged its D. */
interface Placing extends Pick<PlanRow, 'startAbove' | 'stopAtOrBelow' | 'upAtLevels' | 'startsPerPeriod'> {
  unit: number;
  chargesPerPeriod: number;
}

function placingsOf(market: Market, schedule: Schedule): Placing[] {
  if (schedule.model === 'hot-start') {
    const levels = Array.from(market.demand.levels);
    return schedule.units.map((unit, place) => ({
      unit,
      startAbove: null,
      stopAtOrBelow: null,
      upAtLevels: levels.filter((_, level) => isUpAt(schedule, level, place)),
      startsPerPeriod: 0,
      chargesPerPeriod: 1,
    }));
  }
  const rates = startRates(market, schedule);
  return schedule.tiers.flatMap(({ units, ...triggers }) =>
    units.map((unit) => ({ unit, ...triggers, startsPerPeriod: rates[unit], chargesPerPeriod: rates[unit] })),
  );
}

function longRunOperation(
  market: Market,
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
  market: Market,
  schedule: Schedule,
  states: RunningState[],
): { rows: PlanRow[]; costs: Omit<Outcome['costs'], 'backstop'> } {
  const { bids, horizon, periodHours } = market;
  const { upShare, energy } = longRunOperation(market, states);
  const costs = { energy: 0, noLoad: 0, startUp: 0 };
  const rows = placingsOf(market, schedule).map(({ unit, chargesPerPeriod, ...placing }) => {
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
