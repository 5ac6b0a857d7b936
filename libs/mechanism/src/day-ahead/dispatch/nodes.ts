import type { Limits } from '../limits';
import type { Problem, Ups } from '../problem';
import { hourlyCost, stepAbove, stepBelow } from '../unit-costs';
import type { Band } from './inverse';

/**
 * A node is one unit in one period, numbered period × units + unit. Its cost is piecewise linear in q. It is either
 * pinned at a corner, or loose on one piece. Nodes joined by ramps at their limit move as one block. A block with no
 * pin is a basic variable, and has a slot in the inverse.
 *
 * Besides the cost curve's corners there is the knee: below it, each MW also lifts the next period's ceiling.
 */
export class Nodes {
  /** From a node to the same unit's next. */
  readonly stride: number;
  readonly count: number;
  readonly up: Uint8Array;
  readonly q: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly ceiling: Float64Array;
  readonly knee: Float64Array;
  /** The ends of a loose node's piece. They are equal where it is pinned. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** The cost of a MW just above and just below; infinite past a limit. */
  readonly costAbove: Float64Array;
  readonly costBelow: Float64Array;
  /** 1 where that MW is below the knee. */
  readonly liftsAbove: Uint8Array;
  readonly liftsBelow: Uint8Array;
  /** 1 where q has risen from the period before as fast as it may, −1 where it has so fallen, and else 0. */
  readonly ramp: Int8Array;
  /** The slot of its block, or −1. */
  readonly slot: Int32Array;
  /** By unit: 1 if it gives reserve. */
  readonly reserve: Uint8Array;

  constructor(private readonly problem: Problem) {
    this.stride = problem.units.length;
    this.count = this.stride * problem.periods;
    const numbers = (): Float64Array => new Float64Array(this.count);
    this.up = new Uint8Array(this.count);
    this.q = numbers();
    this.least = numbers();
    this.most = numbers();
    this.ceiling = numbers();
    this.knee = numbers();
    this.from = numbers();
    this.to = numbers();
    this.costAbove = numbers();
    this.costBelow = numbers();
    this.liftsAbove = new Uint8Array(this.count);
    this.liftsBelow = new Uint8Array(this.count);
    this.ramp = new Int8Array(this.count + this.stride);
    this.slot = new Int32Array(this.count).fill(-1);
    this.reserve = Uint8Array.from(problem.units, ({ reserve }) => reserve);
  }

  differs(unit: number, t: number, ups: Ups, limits: Limits): boolean {
    const node = t * this.stride + unit;
    return (
      this.up[node] !== ups[t] ||
      this.most[node] !== limits.most[t] ||
      this.ceiling[node] !== limits.ceiling[t] ||
      this.least[node] !== this.leastOf(unit, t, limits) ||
      this.knee[node] !== this.kneeOf(unit, t, ups, limits)
    );
  }

  /** Gives a node new limits, and pins it where it is cheapest at these prices. */
  place(unit: number, t: number, ups: Ups, limits: Limits, prices: Float64Array): void {
    const node = t * this.stride + unit;
    this.up[node] = ups[t];
    this.least[node] = this.leastOf(unit, t, limits);
    this.most[node] = limits.most[t];
    this.ceiling[node] = limits.ceiling[t];
    this.knee[node] = this.kneeOf(unit, t, ups, limits);
    this.ramp[node] = 0;
    this.slot[node] = -1;
    this.pin(node, this.least[node]);
    const worth = prices[2 * t] - this.reserve[unit] * prices[2 * t + 1];
    while (this.costAbove[node] < worth + this.liftsAbove[node] * prices[2 * t + 3]) {
      this.loosen(node, 1);
      this.pin(node, this.to[node]);
    }
  }

  pin(node: number, q: number): void {
    const unit = this.problem.units[node % this.stride];
    const weight = this.problem.hourWeights[(node / this.stride) | 0];
    this.q[node] = this.from[node] = this.to[node] = q;
    this.costAbove[node] = q < this.most[node] ? weight * unit.stepPrices[stepAbove(unit, q)] : Infinity;
    this.costBelow[node] = q > this.least[node] ? weight * unit.stepPrices[stepBelow(unit, q)] : -Infinity;
    this.liftsAbove[node] = q < this.knee[node] ? 1 : 0;
    this.liftsBelow[node] = q <= this.knee[node] ? 1 : 0;
  }

