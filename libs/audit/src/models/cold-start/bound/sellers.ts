import type { Bid } from '@powergavel/contracts';
import type { LevelRound } from '../../levels/level-round';

/** A unit as a bound sees it. Money is for one period, and MW beyond the peak of demand count for nothing. */
export interface Seller {
  bid: Bid;
  /** Of being up, and of the output that it cannot help producing. */
  fixedCost: number;
  forcedMw: number;
  /** The rest of its output. `above` is the first place on the grid with a higher price. */
  steps: { mw: number; price: number; above: number }[];
  capacity: number;
  /** With the stop that follows. */
  startCost: number;
}

export function sellersOf(
  { bids, forced, meritOrder, terms }: LevelRound,
  peak: number,
  grid: number[],
): Seller[] {
  const hours = terms.periodHours;
  const sellers = bids.map((bid): Seller => {
    const startCost = bid.D + (bid.stopCost ?? 0);
    return { bid, fixedCost: hours * bid.b, forcedMw: 0, steps: [], capacity: 0, startCost };
  });
  for (const { unit, mw, price } of forced) {
    const seller = sellers[unit];
    seller.fixedCost += hours * price * mw;
    seller.capacity = seller.forcedMw = Math.min(peak, seller.forcedMw + mw);
  }
  for (const offer of meritOrder) {
    const seller = sellers[offer.unit];
    const [mw, price] = [Math.min(offer.mw, peak - seller.capacity), hours * offer.price];
    seller.steps.push({ mw, price, above: grid.findLastIndex((gridPrice) => gridPrice <= price) + 1 });
    seller.capacity += mw;
  }
  return sellers;
}
