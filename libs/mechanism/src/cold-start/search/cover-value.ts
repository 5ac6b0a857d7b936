import { capacityBefore, reachCell, type Space } from './catalogue';

/** What capacity is worth at the prices of cover. Each level pays its price on every MW of the stack below it. */
export class CoverValue {
  /** From each level up: the sum of share × price, and of share × price × the level's MW. */
  private readonly rate: Float64Array;
  private readonly total: Float64Array;
  /** From the start level of always up, −1: the least MW before a unit, and the worth of the cover above them. */
  private readonly foot: Float64Array;
  private readonly aboveFoot: Float64Array;
  private readonly reach: Uint8Array;
  private readonly capacity: Float64Array;

  constructor(private readonly space: Space) {
    const { levels } = space.fleet.occupancy;
    this.rate = new Float64Array(levels.length + 1);
    this.total = new Float64Array(levels.length + 1);
    this.foot = levels.map((_, level) => capacityBefore(levels, level - 1));
    this.aboveFoot = new Float64Array(levels.length);
    this.reach = space.reach;
    this.capacity = space.fleet.capacity;
  }

  setPrices(cover: Float64Array): void {
    const { rate, total, foot, aboveFoot } = this;
    const { levels, shares } = this.space.fleet.occupancy;
    for (let level = levels.length - 1; level >= 0; level--) {
      rate[level] = rate[level + 1] + shares[level] * cover[level];
      total[level] = total[level + 1] + shares[level] * cover[level] * levels[level];
      aboveFoot[level] = this.missingAbove(foot[level], level);
    }
  }

  /** The worth of the cover that is still missing above a capacity, which covers so many levels. */
  missingAbove(capacity: number, covered: number): number {
    return this.total[covered] - this.rate[covered] * capacity;
  }

  /** What a unit earns for cover, if it stands as low in the stack as its start level allows. */
  earnings(kind: number, start: number): number {
    const { foot } = this;
    const covered = this.reach[reachCell(foot.length, kind, start)];
    return this.aboveFoot[start + 1] - this.missingAbove(foot[start + 1] + this.capacity[kind], covered);
  }

  /** The `earnings` of every kind. */
  earningsOfAll(start: number): Float64Array {
    const all = new Float64Array(this.space.stock.length);
    for (let kind = 0; kind < all.length; kind++) all[kind] = this.earnings(kind, start);
    return all;
  }
}
