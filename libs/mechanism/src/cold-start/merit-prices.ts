import { cheapestFirst, type Fleet, fullLoadPrice } from './fleet';

/** For each of some ascending `demands` in MW, the full-load average cost of the last unit that it needs. */
export function meritPrices(fleet: Fleet, stock: ArrayLike<number>, demands: Float64Array): Float64Array {
  const kinds = cheapestFirst(fleet);
  let [taken, capacity] = [0, 0];
  return demands.map((mw) => {
    for (; taken < kinds.length && capacity <= mw; taken++) {
      capacity += stock[kinds[taken]] * fleet.capacity[kinds[taken]];
    }
    const price = capacity <= mw ? Infinity : fullLoadPrice(fleet, kinds[taken - 1]);
    return Math.max(0, Math.min(fleet.backstopPrice, price));
  });
}
