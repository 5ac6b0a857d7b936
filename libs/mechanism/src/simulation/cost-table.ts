import type { LevelMarket } from '../levels/types';
import type { DrawnPath } from './demand-sampler';
import { commitmentIn, type Policy } from './policy';
import { supplyCurvesOf } from './supply-curve';

/** Every path goes through a history in the same states, so each block of this many periods is costed once. */
const BLOCK = 128;

/**
 * A plan's cost in each state at each level of demand. The realised basis needs only the total of each
 * counterfactual plan, but needs it for up to thousands of plans on every path, so a period here is a few look-ups.
 */
export class CostTable {
  /** By level: the range of states that it leaves the plan in, and where their costs are. */
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  private readonly row: Int32Array;
  private readonly costs: Float64Array;
  /** By state: the cost of starting every tier below it, and of stopping them. */
  private readonly startUps: Float64Array;
  private readonly stops: Float64Array;
  /** 0 for a chain. */
  private readonly cycleLength: number;
  /** By block of the cycle; the state is −1 until a path has been through it. */
  private readonly blockCosts: Float64Array;
  private readonly stateAfter: Int16Array;
  private state = 0;

  constructor(market: LevelMarket, policy: Policy) {
    const { demand } = market;
    const { loads } = demand;
    this.cycleLength = demand.law === 'cycle' ? demand.path.length : 0;
    this.blockCosts = new Float64Array(Math.ceil(this.cycleLength / BLOCK));
    this.stateAfter = new Int16Array(this.blockCosts.length).fill(-1);

    const least = (this.least = Int32Array.from(loads, (mw) => policy.next(policy.lowest, mw)));
    const most = (this.most = Int32Array.from(loads, (mw) => policy.next(policy.highest, mw)));
    let size = 0;
    this.row = most.map((top, level) => (size += top - least[level] + 1) - top - 1);
    this.costs = new Float64Array(size);
    this.startUps = new Float64Array(policy.highest + 1);
    this.stops = new Float64Array(policy.highest + 1);

    const curveOf = supplyCurvesOf(market, policy);
    const standby = policy.units.reduce((sum, unit) => sum + policy.standbyOf(unit), 0);
    for (let state = policy.lowest; state <= policy.highest; state++) {
      const curve = curveOf(commitmentIn(state));
      loads.forEach((mw, level) => {
        if (state < least[level] || state > most[level]) return;
        this.costs[this.row[level] + state] = standby + curve.costAt(mw);
      });
    }
    policy.tiers.forEach(({ units }, tier) => {
      this.startUps[tier + 1] = units.reduce((sum, unit) => sum + market.bids[unit].D, this.startUps[tier]);
      this.stops[tier + 1] = units.reduce(
        (sum, unit) => sum + (market.bids[unit].stopCost ?? 0),
        this.stops[tier],
      );
    });
  }

  /** The discounted cost of a drawn path, begun in the long-run state. */
  costOf({ levels, offset }: DrawnPath, state: number, weights: Float64Array): number {
    this.state = state;
    if (this.cycleLength === 0) return this.advance(levels, 0, levels.length, weights);
    let total = 0;
    for (let t = 0; t < levels.length && weights[t] > 0;) {
      const at = (offset + t) % this.cycleLength;
      const toBlockEnd = Math.min(BLOCK - (at % BLOCK), this.cycleLength - at);
      const length = Math.min(toBlockEnd, levels.length - t);
      const cost =
        at % BLOCK === 0 && length === toBlockEnd
          ? this.advanceBlock(at / BLOCK, levels, t, length, weights)
          : this.advance(levels, t, length, weights);
      total += weights[t] * cost;
      t += length;
    }
    return total;
  }

  private advanceBlock(
    block: number,
    path: Uint8Array,
    from: number,
    length: number,
    weights: Float64Array,
  ): number {
    if (this.stateAfter[block] < 0) {
      this.blockCosts[block] = this.advance(path, from, length, weights);
      this.stateAfter[block] = this.state;
    }
    this.state = this.stateAfter[block];
    return this.blockCosts[block];
  }

  /** Moves `state` through some periods, and gives their cost discounted to the first of them. */
  private advance(path: Uint8Array, from: number, length: number, weights: Float64Array): number {
    const { least, most, row, costs, startUps, stops } = this;
    let { state } = this;
    let total = 0;
    for (let t = 0; t < length; t++) {
      // The state is clamped with masks: a branch on demand would often be mispredicted.
      const level = path[from + t];
      const spare = state - least[level];
      const raised = state - (spare & (spare >> 31));
      const room = most[level] - raised;
      const next = raised + (room & (room >> 31));
      total +=
        weights[t] *
        (costs[row[level] + next] + (startUps[raised] - startUps[state]) + (stops[raised] - stops[next]));
      state = next;
    }
    this.state = state;
    return total;
  }
}
