import type { Fleet } from '../fleet';
import type { Plan } from '../plan';
import { STAKES } from './tuning';

/** What a plan loses with the units that are out of stock. */
export interface Loss {
  /** About how many levels of demand they served. */
  levels: number;
  /** About what their owner is paid a period: their capacity at the merit prices, for the time that they are up. */
  stake: number;
}

/** `prices` are the merit prices, by level. */
export function lossOf(fleet: Fleet, plan: Plan, stock: Int32Array, prices: Float64Array): Loss {
  const { levels, up } = fleet.occupancy;
  const left = stock.slice();
  let [capacity, stake] = [0, 0];
  for (const { pair, kinds } of plan) {
    let lost = 0;
    for (const kind of kinds) if (--left[kind] < 0) lost += fleet.capacity[kind];
    if (lost === 0) continue;
    capacity += lost;
    stake += lost * prices.reduce((sum, price, level) => sum + up[pair * levels.length + level] * price, 0);
  }
  const range = levels[levels.length - 1] - levels[0];
  return { levels: (levels.length * capacity) / (range || 1), stake };
}

/** A search's error goes with the slack, and matters less the more the bidder is paid. */
export function shareOfWork({ stake }: Loss, slack: number): number {
  return STAKES.fullWorkSlack * stake <= slack
    ? 1
    : Math.max(STAKES.leastShare, slack / (STAKES.fullWorkSlack * stake));
}
