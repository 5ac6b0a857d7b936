import { MW_TOLERANCE, wholePeriods } from '@powergavel/contracts';
import type { LevelMarket } from '../levels/types';
import { NO_BIDDER } from '../market';
import { accountOf, emptyReadings, type PathAccount } from './account';
import { Meter } from './meter';
import { type Commitment, isUpIn, type Policy } from './policy';
import { supplyCurvesBy } from './supply-curve';

/** Whether a path that differs from the history can hold a winner against its triggers. */
export function hasMinimumTimes({ bids }: LevelMarket, { units }: Policy): boolean {
  return units.some((unit) => bids[unit].minUpHours || bids[unit].minDownHours);
}

/**
 * A plan's winners, followed one by one. A unit that has not served its minimum time stays as it is. If those up then
 * cannot meet demand, further winners that are free to be up are so, in order, until they can. That includes one that
 * was about to stop, which then just stays up. All tables are by place in the plan.
 */
export class HeldUnits {
  readonly isUp: Uint8Array;
  private readonly next: Uint8Array;
  /** The first period in which each may start or stop. */
  private readonly freeFrom: Float64Array;
  private readonly startAbove: Float64Array;
  private readonly stopAtOrBelow: Float64Array;
  /** Fallbacks run whatever their triggers say, so their MW are counted apart. */
  private readonly capacity: Float64Array;
  private readonly fallbackCapacity: number;
  private period = 0;

  /** `initialHours` says, by unit, how long some had been as `start` has them. */
  constructor(
    private readonly market: LevelMarket,
    private readonly policy: Policy,
    start: Commitment,
    initialHours: ReadonlyMap<number, number>,
  ) {
    const { bids, owner } = market;
    const { units, tiers } = policy;
    const tierOf = tiers.flatMap((tier) => tier.units.map(() => tier));
    this.startAbove = Float64Array.from(tierOf, (tier) => tier.startAbove ?? -Infinity);
    this.stopAtOrBelow = Float64Array.from(tierOf, (tier) => tier.stopAtOrBelow ?? -Infinity);
    this.capacity = Float64Array.from(units, (unit) => (owner[unit] === NO_BIDDER ? 0 : bids[unit].pMax));
    this.fallbackCapacity = bids.reduce(
      (sum, { pMax }, unit) => (owner[unit] === NO_BIDDER ? sum + pMax : sum),
      0,
    );
    this.isUp = Uint8Array.from(units, (_, place) => Number(isUpIn(policy, start, place)));
    this.next = new Uint8Array(units.length);
    this.freeFrom = Float64Array.from(units, (unit, place) =>
      this.periodsToServe(place, initialHours.get(unit) ?? Infinity),
    );
  }

  /** Moves on by one period, and gives the places of the units that started or stopped. */
  step(mw: number): number[] {
    const { isUp, next, freeFrom, startAbove, stopAtOrBelow, capacity } = this;
    const period = this.period++;
    let lacking = mw - this.fallbackCapacity;
    for (let place = 0; place < isUp.length; place++) {
      const trigger = isUp[place] ? stopAtOrBelow[place] : startAbove[place];
      next[place] = period < freeFrom[place] ? isUp[place] : Number(mw > trigger);
      lacking -= next[place] * capacity[place];
    }
    const switched: number[] = [];
    for (let place = 0; place < isUp.length; place++) {
      if (lacking > MW_TOLERANCE && !next[place] && period >= freeFrom[place]) {
        next[place] = 1;
        lacking -= capacity[place];
      }
      if (next[place] === isUp[place]) continue;
      isUp[place] = next[place];
      freeFrom[place] = period + this.periodsToServe(place, 0);
      switched.push(place);
    }
    return switched;
  }

  private periodsToServe(place: number, hoursServed: number): number {
    const { minUpHours = 0, minDownHours = 0 } = this.market.bids[this.policy.units[place]];
    return wholePeriods(
      (this.isUp[place] ? minUpHours : minDownHours) - hoursServed,
      this.market.periodHours,
    );
  }
}

/** Runs a plan over one metered path, unit by unit. */
export function runHeld(
  market: LevelMarket,
  { units }: Policy,
  held: HeldUnits,
  demand: Float64Array,
  weights: Float64Array,
): PathAccount {
  const [plain, discounted] = [emptyReadings(market), emptyReadings(market)];
  const curveOf = supplyCurvesBy(market, units);
  let switched = held.step(demand[0]);
  for (let t = 0; t < demand.length;) {
    for (const place of switched) {
      const { D, stopCost = 0 } = market.bids[units[place]];
      plain.starts[units[place]] += held.isUp[place];
      discounted.charges[units[place]] += weights[t] * (held.isUp[place] ? D : stopCost);
    }
    // One supply curve serves until the next start or stop.
    const curve = curveOf((place) => held.isUp[place] === 1);
    const meters = [new Meter(curve), new Meter(curve)];
    do {
      const margin = curve.marginAt(demand[t]);
      meters[0].record(demand[t], margin, 1);
      meters[1].record(demand[t], margin, weights[t]);
    } while (++t < demand.length && (switched = held.step(demand[t])).length === 0);
    meters[0].empty(plain);
    meters[1].empty(discounted);
  }
  return accountOf(market, plain, discounted);
}
