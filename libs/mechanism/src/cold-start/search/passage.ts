import { shortfall } from '../../shortfall';
import { startLevel, stopLevel } from '../pairs';
import type { Space } from './catalogue';
import type { Drafts } from './drafts';
import { WORK } from './tuning';

const { clz32 } = Math;

/**
 * What it costs a draft to move on from one pair of triggers to a later one: its units alone serve the time in which a
 * unit with the first pair is up and one with the second is down. Dispatch is exact, with no grid of prices.
 */
export class Passage {
  /** By level: what the loaded draft's units cost there. */
  private readonly costs: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly drafts: Drafts,
  ) {
    this.costs = new Float64Array(space.fleet.occupancy.levels.length);
  }

  /** Dispatches a draft's units at a range of levels. They begin flat out, and the dearest steps are turned down. */
  load(draft: number, lowest: number, highest: number): void {
    const { costs, space } = this;
    const { rows, words } = this.drafts;
    const { price, size } = space.bits;
    const { loads } = space.fleet.occupancy;
    let output = this.drafts.capacity[draft];
    let cost = this.drafts.fullCost[draft];
    let level = highest;
    let steps = 0;
    for (; level >= lowest && loads[level] > output; level--) {
      costs[level] = cost + space.fleet.backstopPrice * shortfall(loads[level] - output);
    }
    for (let word = words - 1; word >= 0 && level >= lowest; word--) {
      for (let left = rows[draft * words + word]; left !== 0 && level >= lowest; steps++) {
        const place = 31 - clz32(left);
        left ^= 1 << place;
        const bit = 32 * word + place;
        const without = output - size[bit];
        for (; level >= lowest && loads[level] >= without; level--) {
          costs[level] = cost - price[bit] * (output - loads[level]);
        }
        cost -= price[bit] * size[bit];
        output = without;
      }
    }
    for (; level >= lowest; level--) costs[level] = cost;
    space.work += WORK.dispatch(words, steps, highest - lowest);
  }

  /** The loaded draft's cost between two pairs. The levels from `lowest` to `highest` are those where they differ. */
  between(from: number, to: number, lowest: number, highest: number): number {
    const { costs } = this;
    const { up } = this.space.fleet.occupancy;
    const own = from * costs.length;
    const later = to * costs.length;
    let sum = 0;
    for (let level = lowest; level <= highest; level++)
      sum += (up[own + level] - up[later + level]) * costs[level];
    return sum;
  }

  costOf(draft: number, from: number, to: number): number {
    const [lowest, highest] = [stopLevel(from) + 1, startLevel(to)];
    this.load(draft, lowest, highest);
    return this.between(from, to, lowest, highest);
  }
}
