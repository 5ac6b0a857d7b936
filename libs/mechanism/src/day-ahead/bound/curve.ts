import { SLACK } from '../limits';
import type { Unit } from '../problem';
import { hourlyCost } from '../unit-costs';

/** A convex piecewise-linear function of q: the least cost of a run so far, by the output at which it now stands. */
export class Curve {
  /** Where it begins, and its value there. */
  from = 0.5;
  value = 0.5;
  count = 0;
  readonly ends: number[] = [0.5];
  readonly slopes: number[] = [0.5];
  /** Its least value, and where that is. */
  least = 0.5;
  best = 0.5;
  /** The period in which its run began. */
  start = 0;

  get to(): number {
    return this.count > 0 ? this.ends[this.count - 1] : this.from;
  }

  setFlat(value: number, to: number): void {
    this.from = this.count = 0;
    this.value = value;
    this.push(to, 0);
  }

  /**
   * Becomes the least cost of reaching each q from `before` in one period, less what the ceiling then earns at
   * `reservePrice`. `best` is left as the best q to come from.
   */
  setReach(before: Curve, { rampUp, rampDown }: Unit, ceiling: number, reservePrice: number): void {
    const knee = reservePrice > 0 ? ceiling - rampUp : -1;
    this.from = before.from - rampDown;
    this.value = before.value - reservePrice * Math.min(ceiling, before.from + rampUp);
    this.count = 0;
    let falling = true;
    let q = before.from;
    for (let k = 0; k < before.count;) {
      const end = q < knee ? Math.min(knee, before.ends[k]) : before.ends[k];
      const slope = q < knee ? before.slopes[k] - reservePrice : before.slopes[k];
      if (falling && slope >= 0) {
        falling = false;
        this.best = q;
        this.push(q + rampUp, 0);
      }
      this.push(falling ? end - rampDown : end + rampUp, slope);
      if (end === before.ends[k]) k++;
      q = end;
    }
    if (!falling) return;
    this.best = q;
    this.push(q + rampUp, 0);
  }

  /** Becomes `reach` between two limits, with a period's cost added and `worth` earned on each MW of q. */
  setPeriod(reach: Curve, unit: Unit, least: number, most: number, weight: number, worth: number): boolean {
    const to = Math.min(most, reach.to);
    const lowest = Math.max(least, reach.from);
    if (lowest > to + SLACK / 2) return false;
    const from = Math.min(lowest, to);
    this.from = this.best = from;
    this.value = this.least = reach.at(from) + weight * hourlyCost(unit, from) - worth * from;
    this.count = 0;
    for (let q = from, k = 0, step = 0; q < to;) {
      while (reach.ends[k] <= q) k++;
      while (unit.stepEnds[step] <= q) step++;
      const end = Math.min(to, reach.ends[k], unit.stepEnds[step]);
      const slope = reach.slopes[k] + weight * unit.stepPrices[step] - worth;
      this.push(end, slope);
      if (slope < 0) {
        this.least += slope * (end - q);
        this.best = end;
      }
      q = end;
    }
    return true;
  }

  raise(amount: number): void {
    this.value += amount;
    this.least += amount;
  }

  /** Whether it is defined, and no higher, wherever the other is. Being convex, it need be tried at corners alone. */
  isBelow(other: Curve): boolean {
    if (this.least > other.least || this.from > other.from || this.to < other.to) return false;
    let q = other.from;
    let value = other.value;
    for (let k = 0; this.at(q) <= value; q = other.ends[k++]) {
      if (k === other.count) return true;
      value += other.slopes[k] * (other.ends[k] - q);
    }
    return false;
  }

  private at(q: number): number {
    let { value, from } = this;
    for (let k = 0; k < this.count && from < q; from = this.ends[k++])
      value += this.slopes[k] * (Math.min(q, this.ends[k]) - from);
    return value;
  }

  private push(end: number, slope: number): void {
    if (end <= this.to) return;
    if (this.count === 0 || this.slopes[this.count - 1] !== slope) this.slopes[this.count++] = slope;
    this.ends[this.count - 1] = end;
  }
}
