import { ALWAYS, startLevel, stopLevel } from '../pairs';
import type { Plan } from '../plan';
import { addNet } from '../price-grid';
import { Rung } from './rung';
import type { Space } from './space';

/** A plan under search. The first rung is always up and may be empty; the last holds the losers. */
export class Ladder {
  readonly rungs: Rung[] = [];
  /** g, by the price grid. */
  cost = 0;
  private readonly unused: Rung[] = [];

  constructor(private readonly space: Space) {}

  /** Takes up a plan, less the units that are not in stock. That may break the cover rule. */
  load(plan: Plan): void {
    const { rungs, space } = this;
    const { fleet, grid } = space;
    const left = space.stock.slice();
    this.unused.push(...rungs.splice(0));
    for (const { pair, kinds } of plan[0]?.pair === ALWAYS ? plan : [{ pair: ALWAYS, kinds: [] }, ...plan]) {
      const rung = this.insert(rungs.length, stopLevel(pair), startLevel(pair));
      for (const kind of kinds) {
        if (left[kind] === 0) continue;
        left[kind]--;
        rung.kinds.push(kind);
        rung.capacity += fleet.capacity[kind];
        rung.startCost += fleet.startCost[kind];
        addNet(grid, rung.net, kind, 1);
      }
      space.work += kinds.length * (20 + 2 * rung.net.length);
    }
    const top = fleet.occupancy.levels.length - 1;
    const losers = this.insert(rungs.length, top, top);
    left.forEach((units, kind) => {
      for (let k = 0; k < units; k++) losers.kinds.push(kind);
    });
    const noChange = new Float64Array(grid.prices.length);
    this.cost = 0;
    for (let t = 0; t < rungs.length - 1; t++) {
      const rung = rungs[t];
      rung.cost = rung.newCost = rung.costAfter(rungs[t + 1], noChange);
      this.cost += rung.cost + rung.startCost * fleet.occupancy.starts[rung.pair];
    }
  }

  plan(): Plan {
    this.space.work += 60 * this.rungs.length + this.space.stock.length;
    return this.rungs
      .slice(0, -1)
      .filter(({ kinds }) => kinds.length > 0)
      .map(({ pair, kinds }) => ({ pair, kinds: kinds.slice() }));
  }

  /** Puts an empty rung at place t. */
  insert(t: number, stop: number, start: number): Rung {
    const { rungs, space } = this;
    const rung = this.unused.pop() ?? new Rung(space);
    if (t === 0) rung.reset(stop, start, space.grid.empty, 0);
    else rung.reset(stop, start, rungs[t - 1].net, rungs[t - 1].capacity);
    for (let k = rungs.length; k > t; k--) rungs[k] = rungs[k - 1];
    rungs[t] = rung;
    space.work += 100 + 6 * (rungs.length - t);
    return rung;
  }

  remove(t: number): void {
    const { rungs } = this;
    this.unused.push(rungs[t]);
    for (let k = t + 1; k < rungs.length; k++) rungs[k - 1] = rungs[k];
    rungs.pop();
  }

  /** After a move among the rungs `first` to `last`: drops the empty ones, and joins those with equal triggers. */
  tidy(first: number, last: number): void {
    const { rungs } = this;
    for (let t = Math.min(last, rungs.length - 2); t >= Math.max(0, first - 1); t--) {
      const rung = rungs[t];
      const next = rungs[t + 1];
      if (rung.pair === next.pair) {
        for (const kind of rung.kinds) next.kinds.push(kind);
        next.startCost += rung.startCost;
        this.remove(t);
      } else if (t > 0 && rung.kinds.length === 0) {
        const before = rungs[t - 1];
        before.cost = before.newCost = before.cost + rung.cost;
        before.stale = true;
        this.remove(t);
      }
    }
  }
}
