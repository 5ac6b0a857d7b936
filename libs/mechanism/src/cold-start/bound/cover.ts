import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Occupancy } from '../occupancy';

/**
 * For each level, the MW up to which its cover is priced. The backstop must make up any lack there, so a mark is never
 * above the MW at which its level is costed. Under mean rounding that lies between two levels, and the level below is
 * the better mark: it is what the cover rule asks for.
 */
function marksOf({ levels, loads }: Occupancy): Float64Array {
  const top = levels.length - 1;
  return loads.map((load, level) =>
    load === levels[level] || level === 0 || level === top ? load : Math.min(load, levels[level - 1]),
  );
}

/**
 * Stacked in start-up order, the winners and the backstop fill every MW up to each level's mark. By the cover rule a
 * unit's place in the stack begins at its start trigger or above, so towards a mark it counts for no more than the MW
 * from that trigger up to the mark. Without that limit one large unit could pass for many small ones, each started
 * only when needed.
 */
export class Cover {
  readonly marks: Float64Array;
  /** By level: what the prices pay for one MW just below its mark, which counts there and at every higher mark. */
  private readonly payPerMw: Float64Array;
  /** By level: what they pay for all of the stack above its mark. */
  private readonly payAbove: Float64Array;

  constructor(private readonly occupancy: Occupancy) {
    this.marks = marksOf(occupancy);
    this.payPerMw = new Float64Array(this.marks.length);
    this.payAbove = new Float64Array(this.marks.length);
  }

  /** Takes a price for each level. */
  setPrices(prices: Float64Array): void {
    const { marks, payPerMw, payAbove } = this;
    for (let level = prices.length - 1, pay = 0; level >= 0; level--) {
      pay += this.occupancy.shares[level] * prices[level];
      payPerMw[level] = pay;
      if (level > 0) payAbove[level - 1] = payAbove[level] + pay * (marks[level] - marks[level - 1]);
    }
  }

  /** What it is worth to fill the rest of the stack, above the MW that are there already. */
  worthAbove(filled: number): number {
    const { marks, payPerMw, payAbove } = this;
    let level = 0;
    for (let last = marks.length - 1; level < last;) {
      const middle = (level + last) >> 1;
      if (marks[middle] > filled) last = middle;
      else level = middle + 1;
    }
    return (
      payAbove[level] + payPerMw[level] * Math.max(0, marks[level] - filled) - payPerMw[0] * MW_TOLERANCE
    );
  }

  /** What a unit of this capacity is paid with a start trigger: its MW, stacked from there. */
  payFor(capacity: number, start: number): number {
    const { marks, payPerMw } = this;
    const foot = this.footOf(start);
    let pay = 0;
    // Summed from mark to mark, so that a small unit's pay is no difference of large sums.
    for (let level = start + 1, paidFor = 0; level < marks.length && paidFor < capacity; level++) {
      const reached = Math.min(capacity, marks[level] - foot);
      if (reached <= paidFor) continue;
      pay += payPerMw[level] * (reached - paidFor);
      paidFor = reached;
    }
    return pay;
  }

  /** Takes some units of one capacity and start trigger off the MW that each level has unfilled. */
  fill(unfilled: Float64Array, units: number, capacity: number, start: number): void {
    const { marks } = this;
    const foot = this.footOf(start);
    for (let level = start + 1; level < marks.length; level++) {
      unfilled[level] -= units * Math.max(0, Math.min(capacity, marks[level] - foot));
    }
  }

  private footOf(start: number): number {
    return start < 0 ? 0 : this.occupancy.levels[start];
  }
}
