import { type Bid, MW_TOLERANCE } from '@powergavel/contracts';
import type { Round } from './round';
import { sum } from './sum';

/** A demand, and how much it counts: a share of the long run, or a discount factor. */
export interface Load {
  mw: number;
  weight: number;
}

type Costs = Record<'energy' | 'noLoad' | 'startUp' | 'backstop' | 'total', number>;

/** A unit that is paid to produce runs flat out; any other gives at least pMin. */
export const leastOutput = ({ c, pMin, pMax }: Bid): number => (c < 0 ? pMax : pMin);

/** What each unit did under one plan, as weighted sums over periods. */
export class Account {
  readonly periodsUp: Float64Array;
  /** MWh. */
  readonly energy: Float64Array;
  backstopEnergy = 0;
  /** How often D was paid: for a start, or in a hot-start round for a period. */
  private readonly charges: Float64Array;
  /** Demand at the price of whoever supplied its last MW, who bears the rounding in the sum of the others' MW. */
  private demandAtMargin = 0;
  /** MWh in shortfalls that rounding could put on either side of the least that counts. */
  private doubtfulEnergy = 0;

  constructor(
    private readonly round: Round,
    private readonly rounding = round.rounding,
  ) {
    this.periodsUp = new Float64Array(round.bids.length);
    this.energy = new Float64Array(round.bids.length);
    this.charges = new Float64Array(round.bids.length);
  }

  /** Dispatches one set of running units against many loads, ascending in MW, in one walk up the merit order. */
  serve(isUp: Uint8Array, loads: Load[]): void {
    if (loads.length === 0) return;
    const { bids, meritOrder, terms } = this.round;
    const weightFrom = new Float64Array(loads.length + 1);
    for (let at = loads.length - 1; at >= 0; at--) weightFrom[at] = weightFrom[at + 1] + loads[at].weight;

    let supplied = 0;
    for (let unit = 0; unit < bids.length; unit++) if (isUp[unit]) supplied += leastOutput(bids[unit]);
    let next = 0;
    for (const unit of meritOrder) {
      if (!isUp[unit]) continue;
      const bid = bids[unit];
      const room = bid.pMax - leastOutput(bid);
      let output = leastOutput(bid) * weightFrom[0];
      for (; next < loads.length && loads[next].mw < supplied + room; next++) {
        output += this.topUp(loads[next], supplied, bid.c);
      }
      this.energy[unit] += (output + room * weightFrom[next]) * terms.periodHours;
      this.periodsUp[unit] += weightFrom[0];
      supplied += room;
    }
    for (const load of loads.slice(next)) this.buyShortfall(load, supplied);
  }

  charge(units: number[], times: number): void {
    for (const unit of units) this.charges[unit] += times;
  }

  startsOf(units: number[]): number {
    return this.round.terms.model === 'hot-start' ? 0 : sum(units.map((unit) => this.charges[unit]));
  }

  costOf(units: number[]): number {
    const { bids, terms } = this.round;
    return sum(
      units.map((unit) => {
        const { c, b, D } = bids[unit];
        return c * this.energy[unit] + b * terms.periodHours * this.periodsUp[unit] + D * this.charges[unit];
      }),
    );
  }

  costs(): Costs {
    const { bids, terms } = this.round;
    const energy = sum(bids.map(({ c }, unit) => c * this.energy[unit]));
    const noLoad = sum(bids.map(({ b }, unit) => b * terms.periodHours * this.periodsUp[unit]));
    const startUp = sum(bids.map(({ D }, unit) => D * this.charges[unit]));
    const backstop = terms.reservePrice * this.backstopEnergy;
    return { energy, noLoad, startUp, backstop, total: energy + noLoad + startUp + backstop };
  }

  /** How far an honest computation of any of these costs may be from this one. */
  moneyTolerance(): number {
    const { bids, terms } = this.round;
    const { noLoad, startUp } = this.costs();
    const energy = sum(bids.map(({ c }, unit) => Math.abs(c) * this.energy[unit]));
    const gross = energy + noLoad + startUp + this.demandAtMargin * terms.periodHours;
    return this.rounding * gross + terms.reservePrice * this.doubtfulEnergy;
  }

  energyTolerance(): number {
    return this.rounding * (sum(this.energy) + this.backstopEnergy) + this.doubtfulEnergy;
  }

  /** The weighted MW that the last supplier of a load adds. */
  private topUp({ mw, weight }: Load, supplied: number, price: number): number {
    if (mw < supplied * (1 - this.rounding)) return 0;
    this.demandAtMargin += weight * mw * Math.abs(price);
    return weight * Math.max(0, mw - supplied);
  }

  private buyShortfall(load: Load, supplied: number): void {
    const { periodHours, reservePrice } = this.round.terms;
    const excess = load.mw - supplied - MW_TOLERANCE;
    if (excess > 0) this.backstopEnergy += this.topUp(load, supplied, reservePrice) * periodHours;
    if (Math.abs(excess) <= this.rounding * load.mw) {
      this.doubtfulEnergy += load.weight * periodHours * (MW_TOLERANCE + this.rounding * load.mw);
    }
  }
}
