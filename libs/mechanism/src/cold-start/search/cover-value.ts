import { capacityBefore, reachCell, type Space } from './catalogue';

/** What capacity is worth at the prices of cover. Each level pays its price on every MW of the stack below it. */
export class CoverValue {
  /** From each level up: the sum of share × price, and of share × price × the level's MW. */
  private readonly rate: Float64Array;
  private readonly total: Float64Array;
  private readonly levels: Float64Array;

  constructor(private readonly space: Space) {
    this.levels = space.fleet.occupancy.levels;
    this.rate = new Float64Array(this.levels.length + 1);
    this.total = new Float64Array(this.levels.length + 1);
  }

  setPrices(cover: Float64Array): void {
    const { levels, rate, total } = this;
    const { shares } = this.space.fleet.occupancy;
    for (let level = levels.length - 1; level >= 0; level--) {
      rate[level] = rate[level + 1] + shares[level] * cover[level];
      total[level] = total[level + 1] + shares[level] * cover[level] * levels[level];
    }
  }

  /** The worth of the cover that is still missing above a capacity, which covers so many levels. */
  missingAbove(capacity: number, covered: number): number {
    return this.total[covered] - this.rate[covered] * capacity;
  }

  /** What a unit earns for cover, if it stands as low in the stack as its start level allows. */
  earnings(kind: number, start: number): number {
    const { levels, space } = this;
    const before = capacityBefore(levels, start);
    const covered = space.reach[reachCell(levels.length, kind, start)];
    return (
      this.missingAbove(before, start + 1) - this.missingAbove(before + space.fleet.capacity[kind], covered)
    );
  }
}
