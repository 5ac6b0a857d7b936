import { type Bid, MW_TOLERANCE } from '@powergavel/contracts';
import { leastOutput } from './account';
import { regimesOf } from './long-run';
import type { Plan, Round } from './round';
import { sum } from './sum';

export interface Takings {
  /** For each unit, in the mean period. */
  byUnit: Float64Array;
  /** How far an honest computation of their sum may be from this one. */
  tolerance: number;
}

/** What each unit would take if all its output were paid each period's marginal price. */
export function uniformTakings(round: Round, plan: Plan): Takings {
  const { bids, meritOrder, terms, rounding } = round;
  const byUnit = new Float64Array(bids.length);
  let tolerance = 0;
  for (const [isUp, loads] of regimesOf(round, plan)) {
    const units = meritOrder.filter((unit) => isUp[unit]);
    const running = units.map((unit) => bids[unit]);
    const least = sum(running.map(leastOutput));
    for (const { mw, weight } of loads) {
      const { extras, shortfall } = handOut(running, mw - least);
      const priceAbove = (threshold: number): number =>
        shortfall > threshold
          ? terms.reservePrice
          : (running.findLast((_, at) => extras[at] > threshold)?.c ?? 0);
      const price = priceAbove(MW_TOLERANCE);
      const hours = weight * terms.periodHours;
      units.forEach((unit, at) => (byUnit[unit] += hours * price * (leastOutput(running[at]) + extras[at])));
      // Where a supplier's part is 10⁻⁶ MW but for rounding, either price is right.
      const doubt = priceAbove(MW_TOLERANCE - rounding * mw) - priceAbove(MW_TOLERANCE + rounding * mw);
      tolerance += Math.abs(hours) * Math.max(mw, least) * (Math.abs(doubt) + rounding * Math.abs(price));
    }
  }
  return { byUnit, tolerance };
}

/** The MW that each running unit adds to its least output, cheapest first, and what is left for the backstop. */
function handOut(running: Bid[], mw: number): { extras: number[]; shortfall: number } {
  let shortfall = mw;
  const extras = running.map((bid) => {
    const extra = Math.max(0, Math.min(shortfall, bid.pMax - leastOutput(bid)));
    shortfall -= extra;
    return extra;
  });
  return { extras, shortfall };
}
