import { ALWAYS, pairOf } from '../pairs';
import { clearingPrice, sharesToMargins } from '../price-grid';
import type { Space } from './space';

/**
 * A tier of the plan under search. Its periods are those in which it is the last tier up, so what they cost depends
 * only on its triggers, the next tier's, and the set of units up to it.
 */
export class Rung {
  kinds: number[] = [];
  /** s, S and their pair. */
  stop = -1;
  start = -1;
  pair = ALWAYS;
  /** The same, as the move being tried would have them. */
  newStop = -1;
  newStart = -1;
  newPair = ALWAYS;
  /** Σ D over this tier. */
  startCost = 0;
  /** Σ pMax and Σ φ over this tier and those before it. */
  capacity = 0;
  readonly net: Float64Array;
  /** The part of g that falls in its periods, start-ups aside: now, and after the move. */
  cost = 0;
  newCost = 0;
  /** Whether `share`, `margins` and `firstPrice` are out of date. */
  stale = true;
  /** The long-run share of its periods, and over them Σ share · (λ − p)⁺ for each price p of the grid. */
  private share = 0;
  private readonly margins: Float64Array;
  /** Where on the grid its lowest level clears: a place to start looking. */
  private firstPrice = 0;

  constructor(private readonly space: Space) {
    this.net = new Float64Array(space.grid.prices.length);
    this.margins = new Float64Array(space.grid.prices.length);
  }

  get retriggered(): boolean {
    return this.newPair !== this.pair;
  }

  propose(stop: number, start: number): void {
    this.newStop = stop;
    this.newStart = start;
    this.newPair = start < 0 ? ALWAYS : Math.min(pairOf(stop, start), this.space.fleet.occupancy.never);
  }

  accept(): void {
    this.stop = this.newStop;
    this.start = this.newStart;
    this.pair = this.newPair;
    this.cost = this.newCost;
  }

  reject(): void {
    this.newStop = this.stop;
    this.newStart = this.start;
    this.newPair = this.pair;
    this.newCost = this.cost;
  }

  /** Makes this an empty tier on top of a set of units. */
  reset(stop: number, start: number, net: Float64Array, capacity: number): void {
    this.propose(stop, start);
    this.newCost = this.startCost = 0;
    this.accept();
    this.kinds.length = 0;
    this.net.set(net);
    this.capacity = capacity;
    this.stale = true;
  }

  /** What its periods would cost under the new triggers, with `change` added to `net`. */
  costAfter(next: Rung, change: Float64Array): number {
    if (this.newPair === next.newPair) return 0;
    const { net, space } = this;
    const { prices } = space.grid;
    const { levels, up } = space.fleet.occupancy;
    const own = this.newPair * levels.length;
    const later = next.newPair * levels.length;
    const first = this.newStop + 1;
    let j = this.firstPrice;
    const lowest = levels[first];
    while (j > 0 && (prices[j] - prices[j - 1]) * lowest < net[j - 1] + change[j - 1] - net[j] - change[j])
      j--;
    const walkedFrom = j;
    let price = prices[j];
    let base = net[j] + change[j];
    let total = 0;
    for (let x = first, last = next.newStart; x <= last; x++) {
      let cost = price * levels[x] + base;
      while (j + 1 < prices.length) {
        const nextBase = net[j + 1] + change[j + 1];
        const nextCost = prices[j + 1] * levels[x] + nextBase;
        if (nextCost < cost) break;
        cost = nextCost;
        base = nextBase;
        price = prices[++j];
      }
      total += (up[own + x] - up[later + x]) * cost;
    }
    space.work += 40 + 4 * (next.newStart - first) + 4 * (j - walkedFrom);
    return total;
  }

  /** What one more unit of a kind nets in its periods at their present prices. Prices then move only against it. */
  netCost(next: Rung, kind: number): number {
    if (this.stale) this.reprice(next);
    const { margins } = this;
    const { fleet, grid } = this.space;
    const j = grid.below[kind];
    const margin = margins[j] + grid.fraction[kind] * (margins[j + 1] - margins[j]);
    return (
      this.share * fleet.fixedCost[kind] - margins[0] * fleet.forced[kind] - margin * fleet.flexible[kind]
    );
  }

  private reprice(next: Rung): void {
    const { net, margins, space } = this;
    const { prices } = space.grid;
    const { levels, up } = space.fleet.occupancy;
    const own = this.pair * levels.length;
    const later = next.pair * levels.length;
    for (let j = 0; j < margins.length; j++) margins[j] = 0;
    for (let x = this.stop + 1, j = 0; x <= next.start; x++) {
      j = clearingPrice(prices, net, levels[x], j);
      if (x === this.stop + 1) this.firstPrice = j;
      margins[j] += up[own + x] - up[later + x];
    }
    this.share = sharesToMargins(prices, margins);
    this.stale = false;
    space.work += 40 + 5 * prices.length + 5 * (next.start - this.stop);
  }
}
