import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Occupancy } from '../occupancy';

/** Lists by start trigger begin with −1, the trigger of a unit that is always up. */
export const placeOfStart = (start: number): number => start + 1;

/**
 * Stacked in start-up order, the winners and the backstop fill every MW up to each level. By the cover rule a unit's
 * place in the stack begins at its start trigger or above, so towards a level it counts for no more than the MW from
 * that trigger up to the level. Without that limit one large unit could pass for many small ones, each started only
 * when needed.
 *
 * The slice of a level is the MW between it and the level below. A MW there helps that level and every higher one.
 */
export class Cover {
  /** By level: the MW that the units counted so far leave unfilled. */
  readonly unfilled: Float64Array;
  /** By level: what the prices pay for one MW of its slice. */
  private readonly payPerMw: Float64Array;
  /** By level: what they pay for the whole stack up to it. */
  private readonly payUpTo: Float64Array;

  constructor(private readonly occupancy: Occupancy) {
    this.unfilled = new Float64Array(occupancy.levels.length);
    this.payPerMw = new Float64Array(occupancy.levels.length);
    this.payUpTo = new Float64Array(occupancy.levels.length);
  }

  /** Sets a price for each level and empties the stack. Returns what filling it is worth. */
  setPrices(prices: Float64Array): number {
    const { levels, shares } = this.occupancy;
    const { payPerMw, payUpTo } = this;
    for (let level = levels.length - 1, pay = 0; level >= 0; level--) {
      pay += shares[level] * prices[level];
      payPerMw[level] = pay;
    }
    for (let level = 0, pay = 0; level < levels.length; level++) {
      pay += payPerMw[level] * (levels[level] - this.mwAt(level - 1));
      payUpTo[level] = pay;
    }
    this.unfilled.set(levels);
    return payUpTo[levels.length - 1] - payPerMw[0] * MW_TOLERANCE;
  }

  /** Writes what a unit of this capacity is paid for cover with each start trigger: its MW, stacked from there. */
  payByStart(capacity: number, pay: Float64Array): void {
    const { levels } = this.occupancy;
    const { payPerMw, payUpTo } = this;
    const topLevel = levels.length - 1;
    let lastSlice = 0;
    for (let start = -1; start < topLevel; start++) {
      const foot = this.mwAt(start);
      while (lastSlice < topLevel && (lastSlice <= start || levels[lastSlice] < foot + capacity)) lastSlice++;
      // Whole slices, then the rest: a small unit's pay is then no difference of large sums.
      const wholeSlices =
        lastSlice - 1 > start ? payUpTo[lastSlice - 1] - (start < 0 ? 0 : payUpTo[start]) : 0;
      const sliceFoot = this.mwAt(lastSlice - 1);
      const mwInLastSlice = Math.min(capacity - (sliceFoot - foot), levels[lastSlice] - sliceFoot);
      pay[placeOfStart(start)] = wholeSlices + payPerMw[lastSlice] * mwInLastSlice;
    }
  }

  /** Counts some units of one capacity and start trigger towards every level. */
  add(units: number, capacity: number, start: number): void {
    const { levels } = this.occupancy;
    const foot = this.mwAt(start);
    for (let level = start + 1; level < levels.length; level++) {
      this.unfilled[level] -= units * Math.min(capacity, levels[level] - foot);
    }
  }

  private mwAt(level: number): number {
    return level < 0 ? 0 : this.occupancy.levels[level];
  }
}
