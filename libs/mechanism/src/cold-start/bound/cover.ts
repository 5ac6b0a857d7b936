import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Occupancy } from '../occupancy';

/**
 * Stacked in start-up order, the winners and the backstop fill every MW up to each level. By the cover rule a unit's
 * place in the stack begins at its S or above, so towards a level it counts for no more than the MW from S up to that
 * level. Without that limit one large unit could pass for many small ones, each started only when needed.
 */
export class Cover {
  /** By level: the MW that the units counted so far leave unfilled. */
  readonly unfilled: Float64Array;
  /** By level: what the prices pay for a MW of the stack just below it, and for the whole stack up to it. */
  private readonly marginalPay: Float64Array;
  private readonly totalPay: Float64Array;

  constructor(private readonly occupancy: Occupancy) {
    this.unfilled = new Float64Array(occupancy.levels.length);
    this.marginalPay = new Float64Array(occupancy.levels.length);
    this.totalPay = new Float64Array(occupancy.levels.length);
  }

  /** Sets a price for each level and empties the stack. Returns what filling it is worth. */
  price(prices: Float64Array): number {
    const { levels, shares } = this.occupancy;
    const { marginalPay, totalPay } = this;
    for (let x = levels.length - 1, pay = 0; x >= 0; x--) marginalPay[x] = pay += shares[x] * prices[x];
    for (let x = 0, pay = 0; x < levels.length; x++) {
      totalPay[x] = pay += marginalPay[x] * (levels[x] - this.foot(x - 1));
    }
    this.unfilled.set(levels);
    return totalPay[levels.length - 1] - marginalPay[0] * MW_TOLERANCE;
  }

  /** Writes what a unit of this capacity is paid with each S, from −1 on, into `pay[S + 1]`. */
  payFor(capacity: number, pay: Float64Array): void {
    const { levels } = this.occupancy;
    const { marginalPay, totalPay } = this;
    for (let S = -1, x = 0; S < levels.length - 1; S++) {
      while (x < levels.length - 1 && (x <= S || levels[x] < this.foot(S) + capacity)) x++;
      // Whole steps, then the rest: a small unit's pay is then no difference of large sums.
      const steps = x - 1 > S ? totalPay[x - 1] - (S < 0 ? 0 : totalPay[S]) : 0;
      const rest = Math.min(capacity - (this.foot(x - 1) - this.foot(S)), levels[x] - this.foot(x - 1));
      pay[S + 1] = steps + marginalPay[x] * rest;
    }
  }

  add(units: number, capacity: number, S: number): void {
    const { levels } = this.occupancy;
    const foot = this.foot(S);
    for (let x = S + 1; x < levels.length; x++)
      this.unfilled[x] -= units * Math.min(capacity, levels[x] - foot);
  }

  private foot(S: number): number {
    return S < 0 ? 0 : this.occupancy.levels[S];
  }
}