  /** Moves a pinned node on to the piece above it (1) or below it (−1). */
  loosen(node: number, direction: number): void {
    const unit = this.problem.units[node % this.stride];
    const corner = this.from[node];
    const knee = this.knee[node];
    const step = direction > 0 ? stepAbove(unit, corner) : stepBelow(unit, corner);
    if (direction > 0) {
      this.to[node] = Math.min(this.most[node], unit.stepEnds[step], knee > corner ? knee : Infinity);
      this.costBelow[node] = this.costAbove[node];
      this.liftsBelow[node] = this.liftsAbove[node];
      return;
    }
    this.from[node] = Math.max(
      this.least[node],
      step > 0 ? unit.stepEnds[step - 1] : 0,
      knee < corner ? knee : 0,
    );
    this.costAbove[node] = this.costBelow[node];
    this.liftsAbove[node] = this.liftsBelow[node];
  }

  /** Adds `sign` times what a node gives to `supply`, and returns its cost. Off its piece, the piece is extended. */
  tally(unit: number, t: number, sign: number, supply: Band): number {
    const node = t * this.stride + unit;
    if (!this.up[node]) return 0;
    const bid = this.problem.units[unit];
    const q = this.q[node];
    const from = this.from[node];
    supply.add(2 * t, sign * (bid.pMin + q));
    if (bid.reserve) supply.add(2 * t + 1, sign * (this.ceiling[node] - q));
    if (this.liftsAbove[node]) supply.add(2 * t + 3, sign * (q - this.knee[node]));
    const beyond = from === this.to[node] ? 0 : this.costAbove[node] * (q - from);
    return this.problem.hourWeights[t] * hourlyCost(bid, from) + beyond;
  }

  /** Adds to `supply` what one more MW at a loose node gives. */
  addOneMore(node: number, supply: Band): void {
    const t = (node / this.stride) | 0;
    supply.add(2 * t, 1);
    if (this.reserve[node - t * this.stride]) supply.add(2 * t + 1, -1);
    if (this.liftsAbove[node]) supply.add(2 * t + 3, 1);
  }

  /** The cost of moving a loose node one MW past the top (1) or the bottom (−1) of its piece. */
  costPast(node: number, direction: number): number {
    const corner = direction > 0 ? this.to[node] : this.from[node];
    if (corner === (direction > 0 ? this.most[node] : this.least[node])) return Infinity;
    const unit = this.problem.units[node % this.stride];
    const step = direction > 0 ? stepAbove(unit, corner) : stepBelow(unit, corner);
    return direction * this.problem.hourWeights[(node / this.stride) | 0] * unit.stepPrices[step];
  }

  /** How far a node is above (positive) or below (negative) its piece. */
  overshoot(node: number): number {
    const q = this.q[node];
    return q > this.to[node] ? q - this.to[node] : Math.min(0, q - this.from[node]);
  }

  /** How much too fast q rises (positive) or falls (negative) into a node. */
  overspeed(node: number): number {
    const before = node - this.stride;
    if (before < 0 || node >= this.count || this.ramp[node] !== 0 || !this.up[node] || !this.up[before])
      return 0;
    const { rampUp, rampDown, passive } = this.problem.units[node % this.stride];
    const rise = passive ? 0 : this.q[node] - this.q[before];
    return rise > rampUp ? rise - rampUp : Math.min(0, rise + rampDown);
  }

  firstOfBlock(node: number): number {
    while (this.ramp[node] !== 0) node -= this.stride;
    return node;
  }

  lastOfBlock(node: number): number {
    while (this.ramp[node + this.stride] !== 0) node += this.stride;
    return node;
  }

  private leastOf(unit: number, t: number, limits: Limits): number {
    return this.problem.units[unit].passive ? limits.most[t] : limits.least[t];
  }

  private kneeOf(unit: number, t: number, ups: Ups, limits: Limits): number {
    const lifts = this.reserve[unit] && ups[t] && t + 1 < ups.length && ups[t + 1];
    return lifts ? limits.ceiling[t + 1] - this.problem.units[unit].rampUp : -1;
  }
}
