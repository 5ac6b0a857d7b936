import { type Bid, MW_TOLERANCE } from '@powergavel/contracts';
import { blocksOf, energyCost } from '../cost-curve';
import { shortfall } from '../shortfall';
import type { LevelMarket } from './types';

export interface Dispatch {
  /** MW for every unit of the market; 0 for one that is down. */
  output: Float64Array;
  /** MW bought from the backstop. */
  backstop: number;
  /** What the last MWh cost: the reserve price, or the dearest block in use, or 0 where the forced output suffices. */
  price: number;
  /** C(U, x): the period's no-load, energy and backstop costs. */
  cost: number;
}

/** What a unit produces whenever it is up, needed or not: pMin, and every block that it is paid to produce. */
export function forcedOutput(bid: Bid): number {
  if (!bid.steps) return bid.c < 0 ? bid.pMax : bid.pMin;
  return blocksOf(bid).find(({ price }) => price >= 0)?.from ?? bid.pMax;
}

/** One period with the units `up` (indexes into the bids, in any order) and `demand` MW to serve. */
export function dispatch(market: LevelMarket, up: ArrayLike<number>, demand: number): Dispatch {
  const { bids, meritOrder, supply } = market;
  const isUp = new Uint8Array(bids.length);
  const output = new Float64Array(bids.length);
  let unserved = demand;
  for (let k = 0; k < up.length; k++) {
    isUp[up[k]] = 1;
    output[up[k]] = forcedOutput(bids[up[k]]);
    unserved -= output[up[k]];
  }
  let price = 0;
  for (let k = 0; k < supply.length && unserved > 0; k++) {
    const block = supply[k];
    if (!isUp[block.unit] || block.price < 0) continue;
    const extra = Math.min(unserved, block.size);
    unserved -= extra;
    output[block.unit] = block.from + extra;
    if (extra > MW_TOLERANCE) price = block.price;
  }
  let hourlyCost = 0;
  for (const unit of meritOrder)
    if (isUp[unit]) hourlyCost += bids[unit].b + energyCost(bids[unit], output[unit]);
  const backstop = shortfall(unserved);
  return {
    output,
    backstop,
    price: backstop > 0 ? market.reservePrice : price,
    cost: market.periodHours * (hourlyCost + market.reservePrice * backstop),
  };
}
