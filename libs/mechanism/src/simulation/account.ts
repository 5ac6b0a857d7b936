import type { SettlementTotals } from '@powergavel/contracts';
import { type Market, NO_BIDDER } from '../market';

/** Sums over the periods of a path, each period with its weight. By unit, but for the backstop. */
export interface Readings {
  periodsUp: Float64Array;
  /** MW, and what they cost an hour. */
  output: Float64Array;
  energyCost: Float64Array;
  starts: Float64Array;
  /** For starts, stops and standby. */
  charges: Float64Array;
  /** MW. */
  backstop: number;
}

export function emptyReadings({ bids }: Market): Readings {
  const byUnit = (): Float64Array => new Float64Array(bids.length);
  return {
    periodsUp: byUnit(),
    output: byUnit(),
    energyCost: byUnit(),
    starts: byUnit(),
    charges: byUnit(),
    backstop: 0,
  };
}

/** What a plan did on one path. Money is discounted; energy and starts are not. */
export interface PathAccount {
  totals: Record<keyof SettlementTotals, number>;
  /** By bidder. */
  energy: Float64Array;
  starts: Float64Array;
  cost: Float64Array;
}

export function accountOf(market: Market, plain: Readings, discounted: Readings): PathAccount {
  const { bids, bidders, owner, periodHours, reservePrice } = market;
  const [energy, starts, cost] = [0, 1, 2].map(() => new Float64Array(bidders.length));
  const parts = { energyCost: 0, noLoadCost: 0, startUpCost: 0, fallbackCost: 0, fallbackEnergy: 0 };
  bids.forEach(({ b }, unit) => {
    const energyCost = periodHours * discounted.energyCost[unit];
    const noLoadCost = periodHours * b * discounted.periodsUp[unit];
    const startUpCost = discounted.charges[unit];
    parts.energyCost += energyCost;
    parts.noLoadCost += noLoadCost;
    parts.startUpCost += startUpCost;
    if (owner[unit] === NO_BIDDER) {
      parts.fallbackCost += energyCost;
      parts.fallbackEnergy += periodHours * plain.output[unit];
      return;
    }
    energy[owner[unit]] += periodHours * plain.output[unit];
    starts[owner[unit]] += plain.starts[unit];
    cost[owner[unit]] += energyCost + noLoadCost + startUpCost;
  });
  const backstopCost = periodHours * reservePrice * discounted.backstop;
  const totals = {
    cost: parts.energyCost + parts.noLoadCost + parts.startUpCost + backstopCost,
    ...parts,
    backstopCost,
    backstopEnergy: periodHours * plain.backstop,
  };
  return { totals, energy, starts, cost };
}
