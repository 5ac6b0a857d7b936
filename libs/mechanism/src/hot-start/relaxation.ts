import type { LevelMarket } from '../levels/types';
import type { Counts, Kind } from './kinds';

/**
 * The cost of a winning set if any part of a unit could run at its full-load average cost: the screening curves of
 * capacity planning. Going up the kinds, each rise in average cost is paid on the demand that the capacity so far
 * leaves unserved. It is never above the true cost.
 */
export class Relaxation {
  readonly peak: number;
  /** For one unit of each kind: its standby charge, less what it earns by running if its average cost is negative. */
  readonly fixedCost: Float64Array;
  /** For one unit of each kind: the MW that can be of use. */
  readonly capacity: Float64Array;
  /** From each kind's average cost to the next kind's, or to the backstop's. */
  readonly rise: Float64Array;

  private readonly firstPrice: number;
  private readonly levels: Float64Array;
  /** The share of periods, and the mean of demand over them times that share, at each level and above. */
  private readonly shareFrom: Float64Array;
  private readonly mwFrom: Float64Array;
  private cursor = 0;

  constructor({ demand, periodHours, reservePrice }: LevelMarket, kinds: Kind[]) {
    const { loads: levels, shares } = demand;
    const prices = [...kinds.map(({ averageCost }) => Math.max(0, averageCost)), periodHours * reservePrice];
    this.levels = levels;
    this.peak = levels[shares.findLastIndex((share) => share > 0)];
    this.firstPrice = prices[0];
    this.rise = Float64Array.from(kinds, (_, kind) => prices[kind + 1] - prices[kind]);
    this.capacity = Float64Array.from(kinds, ({ pMax }) => Math.min(pMax, this.peak));
    this.fixedCost = Float64Array.from(
      kinds,
      ({ standby, averageCost, pMax }) => standby + Math.min(0, averageCost) * pMax,
    );
    this.shareFrom = new Float64Array(levels.length + 1);
    this.mwFrom = new Float64Array(levels.length + 1);
    for (let level = levels.length - 1; level >= 0; level--) {
      this.shareFrom[level] = this.shareFrom[level + 1] + shares[level];
      this.mwFrom[level] = this.mwFrom[level + 1] + shares[level] * levels[level];
    }
  }

  /** The mean MW of demand above a capacity. It is quickest when one call's capacity is near the last one's. */
  unserved(capacity: number): number {
    const { levels } = this;
    let level = this.cursor;
    while (level > 0 && levels[level - 1] > capacity) level--;
    while (level < levels.length && levels[level] <= capacity) level++;
    this.cursor = level;
    return this.mwFrom[level] - this.shareFrom[level] * capacity;
  }

  cost(winners: Counts): number {
    let cost = this.firstPrice * this.unserved(0);
    for (let kind = 0, capacity = 0; kind < winners.length; kind++) {
      capacity += winners[kind] * this.capacity[kind];
      cost += winners[kind] * this.fixedCost[kind] + this.rise[kind] * this.unserved(capacity);
    }
    return cost;
  }
}
