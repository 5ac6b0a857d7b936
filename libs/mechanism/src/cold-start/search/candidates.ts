import type { Space } from './catalogue';
import type { Drafts } from './drafts';
import { valueAtRank } from './selection';
import { WORK } from './tuning';

/** The units that are offered a place at one pair of triggers, those with the least regret for each MW first. */
export class Candidates {
  readonly units: number[] = [];
  /** Over the first so many units: their MW, and their regrets above 0. */
  private readonly capacityBefore: Float64Array;
  private readonly regretBefore: Float64Array;
  /** The bits that all the drafts share. */
  private readonly shared: Int32Array;
  /** The kinds in stock, and for each the bit of its last unit. A kind's units join in their order. */
  private readonly inStock: Int32Array;
  private readonly lastBits: Int32Array;
  /** Of those, the kinds that may take the pair, and of which some draft lacks a unit. */
  private readonly open: Int32Array;
  /** How unlikely each open kind is to join. Plain regret would favour tiny units, and regret for each MW large ones. */
  private readonly doubt: Float64Array;
  private readonly rootOfCapacity: Float64Array;
  private readonly sorted: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly drafts: Drafts,
  ) {
    this.capacityBefore = new Float64Array(space.kindOfUnit.length + 1);
    this.regretBefore = new Float64Array(space.kindOfUnit.length + 1);
    this.shared = new Int32Array(drafts.words);
    const { stock, firstUnit, bits } = space;
    this.inStock = Int32Array.from(stock.keys()).filter((kind) => stock[kind] > 0);
    this.lastBits = this.inStock.map((kind) => bits.bit[bits.first[firstUnit[kind] + stock[kind] - 1]]);
    this.open = new Int32Array(stock.length);
    this.doubt = new Float64Array(space.stock.length);
    this.rootOfCapacity = space.fleet.capacity.map(Math.sqrt);
    this.sorted = new Float64Array(space.stock.length);
  }

  /** Every kind that gains by joining here, and `spare` more: or as many more as it takes to offer `needed` MW. */
  choose(list: number[], regret: Float32Array, spare: number, needed: number): void {
    const { doubt, sorted, open, rootOfCapacity, space, units } = this;
    const { capacity } = space.fleet;
    const openCount = this.findOpenKinds(list, regret);
    let gaining = 0;
    for (let k = 0; k < openCount; k++) {
      sorted[k] = doubt[k] = regret[open[k]] / rootOfCapacity[open[k]];
      gaining += +(doubt[k] < 0);
    }
    for (let count = gaining + spare; ; count *= 2) {
      const cut = count < openCount ? valueAtRank(sorted, openCount, count) : Infinity;
      const kinds: number[] = [];
      for (let k = 0; k < openCount; k++) if (doubt[k] <= cut) kinds.push(open[k]);
      this.listUnits(
        kinds.sort((a, b) => regret[a] / capacity[a] - regret[b] / capacity[b]),
        regret,
      );
      space.work += WORK.choosing(space.stock.length, kinds.length);
      if (cut === Infinity || this.capacityBefore[units.length] >= needed) return;
    }
  }

  /** The regret of taking so many more MW from the units from `next` on, in their order; past the last, at `rate`. */
  regretOfTaking(mw: number, next: number, rate: number): number {
    const { capacityBefore, regretBefore } = this;
    const target = capacityBefore[next] + mw;
    let last = next;
    for (let end = this.units.length; last < end;) {
      const middle = (last + end + 1) >> 1;
      if (capacityBefore[middle] <= target) last = middle;
      else end = middle - 1;
    }
    const lastRate =
      last === this.units.length
        ? rate
        : (regretBefore[last + 1] - regretBefore[last]) / (capacityBefore[last + 1] - capacityBefore[last]);
    return regretBefore[last] - regretBefore[next] + lastRate * (target - capacityBefore[last]);
  }

  private isInAll(unit: number): boolean {
    const { first, bit } = this.space.bits;
    return (this.shared[bit[first[unit]] >> 5] & (1 << bit[first[unit]])) !== 0;
  }

  /** Fills `open`, and returns how many there are. */
  private findOpenKinds(list: number[], regret: Float32Array): number {
    const { rows, words } = this.drafts;
    const { inStock, lastBits, open } = this;
    const shared = this.shared.fill(-1);
    for (const draft of list)
      for (let word = 0; word < words; word++) shared[word] &= rows[draft * words + word];
    let count = 0;
    for (let k = 0; k < inStock.length; k++) {
      open[count] = inStock[k];
      count += (~shared[lastBits[k] >> 5] >>> lastBits[k]) & +(regret[inStock[k]] < Infinity);
    }
    return count;
  }

  private listUnits(kinds: number[], regret: Float32Array): void {
    const { units, capacityBefore, regretBefore } = this;
    const { fleet, stock, firstUnit } = this.space;
    units.length = 0;
    for (const kind of kinds) {
      for (let unit = firstUnit[kind]; unit < firstUnit[kind] + stock[kind]; unit++) {
        if (this.isInAll(unit)) continue;
        const count = units.push(unit);
        capacityBefore[count] = capacityBefore[count - 1] + fleet.capacity[kind];
        regretBefore[count] = regretBefore[count - 1] + (regret[kind] > 0 ? regret[kind] : 0);
      }
    }
  }
}
