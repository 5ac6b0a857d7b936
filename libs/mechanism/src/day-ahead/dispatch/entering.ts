import type { Meter } from '../problem';
import type { Band } from './inverse';
import type { Nodes } from './nodes';

/** A move that mends the broken limit more slowly than this is rounding. */
const LEAST_RATE = 1e-7;

/** What may enter the basis: a row's shortfall or surplus, a block off its pin, part of a block off a ramp, or the
 * next piece of the very variable that has overshot. */
export const NOTHING = 0;
export const ROW = 1;
export const BLOCK = 2;
export const PART = 3;
export const NEXT_PIECE = 4;

/** The dual ratio test: of all the moves that mend a broken limit, the one that costs least for each MW mended. */
export class Entering {
  kind = NOTHING;
  /** Its cost for each MW mended, and the MW mended for each MW moved. */
  ratio = 0;
  rate = 0;
  direction = 0;
  /** The nodes that move, and the row, pin or ramp that lets go. */
  first = 0;
  last = 0;
  released = 0;
  /** The limit is mended by raising one node and lowering another; either may be −1. */
  private raised = -1;
  private lowered = -1;

  constructor(
    private readonly nodes: Nodes,
    private readonly prices: Float64Array,
    /** By row: how far one more MW of supply undoes the mending, through the basic variables. */
    private readonly undoing: Band,
    private readonly meter: Meter,
  ) {}

  begin(raised: number, lowered: number): void {
    this.kind = NOTHING;
    this.ratio = Infinity;
    this.raised = raised;
    this.lowered = lowered;
  }

  offer(
    kind: number,
    cost: number,
    rate: number,
    direction: number,
    first: number,
    last: number,
    released: number,
  ): void {
    if (rate < LEAST_RATE || !(cost < this.ratio * rate) || this.ratio === 0) return;
    this.kind = kind;
    this.ratio = Math.max(0, cost) / rate;
    this.rate = rate;
    this.direction = direction;
    this.first = first;
    this.last = last;
    this.released = released;
  }

  /** Offers every move of these units in one period; a block is left to the first period tried that it holds. */
  scanPeriod(t: number, units: Int32Array, count: number, isFirst: boolean): void {
    const { ramp, slot, stride, reserve, costAbove, costBelow, liftsAbove, liftsBelow } = this.nodes;
    const { prices } = this;
    const undoing = this.undoing.values;
    const row = 2 * t;
    const [energyRate, reserveRate, liftRate] = [-undoing[row], -undoing[row + 1], -undoing[row + 3]];
    const [energyPrice, reservePrice, liftPrice] = [prices[row], prices[row + 1], prices[row + 3]];
    for (let k = 0; k < count; k++) {
      const unit = units[k];
      const node = t * stride + unit;
      if (ramp[node] !== 0 || ramp[node + stride] !== 0) {
        if (isFirst || ramp[node] === 0) this.scanBlock(node);
        continue;
      }
      if (slot[node] >= 0 || node === this.raised || node === this.lowered) continue;
      const rate = energyRate - reserve[unit] * reserveRate;
      const worth = energyPrice - reserve[unit] * reservePrice;
      const upward = rate + liftsAbove[node] * liftRate;
      if (upward > LEAST_RATE) {
        const cost = costAbove[node] - worth - liftsAbove[node] * liftPrice;
        if (cost < this.ratio * upward) this.offer(BLOCK, cost, upward, 1, node, node, node);
      }
      const downward = -rate - liftsBelow[node] * liftRate;
      if (downward > LEAST_RATE) {
        const cost = worth + liftsBelow[node] * liftPrice - costBelow[node];
        if (cost < this.ratio * downward) this.offer(BLOCK, cost, downward, -1, node, node, node);
      }
    }
    this.meter.work += 8 + 2 * count;
  }

  scanBlock(member: number): void {
    const { nodes } = this;
    const { ramp, stride, from, to, costAbove, costBelow, liftsAbove, liftsBelow } = nodes;
    const first = nodes.firstOfBlock(member);
    const last = nodes.lastOfBlock(member);
    this.meter.work += 8 + (6 * (last - first)) / stride;
    let cost = 0;
    let rate = 0;
    let pin = last;
    for (; from[pin] !== to[pin]; pin -= stride) {
      if (pin === first) return;
      cost += costAbove[pin] - this.valueOf(this.prices, pin, liftsAbove[pin]);
      rate += this.rateOf(pin, liftsAbove[pin]);
      this.offer(PART, -ramp[pin] * cost, -ramp[pin] * rate, -ramp[pin], pin, last, pin);
    }
    let headCost = 0;
    let headRate = 0;
    for (let node = first; node < pin; node += stride) {
      headCost += costAbove[node] - this.valueOf(this.prices, node, liftsAbove[node]);
      headRate += this.rateOf(node, liftsAbove[node]);
      const direction = ramp[node + stride];
      this.offer(PART, direction * headCost, direction * headRate, direction, first, node, node + stride);
    }
    cost += headCost;
    rate += headRate;
    const above = cost + costAbove[pin] - this.valueOf(this.prices, pin, liftsAbove[pin]);
    this.offer(BLOCK, above, rate + this.rateOf(pin, liftsAbove[pin]), 1, first, last, pin);
    const below = cost + costBelow[pin] - this.valueOf(this.prices, pin, liftsBelow[pin]);
    this.offer(BLOCK, -below, -rate - this.rateOf(pin, liftsBelow[pin]), -1, first, last, pin);
  }

  private rateOf(node: number, lifts: number): number {
    const own = node === this.raised ? 1 : node === this.lowered ? -1 : 0;
    return own - this.valueOf(this.undoing.values, node, lifts);
  }

  /** One more MW at a node, valued by row. */
  private valueOf(byRow: Float64Array, node: number, lifts: number): number {
    const { stride, reserve } = this.nodes;
    const t = (node / stride) | 0;
    return byRow[2 * t] - reserve[node - t * stride] * byRow[2 * t + 1] + lifts * byRow[2 * t + 3];
  }
}
