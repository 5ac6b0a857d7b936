import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Round } from './round';
import { sum } from './sum';

type Costs = Record<'energy' | 'noLoad' | 'startUp' | 'backstop' | 'total', number>;

/** What each unit did under one plan, as weighted sums over periods. */
export class Account {
  readonly periodsUp: Float64Array;
  /** MWh. */
  readonly energy: Float64Array;
  backstopEnergy = 0;
  private readonly starts: Float64Array;
  private readonly energyCost: Float64Array;
  /** For starts, stops and standby. */
  private readonly charges: Float64Array;
  /** What rounding acts on besides the charges: every amount of money that went into the costs, whatever its sign. */
  private turnover = 0;
  /** MWh in shortfalls that rounding could put on either side of the least that counts. */
  private doubtfulEnergy = 0;

  constructor(
    readonly round: Round,
    readonly rounding = round.rounding,
  ) {
    const byUnit = (): Float64Array => new Float64Array(round.bids.length);
    this.periodsUp = byUnit();
    this.energy = byUnit();
    this.starts = byUnit();
    this.energyCost = byUnit();
    this.charges = byUnit();
  }

  /** `mw` is a weighted sum over periods. */
  produce(unit: number, mw: number, price: number): void {
    const energy = mw * this.round.terms.periodHours;
    this.energy[unit] += energy;
    this.energyCost[unit] += price * energy;
    this.turnover += Math.abs(price * energy);
  }

  start(unit: number, times: number, cost = this.round.bids[unit].D): void {
    this.starts[unit] += times;
    this.charge(unit, times * cost);
  }

  stop(unit: number, times: number): void {
    this.charge(unit, times * (this.round.bids[unit].stopCost ?? 0));
  }

  charge(unit: number, amount: number): void {
    this.charges[unit] += amount;
  }

  /** The weighted MW that the last supplier of a demand adds. It bears the rounding in the sum of the others' MW. */
  topUp(mw: number, weight: number, supplied: number, price: number): number {
    if (mw < supplied * (1 - this.rounding)) return 0;
    this.turnover += weight * mw * Math.abs(price) * this.round.terms.periodHours;
    return weight * Math.max(0, mw - supplied);
  }

  /** Buys from the backstop what is wanted beyond what is supplied, unless that is too little to count. */
  buyShortfall(mw: number, weight: number, supplied: number): void {
    const { periodHours, reservePrice } = this.round.terms;
    const excess = mw - supplied - MW_TOLERANCE;
    if (excess > 0) this.backstopEnergy += this.topUp(mw, weight, supplied, reservePrice) * periodHours;
    if (Math.abs(excess) <= this.rounding * mw) this.doubt(MW_TOLERANCE + this.rounding * mw, weight);
  }

  /** Allows for MW that an honest computation may or may not buy from the backstop. */
  doubt(mw: number, weight: number): void {
    this.doubtfulEnergy += weight * this.round.terms.periodHours * mw;
  }

  startsOf(units: number[]): number {
    return sum(units.map((unit) => this.starts[unit]));
  }

  energyOf(units: number[]): number {
    return sum(units.map((unit) => this.energy[unit]));
  }

  costOf(units: number[]): number {
    return sum(units.map((unit) => this.energyCost[unit] + this.noLoadCost(unit) + this.charges[unit]));
  }

  costs(): Costs {
    const { bids, terms } = this.round;
    const energy = sum(this.energyCost);
    const noLoad = sum(bids.map((_, unit) => this.noLoadCost(unit)));
    const startUp = sum(this.charges);
    const backstop = terms.reservePrice * this.backstopEnergy;
    return { energy, noLoad, startUp, backstop, total: energy + noLoad + startUp + backstop };
  }

  /** How far an honest computation of any of these costs may be from this one. */
  moneyTolerance(): number {
    const { noLoad, startUp } = this.costs();
    return (
      this.rounding * (this.turnover + noLoad + startUp) + this.round.terms.reservePrice * this.doubtfulEnergy
    );
  }

  energyTolerance(): number {
    return this.rounding * (sum(this.energy) + this.backstopEnergy) + this.doubtfulEnergy;
  }

  private noLoadCost(unit: number): number {
    return this.round.bids[unit].b * this.round.terms.periodHours * this.periodsUp[unit];
  }
}
