import type { Bid } from '@powergavel/contracts';

/** The MW of a unit's output that one price applies to. */
export interface PriceBand {
  from: number;
  to: number;
  price: number;
}

/** From 0 MW to pMax, in order. */
export function priceBandsOf({ c, pMax, steps = [] }: Bid): PriceBand[] {
  const starts = [{ above: 0, c }, ...steps];
  return starts.map((step, at) => ({ from: step.above, to: starts[at + 1]?.above ?? pMax, price: step.c }));
}

/** The MW of an output that lie in a band. */
export const partIn = ({ from, to }: PriceBand, mw: number): number => Math.max(0, Math.min(mw, to) - from);
