import type { LevelMarket } from '../levels/types';
import { accountOf, emptyReadings, type PathAccount, type Readings } from './account';
import { Meter } from './meter';
import type { Commitment, Policy } from './policy';
import { type SupplyCurve, supplyCurvesOf } from './supply-curve';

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
      this.meterSwitches(demand, start.ifUp, () => true, plain, discounted);
    } else {
      this.meterSwitches(demand, start.ifUp, (unit) => start.beganUp.has(unit), plain, discounted);
      this.meterSwitches(demand, start.ifDown, (unit) => !start.beganUp.has(unit), plain, discounted);
    }
    for (const unit of this.policy.units)
      discounted.charges[unit] += this.policy.standbyOf(unit) * this.horizon;
    return accountOf(this.market, plain, discounted);
  }

  private meteredCurve(commitment: Commitment): MeteredCurve {
    const curve = this.curveOf(commitment);
    return { curve, plain: new Meter(curve), discounted: new Meter(curve) };
  }

  private meterOutput(demand: Float64Array, start: Commitment, plain: Readings, discounted: Readings): void {
    const { policy, weights, curvesByState } = this;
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
      meters.plain.empty(plain);
      meters.discounted.empty(discounted);
    });
  }

  /** Counts starts and stops from the given state, for the units that follow it. */
  private meterSwitches(
    demand: Float64Array,
    state: number,
    follows: (unit: number) => boolean,
    plain: Readings,
    discounted: Readings,
  ): void {
    const { market, policy, weights } = this;
    if (policy.tiers.length === 0) return;
    const [starts, startWeight, stopWeight] = [0, 1, 2].map(() => new Float64Array(policy.tiers.length));
    for (let t = 0; t < demand.length; t++) {
      const next = policy.next(state, demand[t]);
      for (; state < next; state++) {
        starts[state]++;
        startWeight[state] += weights[t];
      }
      while (state > next) stopWeight[--state] += weights[t];
    }
    policy.tiers.forEach(({ units }, tier) => {
      for (const unit of units.filter(follows)) {
        const { D, stopCost = 0 } = market.bids[unit];
        plain.starts[unit] = starts[tier];
        discounted.charges[unit] = D * startWeight[tier] + stopCost * stopWeight[tier];
      }
    });
  }
}
