import type { Statistic } from '@powergavel/contracts';
import { countBelow } from './bisect';

/** Up to this many values, the percentage points are exact. */
export const KEPT_VALUES = 500;

/**
 * The statistics of a stream of values, in fixed memory. The first values are kept, and then serve as the edges of
 * a histogram that counts all the rest. Paths are independent, so its bins are about equally full whatever the
 * distribution, and a percentage point is off by less than one bin.
 */
export class Summary {
  private count = 0;
  private mean = 0;
  private squares = 0;
  private least = Infinity;
  private most = -Infinity;
  /** Empty for as long as all values are equal, as most of a loser's and many of a winner's are. */
  private kept = new Float64Array(0);
  /** Slot 2k counts later values just below `kept[k]`, and slot 2k + 1 those equal to it. */
  private bins?: Uint32Array;

  add(value: number): void {
    if (this.kept.length === 0 && this.count > 0 && value !== this.least) this.startKeeping();
    if (this.kept.length > 0) this.keep(value);
    if (value < this.least) this.least = value;
    if (value > this.most) this.most = value;
    // Welford's update, which does not lose a small spread under a large mean.
    const deviation = value - this.mean;
    this.mean += deviation / ++this.count;
    this.squares += deviation * (value - this.mean);
  }

  statistic(): Statistic {
    const { count, mean, squares } = this;
    const standardError = count > 1 ? Math.sqrt(squares / (count - 1) / count) : 0;
    if (this.kept.length === 0) return { mean, standardError, p5: mean, p50: mean, p95: mean };
    this.kept.subarray(0, count).sort();
    return { mean, standardError, p5: this.point(0.05), p50: this.point(0.5), p95: this.point(0.95) };
  }

  private startKeeping(): void {
    this.kept = new Float64Array(KEPT_VALUES).fill(this.least);
    if (this.count > KEPT_VALUES) this.histogram()[1] = this.count - KEPT_VALUES;
  }

  private histogram(): Uint32Array {
    if (!this.bins) this.kept.sort();
    return (this.bins ??= new Uint32Array(2 * KEPT_VALUES + 1));
  }

  private keep(value: number): void {
    if (this.count < KEPT_VALUES) {
      this.kept[this.count] = value;
      return;
    }
    const bins = this.histogram();
    const below = countBelow(this.kept, value);
    bins[2 * below + Number(this.kept[below] === value)]++;
  }

  /** Interpolates between ranks, as spreadsheets do. */
  private point(share: number): number {
    const rank = share * (this.count - 1);
    const lower = this.valueAt(Math.floor(rank));
    return lower + (rank % 1) * (this.valueAt(Math.ceil(rank)) - lower);
  }

  /** The values within a bin are taken to be evenly spread. */
  private valueAt(rank: number): number {
    const { kept, bins } = this;
    if (!bins) return kept[rank];
    for (let k = 0; ; k++) {
      const between = bins[2 * k];
      if (rank < between) {
        const low = k > 0 ? kept[k - 1] : this.least;
        const high = k < KEPT_VALUES ? kept[k] : this.most;
        return low + ((high - low) * (rank + 1)) / (between + 1);
      }
      rank -= between + bins[2 * k + 1] + 1;
      if (rank < 0) return kept[k];
    }
  }
}
