import { addNet } from '../price-grid';
import type { Ladder } from './ladder';
import type { Space } from './space';

export const NO_UNIT = -1;

/**
 * Prices one move on a ladder, and makes it if it costs less than `allowed`. A move changes the proposed triggers of
 * the rungs `low` to `high`, and may send one unit from `high` down to `low` and another from `low` up to `high`.
 * Only the periods of the rungs between are costed, and most moves are refused on present prices alone.
 */
export class Trial {
  private low = 0;
  private high = 0;
  /** The kinds that are to start earlier and later. */
  private earlier = NO_UNIT;
  private later = NO_UNIT;
  /** What that adds to Σ φ of the rungs from `low` to just before `high`. */
  private readonly change: Float64Array;
  private readonly noChange: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly ladder: Ladder,
  ) {
    this.change = new Float64Array(space.grid.prices.length);
    this.noChange = new Float64Array(space.grid.prices.length);
  }

  prepare(low: number, high: number, earlier: number, later: number): void {
    this.low = low;
    this.high = high;
    this.earlier = earlier;
    this.later = later;
  }

  /** By how much the exchange raises a sum over the rungs between. */
  moved(byKind: Float64Array): number {
    const { earlier, later } = this;
    return (earlier === NO_UNIT ? 0 : byKind[earlier]) - (later === NO_UNIT ? 0 : byKind[later]);
  }

  /** Returns the change in g; for a refused move, perhaps only a lower bound on it. The caller moves the units. */
  decide(allowed: number): number {
    const { rungs } = this.ladder;
    const { starts } = this.space.fleet.occupancy;
    const { low, high } = this;
    let delta =
      this.moved(this.space.fleet.startCost) * (starts[rungs[low].newPair] - starts[rungs[high].newPair]);
    let retriggered = false;
    for (let t = low; t <= high; t++) {
      const rung = rungs[t];
      if (!rung.retriggered) continue;
      retriggered = true;
      delta += rung.startCost * (starts[rung.newPair] - starts[rung.pair]);
    }
    delta += this.estimateExchange();
    if (retriggered || delta < allowed) delta = this.costExactly(delta, allowed);
    if (delta < allowed) this.commit(delta);
    else for (let t = Math.max(0, low - 1); t <= high; t++) rungs[t].reject();
    this.space.work += 60 + 30 * (high - low);
    return delta;
  }

  private exchanges(t: number): boolean {
    return t >= this.low && t < this.high && this.earlier !== this.later;
  }

  /** Whether rung t would have other periods than it has. */
  private reshapes(t: number): boolean {
    const { rungs } = this.ladder;
    return rungs[t].retriggered || rungs[t + 1].retriggered;
  }

  private estimateExchange(): number {
    const { rungs } = this.ladder;
    const { earlier, later } = this;
    let total = 0;
    for (let t = this.low; this.exchanges(t); t++) {
      if (this.reshapes(t)) continue;
      const rung = rungs[t];
      let estimate = 0;
      if (earlier !== NO_UNIT) estimate += rung.netCost(rungs[t + 1], earlier);
      if (later !== NO_UNIT) estimate -= rung.netCost(rungs[t + 1], later);
      rung.newCost = rung.cost + estimate;
      total += estimate;
    }
    return total;
  }

  /** Replaces the estimates one by one. Each can only rise, so it stops once the move is lost. */
  private costExactly(estimate: number, allowed: number): number {
    const { rungs } = this.ladder;
    const { change, earlier, later } = this;
    if (earlier !== later) {
      change.set(this.noChange);
      if (earlier !== NO_UNIT) addNet(this.space.grid, change, earlier, 1);
      if (later !== NO_UNIT) addNet(this.space.grid, change, later, -1);
      this.space.work += 40 + 3 * change.length;
    }
    let delta = estimate;
    for (let t = Math.max(0, this.low - 1), last = Math.min(this.high, rungs.length - 2); t <= last; t++) {
      if (this.reshapes(t)) delta += this.recost(t);
    }
    for (let t = this.low; this.exchanges(t) && delta < allowed; t++) {
      if (!this.reshapes(t)) delta += this.recost(t);
    }
    return delta;
  }

  private recost(t: number): number {
    const { rungs } = this.ladder;
    const before = rungs[t].newCost;
    rungs[t].newCost = rungs[t].costAfter(rungs[t + 1], this.exchanges(t) ? this.change : this.noChange);
    return rungs[t].newCost - before;
  }

  private commit(delta: number): void {
    const { rungs } = this.ladder;
    const { change, low, high, space } = this;
    const capacity = this.moved(space.fleet.capacity);
    for (let t = Math.max(0, low - 1), last = Math.min(high, rungs.length - 2); t <= last; t++) {
      const rung = rungs[t];
      if (this.reshapes(t) || this.exchanges(t)) rung.stale = true;
      rung.accept();
      if (!this.exchanges(t)) continue;
      rung.capacity += capacity;
      for (let j = 0, { net } = rung; j < net.length; j++) net[j] += change[j];
      space.work += 30 + 2 * change.length;
    }
    rungs[low].startCost += this.moved(space.fleet.startCost);
    rungs[high].startCost -= this.moved(space.fleet.startCost);
    this.ladder.cost += delta;
  }
}
