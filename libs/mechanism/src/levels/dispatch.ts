import { type Bid, MW_TOLERANCE } from '@powergavel/contracts';
import type { LevelMarket } from './types';

export interface Dispatch {
  /** MW for every unit of the market; 0 for one that is down. */
  output: Float64Array;
  /** MW bought from the backstop. */
  backstop: number;
  /** C(U, x): the period's no-load, energy and backstop costs. */
  cost: number;
}

/** What a unit produces whenever it is up, needed or not. */
export function forcedOutput({ c, pMin, pMax }: Bid): number {
  return c < 0 ? pMax : pMin;
}

/** The backstop's part of the MW that the units leave unserved. */
export function shortfall(unserved: number): number {
  return unserved > MW_TOLERANCE ? unserved : 0;
}

/** One period with the units `up` (indexes into the bids, in any order) and `demand` MW to serve. */
export function dispatch(market: LevelMarket, up: ArrayLike<number>, demand: number): Dispatch {
  const { bids, meritOrder } = market;
  const isUp = new Uint8Array(bids.length);
  let unserved = demand;
  for (let k = 0; k < up.length; k++) {
    isUp[up[k]] = 1;
    unserved -= forcedOutput(bids[up[k]]);
  }
  const output = new Float64Array(bids.length);
  let hourlyCost = 0;
  for (const unit of meritOrder) {
    if (!isUp[unit]) continue;
    const bid = bids[unit];
    const forced = forcedOutput(bid);
    const extra = Math.max(0, Math.min(unserved, bid.pMax - forced));
    unserved -= extra;
    output[unit] = forced + extra;
    hourlyCost += bid.b + bid.c * output[unit];
  }
  const backstop = shortfall(unserved);
  return { output, backstop, cost: market.periodHours * (hourlyCost + market.reservePrice * backstop) };
}
