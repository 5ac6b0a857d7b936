import { forcedOutput, shortfall } from '../levels/dispatch';
import type { LevelMarket } from '../levels/types';
import { countBelow } from './bisect';
import { type Commitment, isUpIn, type Policy } from './policy';

/** `dispatch` for one set of units and many demands: each costs a bisection, not a pass over the units. */
export class SupplyCurve {
  /** `reach[k]`: MW with the first k units at pMax and the others at their floor. `paid[k]` is its hourly cost. */
  readonly reach: Float64Array;
  private readonly paid: Float64Array;

  /** `units` are those up, in merit order. */
  constructor(
    private readonly market: LevelMarket,
    readonly units: number[],
  ) {
    const reach = (this.reach = new Float64Array(units.length + 1));
    const paid = (this.paid = new Float64Array(units.length + 1));
    for (const unit of units) {
      const bid = market.bids[unit];
      reach[0] += forcedOutput(bid);
      paid[0] += bid.b + bid.c * forcedOutput(bid);
    }
    for (let k = 0; k < units.length; k++) {
      const bid = market.bids[units[k]];
      const room = bid.pMax - forcedOutput(bid);
      reach[k + 1] = reach[k] + room;
      paid[k + 1] = paid[k] + bid.c * room;
    }
  }

  /** Who serves the last MW: an index into `units`, their count for the backstop, or −1 if the floors suffice. */
  marginAt(mw: number): number {
    return countBelow(this.reach, mw) - 1;
  }

  /** C(U, x). */
  costAt(mw: number): number {
    const { bids, periodHours, reservePrice } = this.market;
    const margin = this.marginAt(mw);
    if (margin < 0) return periodHours * this.paid[0];
    const rest = mw - this.reach[margin];
    const last =
      margin < this.units.length ? bids[this.units[margin]].c * rest : reservePrice * shortfall(rest);
    return periodHours * (this.paid[margin] + last);
  }
}

/** Gives the supply curve of any commitment of one plan. */
export function supplyCurvesOf(market: LevelMarket, policy: Policy): (commitment: Commitment) => SupplyCurve {
  const placeOf = new Int32Array(market.bids.length).fill(-1);
  policy.units.forEach((unit, place) => (placeOf[unit] = place));
  const winners = market.meritOrder.filter((unit) => placeOf[unit] >= 0);
  return (commitment) => {
    const up: number[] = [];
    for (let k = 0; k < winners.length; k++) {
      if (isUpIn(policy, commitment, placeOf[winners[k]])) up.push(winners[k]);
    }
    return new SupplyCurve(market, up);
  };
}
