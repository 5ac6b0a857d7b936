import type { SettlementTotals } from '@powergavel/contracts';
import type { LevelMarket } from '../levels/types';
import { emptyReadings, Meter, type Readings } from './meter';
import type { Commitment, Policy } from './policy';
import { type SupplyCurve, supplyCurvesOf } from './supply-curve';

/** What a plan did on one path. Money is discounted; energy and starts are not. */
export interface PathAccount {
  totals: Record<keyof SettlementTotals, number>;
  /** By bidder. */
  energy: Float64Array;
  starts: Float64Array;
  cost: Float64Array;
}

interface MeteredCurve {
  curve: SupplyCurve;
  plain: Meter;
  discounted: Meter;
}

/** Runs one plan over paths of demand. */
export class PlanRunner {
  private readonly curveOf: (commitment: Commitment) => SupplyCurve;
  private readonly curvesByState: MeteredCurve[] = [];
  private readonly horizon: number;

  /** `weights` holds the discount factor of each period. */
  constructor(
    private readonly market: LevelMarket,
    private readonly policy: Policy,
    private readonly weights: Float64Array,
  ) {
    this.curveOf = supplyCurvesOf(market, policy);
    this.horizon = weights.reduce((sum, weight) => sum + weight, 0);
  }

  run(demand: Float64Array, start: Commitment): PathAccount {
    const plain = emptyReadings(this.market);
    const discounted = emptyReadings(this.market);
    this.meterOutput(demand, start, plain, discounted);
    if (start.ifDown === start.ifUp) {
      this.meterStarts(demand, start.ifUp, () => true, plain, discounted);
    } else {
      this.meterStarts(demand, start.ifUp, (unit) => start.beganUp.has(unit), plain, discounted);
      this.meterStarts(demand, start.ifDown, (unit) => !start.beganUp.has(unit), plain, discounted);
    }
    return this.account(plain, discounted);
  }

  private meteredCurve(commitment: Commitment): MeteredCurve {
    const curve = this.curveOf(commitment);
    return { curve, plain: new Meter(curve), discounted: new Meter(curve) };
  }

  private meterOutput(demand: Float64Array, start: Commitment, plain: Readings, discounted: Readings): void {
    const { market, policy, weights, curvesByState } = this;
    const { beganUp } = start;
    // The curves of the first periods, while the stated start still matters, belong to this path alone.
    const passing: MeteredCurve[] = [];
    let { ifDown, ifUp } = start;
    for (let t = 0; t < demand.length; t++) {
      const mw = demand[t];
      const gap = ifUp - ifDown;
      ifDown = policy.next(ifDown, mw);
      ifUp = gap === 0 ? ifDown : policy.next(ifUp, mw);
      if (ifDown !== ifUp && (t === 0 || ifUp - ifDown !== gap)) {
        passing.push(this.meteredCurve({ ifDown, ifUp, beganUp }));
      }
      const meters =
        ifDown === ifUp
          ? (curvesByState[ifUp] ??= this.meteredCurve({ ifDown, ifUp, beganUp }))
          : passing[passing.length - 1];
      const margin = meters.curve.marginAt(mw);
      meters.plain.record(mw, margin, 1);
      meters.discounted.record(mw, margin, weights[t]);
    }
    passing.concat(curvesByState).forEach((meters) => {
      meters.plain.empty(market, plain);
      meters.discounted.empty(market, discounted);
    });
  }

  /** Counts starts from the given state, for the units that follow it. */
  private meterStarts(
    demand: Float64Array,
    state: number,
    follows: (unit: number) => boolean,
    plain: Readings,
    discounted: Readings,
  ): void {
    const { policy, weights } = this;
    if (policy.tiers.length === 0) return;
    const count = new Float64Array(policy.tiers.length);
    const weight = new Float64Array(policy.tiers.length);
    for (let t = 0; t < demand.length; t++) {
      const next = policy.next(state, demand[t]);
      for (; state < next; state++) {
        count[state]++;
        weight[state] += weights[t];
      }
      state = next;
    }
    policy.tiers.forEach(({ units }, tier) => {
      for (const unit of units.filter(follows)) {
        plain.starts[unit] = count[tier];
        discounted.starts[unit] = weight[tier];
      }
    });
  }

  private account(plain: Readings, discounted: Readings): PathAccount {
    const { bids, bidders, owner, periodHours, reservePrice } = this.market;
    const [energy, starts, cost] = [0, 1, 2].map(() => new Float64Array(bidders.length));
    const parts = { energyCost: 0, noLoadCost: 0, startUpCost: 0 };
    for (const unit of this.policy.units) {
      const { c, b, D } = bids[unit];
      const energyCost = periodHours * c * discounted.output[unit];
      const noLoadCost = periodHours * b * discounted.periodsUp[unit];
      const startUpCost = D * discounted.starts[unit] + this.policy.standbyOf(unit) * this.horizon;
      parts.energyCost += energyCost;
      parts.noLoadCost += noLoadCost;
      parts.startUpCost += startUpCost;
      energy[owner[unit]] += periodHours * plain.output[unit];
      starts[owner[unit]] += plain.starts[unit];
      cost[owner[unit]] += energyCost + noLoadCost + startUpCost;
    }
    const backstopCost = periodHours * reservePrice * discounted.backstop;
    const totals = {
      cost: parts.energyCost + parts.noLoadCost + parts.startUpCost + backstopCost,
      ...parts,
      backstopCost,
      backstopEnergy: periodHours * plain.backstop,
    };
    return { totals, energy, starts, cost };
  }
}
