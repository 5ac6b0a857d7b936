import { BOUND_ALLOWANCE } from '@powergavel/contracts';
import type { Fleet } from '../fleet';
import { ALWAYS, pairOf, startLevel } from '../pairs';
import type { Corridor } from './corridor';
import { Cover } from './cover';
import type { Supplies } from './slots';
import { Takings } from './takings';
import { replyWork, stopStrideFor } from './tuning';

/** The price λ of energy in each slot, and the price ν of cover at each level. */
export interface Prices {
  energy: Float64Array;
  cover: Float64Array;
}

/** What some prices come to in a corridor. */
export interface Valuation {
  /** Of both demands. */
  worth: number;
  /** For each kind, the profit of one unit's reply; 0 if it stays out. */
  profits: Float64Array;
}

/** The bound for a stock of units. A margin comes off, so that rounding cannot lift it above the optimum. */
export function boundOf({ worth, profits }: Valuation, stock: Int32Array): number {
  const total = profits.reduce((sum, profit, kind) => sum + stock[kind] * profit, 0);
  return worth - total - BOUND_ALLOWANCE * (Math.abs(worth) + total);
}

/**
 * Every plan meets two demands: in each slot, output and backstop serve the load; and each level has its `Cover`.
 * Put a price λ on the first and ν on the second, with λ + ν ≤ V, and let every unit take the pair of triggers that
 * pays it best, whatever the others do. The demands' worth at those prices, less the units' profits, is at most the
 * cost of any plan.
 */
export class Relaxation {
  readonly takings: Takings;
  readonly cover: Cover;
  /** Counted steps so far. */
  work = 0;
  /** For each kind, the pair that it last took. */
  private readonly replies: Int32Array;
  /** By pair, for the kind at hand. */
  private readonly runningCosts: Float64Array;

  constructor(
    readonly fleet: Fleet,
    grid: Float64Array,
    mostPeriodWork: number,
  ) {
    this.takings = new Takings(fleet, grid, mostPeriodWork);
    this.cover = new Cover(fleet.occupancy);
    this.replies = new Int32Array(fleet.stock.length);
    this.runningCosts = new Float64Array(fleet.occupancy.never);
  }

  /** The counted steps of one `evaluate` in the widest corridor. */
  workOfRound(stride: number): number {
    const replies = this.fleet.stepsOf.reduce((sum, steps) => sum + replyWork(steps.length), 0);
    return this.takings.work + (replies * this.fleet.occupancy.never) / stride;
  }

  /** Returns what the two demands are worth. */
  setPrices({ energy, cover }: Prices): number {
    this.work += this.takings.work;
    this.cover.setPrices(cover);
    return this.takings.setPrices(energy) + this.cover.worthAbove(0);
  }

  /**
   * Finds every kind's reply. With a `stride` above 1 a kind tries only the start triggers near its last, and one in
   * so many of the rest, in turn from `round` to round. That is good enough to steer by, and proves nothing.
   */
  evaluate(prices: Prices, corridor: Corridor, stride = 1, round = 0): Valuation {
    const worth = this.setPrices(prices);
    const profits = Float64Array.from(this.replies, (_, kind) => this.reply(kind, corridor, stride, round));
    return { worth, profits };
  }

  /**
   * After `evaluate`: writes the MW by which the replies of a stock fall short of each demand, which are the bound's
   * slopes, and adds to `mwByPair` the MW that take each pair.
   */
  findSlopes({ profits }: Valuation, stock: Int32Array, slopes: Prices, mwByPair: Float64Array): void {
    const { forced, capacity, occupancy } = this.fleet;
    const { slots, places, grid, stepsOf } = this.takings;
    const supplies: Supplies = new Map();
    slopes.cover.set(this.cover.marks);
    this.replies.forEach((pair, kind) => {
      const units = profits[kind] > 0 ? stock[kind] : 0;
      if (units === 0) return;
      mwByPair[pair] += units * capacity[kind];
      this.cover.fill(slopes.cover, units, capacity[kind], startLevel(pair));
      if (!supplies.has(pair)) supplies.set(pair, new Float64Array(grid.length));
      const added = supplies.get(pair)!;
      added[0] += units * forced[kind];
      for (const { place, atLower, atHigher } of stepsOf[kind]) {
        added[place] += units * atLower;
        added[place + 1] += units * atHigher;
      }
    });
    for (const supply of supplies.values()) {
      for (let place = 1; place < supply.length; place++) supply[place] += supply[place - 1];
    }
    for (let slot = 0; slot < slopes.energy.length; slot++)
      slopes.energy[slot] = occupancy.loads[slots.level[slot]];
    slots.subtractSupply(supplies, places.below, slopes.energy);
  }

  /** Notes the pair that pays a unit best, among those that its minimum times allow. Returns its profit. */
  private reply(kind: number, { lowestStop, highestStop }: Corridor, stride: number, round: number): number {
    const { fleet, runningCosts } = this;
    const { starts } = fleet.occupancy;
    const { shortestUp, shortestDown } = fleet.runs;
    const startCost = fleet.startCost[kind];
    const minUp = fleet.minUp[kind];
    const minDown = fleet.minDown[kind];
    const stopStride = stopStrideFor(fleet.stock.length);
    const lastStart = startLevel(this.replies[kind]);
    let best = 0;
    let tried = 0;
    for (let start = -1; start < lowestStop.length; start++) {
      const isNear = start < 0 || Math.abs(start - lastStart) <= 1;
      if (!isNear && (start + kind + round) % stride !== 0) continue;
      const every = isNear || stride === 1 ? 1 : stopStride;
      const first = start < 0 ? ALWAYS : pairOf(lowestStop[start], start) + ((round + start) % every);
      const last = start < 0 ? ALWAYS : pairOf(highestStop[start], start);
      if (first > last) continue;
      tried += last - first + 1;
      const pay = this.cover.payFor(fleet.capacity[kind], start);
      this.takings.runningCosts(kind, first, last, runningCosts, every);
      for (let pair = first; pair <= last; pair += every) {
        const profit = pay - runningCosts[pair] - startCost * starts[pair];
        if (profit > best && shortestUp[pair] >= minUp && shortestDown[pair] >= minDown) {
          best = profit;
          this.replies[kind] = pair;
        }
      }
    }
    this.work += tried * replyWork(fleet.stepsOf[kind].length);
    return best;
  }
}
