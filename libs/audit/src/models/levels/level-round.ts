import { hash } from 'node:crypto';
import type { Bid, RoundTerms } from '@powergavel/contracts';
import { partIn, priceBandsOf } from '../../recompute/price-bands';
import { type Round, roundOf } from '../../recompute/round';
import { demandLaw, type DemandLaw } from './demand';

/** MW of one unit at one price. */
export interface Offer {
  unit: number;
  mw: number;
  price: number;
}

/** A round whose demand moves between levels. */
export interface LevelRound extends Round {
  law: DemandLaw;
  /** The MW at which each level is costed. */
  loads: number[];
  /** What units produce whenever they are up: pMin, and all that they are paid to produce. */
  forced: Offer[];
  /** The rest of their output, in the order in which it is handed out. */
  meritOrder: Offer[];
}

export function levelRoundOf(terms: RoundTerms, offered: Bid[]): LevelRound {
  const law = demandLaw(terms.demand);
  const round = roundOf(terms, offered, law.levels.length);
  const [forced, optional]: Offer[][] = [[], []];
  round.bids.forEach((bid, unit) => {
    for (const band of priceBandsOf(bid)) {
      const { price } = band;
      const mustGive = price < 0 ? band.to - band.from : partIn(band, bid.pMin);
      const mayGive = band.to - band.from - mustGive;
      if (mustGive > 0) forced.push({ unit, mw: mustGive, price });
      if (mayGive > 0) optional.push({ unit, mw: mayGive, price });
    }
  });
  const lots = round.bids.map(({ bidder, unit }) =>
    hash('sha256', JSON.stringify([String(terms.seed), bidder, unit])),
  );
  const byLot = (a: Offer, b: Offer): number =>
    a.unit === b.unit ? 0 : lots[a.unit] < lots[b.unit] ? -1 : 1;
  const meritOrder = optional.sort((a, b) => a.price - b.price || byLot(a, b));
  return { ...round, law, loads: law.means ?? law.levels, forced, meritOrder };
}
