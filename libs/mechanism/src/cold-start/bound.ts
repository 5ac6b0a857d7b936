import { MW_TOLERANCE } from '@powergavel/contracts';
import { type Fleet, fullLoadPrice } from './fleet';

/** No plan beats one with free starts in which every MW costs its unit's full-load average. */
export function lowerBound(fleet: Fleet): number {
  const { levels, shares } = fleet.occupancy;
  const offers = Array.from(fleet.stock, (units, kind) => ({
    mw: units * fleet.capacity[kind],
    price: Math.min(fleet.backstopPrice, fullLoadPrice(fleet, kind)),
  })).sort((a, b) => a.price - b.price);
  return levels.reduce((bound, level, x) => {
    let [unserved, cost] = [level - MW_TOLERANCE, 0];
    for (const { mw, price } of offers) {
      const bought = price < 0 ? mw : Math.max(0, Math.min(mw, unserved));
      unserved -= bought;
      cost += bought * price;
    }
    return bound + shares[x] * (cost + fleet.backstopPrice * Math.max(0, unserved));
  }, 0);
}
