import type { Bid } from '@powergavel/contracts';

/** A stretch of a unit's output above pMin that has one price. */
export interface Block {
  /** Per MWh. */
  price: number;
  /** MW at which it begins, and how many it spans. */
  from: number;
  size: number;
}

/** From pMin to pMax, cheapest first. A bid without steps has one block, which is empty where pMin is pMax. */
export function blocksOf({ c, pMin, pMax, steps = [] }: Bid): Block[] {
  const edges = steps[0]?.above === pMin ? steps : [{ above: pMin, c }, ...steps];
  return edges.map(({ above, c: price }, k) => ({
    price,
    from: above,
    size: (edges[k + 1]?.above ?? pMax) - above,
  }));
}

/** The hourly cost of the energy at an output, without b. */
export function energyCost({ c, steps }: Bid, mw: number): number {
  let cost = c * mw;
  let price = c;
  for (const step of steps ?? []) {
    if (mw <= step.above) break;
    cost += (step.c - price) * (mw - step.above);
    price = step.c;
  }
  return cost;
}
