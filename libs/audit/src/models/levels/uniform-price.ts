import { MW_TOLERANCE } from '@powergavel/contracts';
import { sum } from '../../recompute/sum';
import type { Takings } from '../model';
import type { Regime } from './dispatch';
import type { LevelRound, Offer } from './level-round';

export function uniformTakings(round: LevelRound, regimes: Iterable<Regime>): Takings {
  const { bids, terms, rounding } = round;
  const byUnit = new Float64Array(bids.length);
  let tolerance = 0;
  for (const [isUp, loads] of regimes) {
    const [forced, running] = [round.forced, round.meritOrder].map((offers) =>
      offers.filter(({ unit }) => isUp[unit]),
    );
    const least = sum(forced.map(({ mw }) => mw));
    for (const { mw, weight } of loads) {
      const { extras, shortfall } = handOut(running, mw - least);
      const priceAbove = (threshold: number): number =>
        shortfall > threshold
          ? terms.reservePrice
          : (running.findLast((_, at) => extras[at] > threshold)?.price ?? 0);
      const price = priceAbove(MW_TOLERANCE);
      const hours = weight * terms.periodHours;
      for (const offer of forced) byUnit[offer.unit] += hours * price * offer.mw;
      running.forEach(({ unit }, at) => (byUnit[unit] += hours * price * extras[at]));
      // Where a supplier's part is 10⁻⁶ MW but for rounding, either price is right.
      const doubt = priceAbove(MW_TOLERANCE - rounding * mw) - priceAbove(MW_TOLERANCE + rounding * mw);
      tolerance += Math.abs(hours) * Math.max(mw, least) * (Math.abs(doubt) + rounding * Math.abs(price));
    }
  }
  return { byUnit, tolerance };
}

/** The MW taken of each offer, cheapest first, and what is left for the backstop. */
function handOut(offers: Offer[], mw: number): { extras: number[]; shortfall: number } {
  let shortfall = mw;
  const extras = offers.map((offer) => {
    const extra = Math.max(0, Math.min(shortfall, offer.mw));
    shortfall -= extra;
    return extra;
  });
  return { extras, shortfall };
}
