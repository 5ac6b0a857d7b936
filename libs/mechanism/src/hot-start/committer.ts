import { type BoundTree, MW_TOLERANCE } from '@powergavel/contracts';
import { averageCostOf, type Counts, type Technology } from './kinds';

/** A branch that cannot gain this share of the best cost is not worth following. */
const LEAST_GAIN = 1e-9;
/** The owner of a step that needs no decision: the backstop, or the room left in units that are up anyway. */
const DECIDED = -1;

/**
 * The cheapest units to run for one level of demand, by branch and bound.
 *
 * The relaxation is a supply curve with two steps for each kind: the room above their floor in the units fixed up,
 * priced at c, and the whole of the undecided units, priced at their average cost. A branch changes the widths of
 * two steps and moves the margin a little way, so its work does not depend on the size of the fleet.
 */
export class Committer {
  /** Steps of the supply curve looked at so far. */
  work = 0;
  /** Of the last `commit`: the cost of the best commitment found, and a proven bound on any other. */
  cost = 0;
  bound = 0;

  private readonly price: Float64Array;
  private readonly width: Float64Array;
  private readonly stepKind: Int32Array;
  private readonly roomStep: Int32Array;
  private readonly wholeStep: Int32Array;
  /** Steps before this one have a negative price, and are taken even if their output is spilled. */
  private readonly firstOptional: number;
  /** MW and cost of all the steps before each, with nothing decided. */
  private readonly mwBefore: Float64Array;
  private readonly costBefore: Float64Array;
  /** The range of units up that the branch allows for each kind. */
  private readonly least: Counts;
  private readonly most: Counts;
  private readonly branched: number[] = [];
  private best = { margin: 0, counts: [] as [kind: number, count: number][] };
  private demand = 0;
  private branchesLeft = 0;
  private tree?: BoundTree;

  constructor(
    private readonly kinds: Technology[],
    backstopCost: number,
  ) {
    const count = kinds.length;
    const prices = [...kinds.map(({ energyCost }) => energyCost), ...kinds.map(averageCostOf), backstopCost];
    const order = Array.from(prices.keys()).sort((a, b) => prices[a] - prices[b] || a - b);
    const stepOf = new Int32Array(order.length);
    this.price = new Float64Array(order.length);
    this.stepKind = new Int32Array(order.length);
    order.forEach((entry, step) => {
      stepOf[entry] = step;
      this.price[step] = prices[entry];
      this.stepKind[step] = entry >= count && entry < 2 * count ? entry - count : DECIDED;
    });
    this.roomStep = stepOf.subarray(0, count);
    this.wholeStep = stepOf.subarray(count, 2 * count);
    this.width = new Float64Array(order.length);
    this.width[stepOf[2 * count]] = Infinity;
    this.firstOptional = this.price.findIndex((price) => price >= 0);
    this.mwBefore = new Float64Array(order.length + 1);
    this.costBefore = new Float64Array(order.length + 1);
    this.least = new Int32Array(count);
    this.most = new Int32Array(count);
  }

  /** Sets the units to choose from. */
  offer(available: Counts): void {
    const { price, width, mwBefore, costBefore } = this;
    for (let kind = 0; kind < available.length; kind++) this.allow(kind, 0, available[kind]);
    for (let step = 0; step < width.length; step++) {
      mwBefore[step + 1] = mwBefore[step] + width[step];
      costBefore[step + 1] = costBefore[step] + price[step] * width[step];
    }
    this.work += width.length;
  }

  /** Sets `cost` and `bound`. They meet unless the branches run out. Adds the proof of `bound` to a given tree. */
  commit(mw: number, branches: number, tree?: BoundTree): void {
    this.tree = tree;
    this.demand = mw - MW_TOLERANCE;
    this.branchesLeft = branches;
    this.cost = this.bound = Infinity;
    let margin = this.firstOptional;
    for (let end = this.width.length; margin < end;) {
      const middle = (margin + end) >> 1;
      if (this.mwBefore[middle + 1] < this.demand) margin = middle + 1;
      else end = middle;
    }
    this.explore(margin, this.mwBefore[margin], this.costBefore[margin]);
  }

  /** The units up in the best commitment of the last `commit`. */
  countsUp(): Counts {
    const counts = this.most.map((most, kind) => (this.wholeStep[kind] < this.best.margin ? most : 0));
    for (const [kind, count] of this.best.counts) counts[kind] = count;
    return counts;
  }

  private allow(kind: number, least: number, most: number): void {
    const { floor, pMax } = this.kinds[kind];
    this.least[kind] = least;
    this.most[kind] = most;
    this.width[this.roomStep[kind]] = least * (pMax - floor);
    this.width[this.wholeStep[kind]] = (most - least) * pMax;
  }

  /** `mw` and `cost` cover the floors of the units fixed up, and every step before `margin`. */
  private explore(margin: number, mw: number, cost: number): void {
    const { price, width, demand } = this;
    const from = margin;
    while (mw >= demand && margin > this.firstOptional) {
      mw -= width[--margin];
      cost -= price[margin] * width[margin];
    }
    while (mw + width[margin] < demand) {
      cost += price[margin] * width[margin];
      mw += width[margin++];
    }
    this.work += 4 + (margin > from ? margin - from : from - margin);

    const needed = mw < demand ? demand - mw : 0;
    const relaxed = cost + price[margin] * needed;
    const kind = this.stepKind[margin];
    if (kind === DECIDED || needed === 0) {
      if (relaxed < this.cost) this.keep(relaxed, margin);
      return this.endBranch(relaxed, needed === 0 ? 0 : price[margin]);
    }

    // Of the kind at the margin, some units run at full output and one more runs in part.
    const { energyCost, noLoadCost, floor, pMax } = this.kinds[kind];
    const least = this.least[kind];
    const most = this.most[kind];
    const full = Math.min(Math.ceil(needed / pMax), most - least) - 1;
    const part = Math.max(floor, needed - full * pMax);
    const roundedUp = cost + price[margin] * full * pMax + noLoadCost + energyCost * part;
    if (roundedUp < this.cost) this.keep(roundedUp, margin).push([kind, least + full + 1]);
    if (relaxed >= this.cost - LEAST_GAIN * Math.abs(this.cost) || this.branchesLeft-- <= 0) {
      return this.endBranch(relaxed, price[margin]);
    }

    this.tree?.push([kind, least + full + 1]);
    this.branched.push(kind);
    this.allow(kind, least + full + 1, most);
    this.explore(margin, mw + (full + 1) * pMax, cost + price[margin] * (full + 1) * pMax);
    this.allow(kind, least, least + full);
    this.explore(margin, mw, cost);
    this.allow(kind, least, most);
    this.branched.pop();
  }

  private endBranch(bound: number, price: number): void {
    if (bound < this.bound) this.bound = bound;
    this.tree?.push(price);
  }

  private keep(cost: number, margin: number): [kind: number, count: number][] {
    const counts = this.branched.map((kind): [number, number] => [
      kind,
      this.wholeStep[kind] < margin ? this.most[kind] : this.least[kind],
    ]);
    this.cost = cost;
    this.best = { margin, counts };
    this.work += counts.length;
    return counts;
  }
}
