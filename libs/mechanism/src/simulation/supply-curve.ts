import { energyCost } from '../cost-curve';
import { forcedOutput } from '../levels/dispatch';
import { shortfall } from '../shortfall';
import type { LevelMarket, UnitBlock } from '../levels/types';
import { NO_BIDDER } from '../market';
import { countBelow } from './bisect';
import { type Commitment, isUpIn, type Policy } from './policy';

/** What a unit produces and costs an hour just by being up. */
export interface Floor {
  unit: number;
  output: number;
  energyCost: number;
}

/** `dispatch` for one set of units and many demands: each costs a bisection, not a pass over the units. */
export class SupplyCurve {
  /** `reach[k]`: MW with every unit at its floor and the first k blocks in full. `paid[k]` is its hourly cost. */
  readonly reach: Float64Array;
  private readonly paid: Float64Array;

  /** `floors` are those of the units up, and `blocks` the rest of their output, in merit order. */
  constructor(
    private readonly market: LevelMarket,
    readonly floors: Floor[],
    readonly blocks: UnitBlock[],
  ) {
    const reach = (this.reach = new Float64Array(blocks.length + 1));
    const paid = (this.paid = new Float64Array(blocks.length + 1));
    for (const floor of floors) {
      reach[0] += floor.output;
      paid[0] += market.bids[floor.unit].b + floor.energyCost;
    }
    for (let k = 0; k < blocks.length; k++) {
      reach[k + 1] = reach[k] + blocks[k].size;
      paid[k + 1] = paid[k] + blocks[k].price * blocks[k].size;
    }
  }

  /** Who serves the last MW: an index into `blocks`, their count for the backstop, or −1 if the floors suffice. */
  marginAt(mw: number): number {
    return countBelow(this.reach, mw) - 1;
  }

  /** C(U, x). */
  costAt(mw: number): number {
    const { periodHours, reservePrice } = this.market;
    const margin = this.marginAt(mw);
    if (margin < 0) return periodHours * this.paid[0];
    const rest = mw - this.reach[margin];
    const last =
      margin < this.blocks.length ? this.blocks[margin].price * rest : reservePrice * shortfall(rest);
    return periodHours * (this.paid[margin] + last);
  }
}

/**
 * Gives the supply curve of any of a plan's winners, which are asked after by their place. The buyer has all its
 * fallbacks throughout, whether or not the plan needed them.
 */
export function supplyCurvesBy(
  market: LevelMarket,
  winners: number[],
): (isUp: (place: number) => boolean) => SupplyCurve {
  const { bids, owner } = market;
  const placeOf = new Int32Array(bids.length).fill(-1);
  winners.forEach((unit, place) => (placeOf[unit] = place));
  const mayRun = (unit: number): boolean => placeOf[unit] >= 0 || owner[unit] === NO_BIDDER;
  const floors = Array.from(market.meritOrder.filter(mayRun), (unit): Floor => {
    const output = forcedOutput(bids[unit]);
    return { unit, output, energyCost: energyCost(bids[unit], output) };
  });
  const blocks = market.supply.filter(({ unit, price }) => price >= 0 && mayRun(unit));
  const up = new Uint8Array(bids.length);
  return (isUp) => {
    for (const { unit } of floors) up[unit] = Number(owner[unit] === NO_BIDDER || isUp(placeOf[unit]));
    return new SupplyCurve(
      market,
      floors.filter(({ unit }) => up[unit]),
      blocks.filter(({ unit }) => up[unit]),
    );
  };
}

/** Gives the supply curve of any state of one plan. */
export function supplyCurvesOf(market: LevelMarket, policy: Policy): (commitment: Commitment) => SupplyCurve {
  const curveOf = supplyCurvesBy(market, policy.units);
  return (commitment) => curveOf((place) => isUpIn(policy, commitment, place));
}
