import { coveredLevel } from '../fleet';
import { ALWAYS, pairOf } from '../pairs';
import { type Plan, planOf } from '../plan';
import { addNet, clearingPrice } from '../price-grid';
import type { Space } from './space';

/** The triggers open to a block. */
export interface Range {
  lowStop: number;
  highStop: number;
  lowStart: number;
  highStart: number;
}

/** Units that are to share their triggers. */
export interface Block {
  kinds: number[];
  range: Range;
}

export const ANY_TRIGGERS: Range = { lowStop: -1, highStop: Infinity, lowStart: -1, highStart: Infinity };

/** A range as far as the cover rule allows it: a rectangle of s by S, whose cells lie row by row of S. */
interface Window extends Range {
  /** For each cell, its pair; −1 where s and S make none. */
  pairs: Int32Array;
  /** The least cost so far with this block at the cell. */
  costs: Float64Array;
  /** The cell of the window before from which that cost is reached. */
  sources: Int32Array;
}

function openWindow(range: Range, covered: number): Window {
  const highStart = Math.min(range.highStart, covered);
  const highStop = Math.min(range.highStop, highStart);
  const lowStart = Math.max(-1, Math.min(range.lowStart, covered - 1));
  const lowStop = Math.max(-1, Math.min(range.lowStop, covered - 1));
  const pairs = new Int32Array((highStart - lowStart + 1) * (highStop - lowStop + 1));
  for (let S = lowStart, cell = 0; S <= highStart; S++) {
    for (let s = lowStop; s <= highStop; s++) {
      pairs[cell++] = s < 0 ? (S < 0 ? ALWAYS : -1) : s <= S ? pairOf(s, S) : -1;
    }
  }
  const costs = new Float64Array(pairs.length).fill(Infinity);
  return { lowStop, highStop, lowStart, highStart, pairs, costs, sources: new Int32Array(pairs.length) };
}

/** The dynamic programme of the exact search, for one order and on the price grid. */
export class TriggerSearch {
  private readonly costs: Float64Array;
  /** `atOrBelow[x + 1]`: the long-run mean of `costs` over the levels up to x. */
  private readonly atOrBelow: Float64Array;

  constructor(private readonly space: Space) {
    this.costs = new Float64Array(space.fleet.occupancy.levels.length);
    this.atOrBelow = new Float64Array(this.costs.length + 1);
  }

  /** The best triggers for blocks in a given order, and the best place to stop. */
  best(blocks: Block[]): Plan {
    const { fleet, grid } = this.space;
    const net = grid.empty.slice();
    const windows = [openWindow(ANY_TRIGGERS, -1)];
    windows[0].costs[0] = 0;
    let best = { cost: Infinity, blocks: 0, cell: 0 };
    for (let k = 0, capacity = 0; ; k++) {
      this.priceLevels(net);
      const window = windows[k];
      const cheapest = this.takeRunningMinima(window);
      const last = window.costs.length - 1;
      const cost = window.costs[last] + this.atOrBelow[this.costs.length];
      if (cost < best.cost) best = { cost, blocks: k, cell: cheapest[last] };
      if (k === blocks.length) break;
      const next = openWindow(blocks[k].range, coveredLevel(fleet.occupancy, capacity));
      let startCost = 0;
      for (const kind of blocks[k].kinds) {
        addNet(grid, net, kind, 1);
        capacity += fleet.capacity[kind];
        startCost += fleet.startCost[kind];
      }
      this.enter(window, cheapest, next, startCost);
      windows.push(next);
      this.space.work += 1200 + 4 * this.costs.length + 2 * net.length * blocks[k].kinds.length;
    }
    const pairs: number[][] = [];
    for (let k = best.blocks, cell = best.cell; k > 0; cell = windows[k--].sources[cell]) {
      pairs[k - 1] = blocks[k - 1].kinds.map(() => windows[k].pairs[cell]);
    }
    const kinds = blocks.slice(0, best.blocks).flatMap((block) => block.kinds);
    return planOf(kinds, pairs.flat(), fleet.occupancy.never);
  }

  private priceLevels(net: Float64Array): void {
    const { costs, atOrBelow } = this;
    const { levels, shares } = this.space.fleet.occupancy;
    const { prices } = this.space.grid;
    for (let x = 0, j = 0; x < levels.length; x++) {
      j = clearingPrice(prices, net, levels[x], j);
      costs[x] = prices[j] * levels[x] + net[j];
      atOrBelow[x + 1] = atOrBelow[x] + shares[x] * costs[x];
    }
  }

  /** The mean of `costs` over the periods in which a unit with these triggers is down. */
  private idleCost(pair: number, s: number, S: number): number {
    const { costs } = this;
    const { up } = this.space.fleet.occupancy;
    let idle = this.atOrBelow[S + 1];
    for (let x = s + 1, at = pair * costs.length; x <= S; x++) idle -= up[at + x] * costs[x];
    this.space.work += 14 + S - s;
    return idle;
  }

  /** Leaves in each cell the least cost, less the idle cost, at or below it. Returns the cells where those lie. */
  private takeRunningMinima({ lowStop, highStop, lowStart, highStart, pairs, costs }: Window): Int32Array {
    const width = highStop - lowStop + 1;
    const cheapest = new Int32Array(costs.length);
    for (let S = lowStart, cell = 0; S <= highStart; S++) {
      for (let s = lowStop; s <= highStop; s++, cell++) {
        if (costs[cell] < Infinity) costs[cell] -= this.idleCost(pairs[cell], s, S);
        let source = cell;
        if (s > lowStop && costs[cell - 1] <= costs[source]) source = cell - 1;
        if (S > lowStart && costs[cell - width] <= costs[source]) source = cell - width;
        costs[cell] = costs[source];
        cheapest[cell] = source === cell ? cell : cheapest[source];
      }
    }
    return cheapest;
  }

  private enter(from: Window, cheapest: Int32Array, to: Window, startCost: number): void {
    const { starts } = this.space.fleet.occupancy;
    const width = from.highStop - from.lowStop + 1;
    for (let S = to.lowStart, cell = 0; S <= to.highStart; S++) {
      for (let s = to.lowStop; s <= to.highStop; s++, cell++) {
        const pair = to.pairs[cell];
        if (pair < 0 || s < from.lowStop || S < from.lowStart) continue;
        const source =
          (Math.min(S, from.highStart) - from.lowStart) * width + Math.min(s, from.highStop) - from.lowStop;
        to.costs[cell] = from.costs[source] + this.idleCost(pair, s, S) + startCost * starts[pair];
        to.sources[cell] = cheapest[source];
      }
    }
  }
}
