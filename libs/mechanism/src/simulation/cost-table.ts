import type { Market } from '../types';
import { commitmentIn, type Policy } from './policy';
import { supplyCurvesOf } from './supply-curve';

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
  /** By state: the cost of starting every tier below it. */
  private readonly startUps: Float64Array;

  constructor(market: Market, policy: Policy) {
    const { levels } = market.demand;
    const least = (this.least = Int32Array.from(levels, (mw) => policy.next(policy.lowest, mw)));
    const most = (this.most = Int32Array.from(levels, (mw) => policy.next(policy.highest, mw)));
    let size = 0;
    this.row = most.map((top, level) => (size += top - least[level] + 1) - top - 1);
    this.costs = new Float64Array(size);
    this.startUps = new Float64Array(policy.highest + 1);

    const curveOf = supplyCurvesOf(market, policy);
    const standby = policy.units.reduce((sum, unit) => sum + policy.standbyOf(unit), 0);
    for (let state = policy.lowest; state <= policy.highest; state++) {
      const curve = curveOf(commitmentIn(state));
      levels.forEach((mw, level) => {
        if (state < least[level] || state > most[level]) return;
        this.costs[this.row[level] + state] = standby + curve.costAt(mw);
      });
    }
    policy.tiers.forEach(({ units }, tier) => {
      this.startUps[tier + 1] = units.reduce((sum, unit) => sum + market.bids[unit].D, this.startUps[tier]);
    });
  }

  /** The discounted cost of a path of levels. */
  costOf(path: Uint8Array, state: number, weights: Float64Array): number {
    const { least, most, row, costs, startUps } = this;
    let total = 0;
    for (let t = 0; t < path.length && weights[t] > 0; t++) {
      // The state is clamped with masks: a branch on demand would often be mispredicted.
      const level = path[t];
      const spare = state - least[level];
      const raised = state - (spare & (spare >> 31));
      const room = most[level] - raised;
      const next = raised + (room & (room >> 31));
      total += weights[t] * (costs[row[level] + next] + (startUps[raised] - startUps[state]));
      state = next;
    }
    return total;
  }
}
