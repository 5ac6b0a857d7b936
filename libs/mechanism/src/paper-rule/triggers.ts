import { MW_TOLERANCE } from '@powergavel/contracts';
import { fittedTransitions } from '../levels/demand/chain';
import type { LevelMarket } from '../levels/types';
import { breakEvenRatios } from './shut';

/** As in the paper, counts of levels: a unit starts above the S-th level, and stops below the s-th. */
export interface PaperTriggers {
  s: number;
  S: number;
}

/** Gives the triggers of a unit that comes after the `earlier` ones, by (11) and (16). */
export function paperTriggersOf(market: LevelMarket): (earlier: number[], unit: number) => PaperTriggers {
  const { bids, demand, discount, periodHours } = market;
  const size = demand.levels.length;
  // (16) needs a chain, so a history lends the one counted from it.
  const transitions = demand.law === 'chain' ? demand.transitions : fittedTransitions(demand.path, size);
  const ratiosFor: number[][] = [];
  return (earlier, unit) => {
    const capacity = earlier.reduce((mw, other) => mw + bids[other].pMax, 0);
    const S = demand.levels.filter((mw) => mw <= capacity + MW_TOLERANCE).length;
    const highestEarlier = earlier.length > 0 ? Math.max(...earlier.map((other) => bids[other].c)) : 0;
    const { b, c, D, pMin } = bids[unit];
    const z = periodHours * (b + pMin * (c - highestEarlier));
    ratiosFor[S] ??= breakEvenRatios(transitions, size, S - 1, discount);
    return { s: ratiosFor[S].filter((ratio) => z > D * ratio).length, S };
  };
}
