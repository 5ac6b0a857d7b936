import { BOUND_ALLOWANCE } from '@powergavel/contracts';
import { Limits } from '../limits';
import type { Meter, Plan, Problem, Ups } from '../problem';
import { averageCost } from '../unit-costs';
import { Mixture } from './mixture';
import { Replies } from './reply';

/** A round is so many sweeps among the schedules known, and then one exact reply from each unit. */
const SWEEPS = 6;
const MOST_ROUNDS = 60;

/** It stops once the bound is within this share of the most that any prices could prove. */
const CLOSE_ENOUGH = 1e-6;

const MOST_BOOST = 100;
const BOOST_GROWTH = 1.3;
const BOOST_DECAY = 0.6;

export interface Relaxation {
  /** A proven lower bound on the cost, and the prices that prove it. */
  bound: number;
  prices: Float64Array;
  /** By unit: its part of the bound. Without some units, the bound less their parts still holds. */
  parts: Float64Array;
  /** By unit: the times up among which it is shared out, the greatest share first; null if it is left out. */
  shares: ({ ups: Ups; share: number }[] | null)[];
}

/** For each period, the cost per MW at full output of the last unit needed, if they are taken cheapest first. */
export function meritPrices({ units, needs, hourWeights, penalties }: Problem): Float64Array {
  const offers = units.map((unit) => ({ unit, price: averageCost(unit) })).sort((a, b) => a.price - b.price);
  const prices = new Float64Array(needs.length + 2);
  penalties.forEach((penalty, t) => {
    let need = needs[2 * t];
    for (let k = 0; k < offers.length && need > 0; k++) {
      const { unit, price } = offers[k];
      if (unit.forced[t] >= 0) need -= unit.pMin + unit.most[t];
      prices[2 * t] = Math.max(0, Math.min(penalty, hourWeights[t] * price));
    }
    if (need > 0) prices[2 * t] = penalty;
  });
  return prices;
}

/**
 * Raises the Lagrangian bound by the method of multipliers. Each unit is a mixture of the schedules that it has
 * replied with. A row's price is its centre's, plus its stiffness times the MW that the mixtures leave lacking.
 */
class Ascent {
  private readonly mixtures: (Mixture | null)[];
  private readonly replies: Replies;
  private readonly centre: Float64Array;
  private readonly prices: Float64Array;
  private readonly lacking: Float64Array;
  private readonly stiffness: Float64Array;
  /** By row: how much stiffer than usual it is, and which way its centre last moved. */
  private readonly boosts: Float64Array;
  private readonly drifts: Int8Array;
  private readonly best: Omit<Relaxation, 'shares'>;

  constructor(
    private readonly problem: Problem,
    start: Omit<Plan, 'cost'>,
    prices: Float64Array,
    private readonly meter: Meter,
  ) {
    const rows = problem.needs.length;
    this.replies = new Replies(problem, meter);
    this.centre = prices.slice();
    this.prices = prices.slice();
    this.lacking = problem.needs.slice();
    this.stiffness = new Float64Array(rows);
    this.boosts = new Float64Array(rows).fill(1);
    this.drifts = new Int8Array(rows);
    this.best = { bound: -Infinity, prices: prices.slice(), parts: new Float64Array(0) };
    this.mixtures = start.pattern.map((ups, unit) => {
      if (!ups) return null;
      const mixture = new Mixture(problem, problem.units[unit]);
      mixture.add(ups, start.above[unit]);
      mixture.columns[0].supply.forEach((mw, row) => (this.lacking[row] -= mw));
      return mixture;
    });
    meter.work += 10 * rows * problem.units.length;
  }

  run(work: number): Relaxation {
    const limit = this.meter.work + work;
    this.reply();
    for (let round = 1; round <= MOST_ROUNDS && this.meter.work < limit; round++) {
      this.stiffen();
      for (let sweep = 0; sweep < SWEEPS; sweep++) this.sweep();
      this.reply();
      if (this.mixedCost() - this.best.bound <= CLOSE_ENOUGH * Math.abs(this.best.bound)) break;
      this.recentre();
    }
    return { ...this.best, shares: this.mixtures.map((mixture) => mixture?.shares() ?? null) };
  }

  /** Gives each unit its best reply to the prices as one more schedule, and notes the bound that they prove. */
  private reply(): void {
    const { prices, problem } = this;
    const limits = new Limits(problem.periods);
    let bound = problem.needs.reduce((sum, need, row) => sum + need * prices[row], 0);
    let size = bound;
    const parts = new Float64Array(this.mixtures.length);
    for (const [unit, mixture] of this.mixtures.entries()) {
      if (!mixture) continue;
      const known = mixture.appraise(prices).value;
      const { value, schedule } = mixture.unit.passive
        ? { value: known }
        : this.replies.to(mixture.unit, prices, known);
      const isNew = schedule && known - value > 1e-11 * Math.abs(known);
      if (isNew && limits.trace(mixture.unit, schedule.ups)) mixture.add(schedule.ups, schedule.above);
      this.meter.work += problem.periods * (mixture.columns.length + (isNew ? 30 : 0));
      parts[unit] = value;
      bound += value;
      size += Math.abs(value);
    }
    bound -= BOUND_ALLOWANCE * size;
    if (bound > this.best.bound) {
      this.best.bound = bound;
      this.best.prices.set(prices);
      this.best.parts = parts;
    }
  }

  /** Each unit in turn moves share from its worst schedule to its best, for as long as that pays. */
  private sweep(): void {
    const { prices, stiffness, lacking } = this;
    const rows = lacking.length;
    for (const mixture of this.mixtures) {
      if (!mixture || mixture.columns.length === 1) continue;
      const to = mixture.appraise(prices);
      const from = mixture.worst();
      this.meter.work += (rows * mixture.columns.length) / 2;
      if (from.value <= to.value) continue;
      let curvature = 0;
      for (let row = 0; row < rows; row++) {
        const mw = to.supply[row] - from.supply[row];
        // A price that stays at zero over the whole move does not resist it.
        if (prices[row] > 0 || this.centre[row] + stiffness[row] * (lacking[row] - from.share * mw) > 0)
          curvature += stiffness[row] * mw * mw;
      }
      const share = Math.min(from.share, (from.value - to.value) / curvature);
      from.share -= share;
      to.share += share;
      for (let row = 0; row < rows; row++) lacking[row] -= share * (to.supply[row] - from.supply[row]);
      this.reprice();
      this.meter.work += 4 * rows;
    }
  }

  private reprice(): void {
    const { prices, centre, stiffness, lacking } = this;
    const { penalties } = this.problem;
    for (let row = 0; row < lacking.length; row++) {
      const price = centre[row] + stiffness[row] * lacking[row];
      prices[row] = price < 0 ? 0 : price > penalties[row >> 1] ? penalties[row >> 1] : price;
    }
  }

  /** A row is as stiff as its price is high, so that prices of any size move at a like pace. */
  private stiffen(): void {
    const { needs, hourWeights, periods } = this.problem;
    const typicalNeed = needs.reduce((sum, need) => sum + need, 0) / periods || 1;
    const typicalPrice = this.typicalPrice();
    for (let row = 0; row < needs.length; row++) {
      const price = this.centre[row] + typicalPrice * hourWeights[row >> 1];
      this.stiffness[row] = (this.boosts[row] * price) / typicalNeed;
    }
    this.reprice();
  }

  /** Per MWh: the median of the units' costs at full output. */
  private typicalPrice(): number {
    const costs = this.problem.units
      .map((unit) => Math.abs(averageCost(unit)))
      .filter((cost) => cost > 0)
      .sort((a, b) => a - b);
    return costs[costs.length >> 1] ?? 1;
  }

  /** Moves the centre to the prices. A row whose price keeps moving one way is made stiffer. */
  private recentre(): void {
    const { centre, prices, boosts, drifts } = this;
    for (let row = 0; row < boosts.length; row++) {
      const drift = Math.sign(prices[row] - centre[row]);
      boosts[row] =
        drift * drifts[row] > 0
          ? Math.min(MOST_BOOST, boosts[row] * BOOST_GROWTH)
          : Math.max(1, boosts[row] * BOOST_DECAY);
      drifts[row] = drift;
      centre[row] = prices[row];
    }
  }

  /** What the mixtures cost, with their shortfalls at twice their prices: about the most that any prices prove. */
  private mixedCost(): number {
    let cost = this.lacking.reduce(
      (sum, mw, row) =>
        sum + Math.max(0, mw) * Math.min(this.problem.penalties[row >> 1], 2 * this.prices[row]),
      0,
    );
    for (const mixture of this.mixtures)
      for (const column of mixture?.columns ?? []) cost += column.share * column.cost;
    return cost;
  }
}

/** Starts from any valid plan, in which each passive unit is at its most, and tries `prices` first. */
export function relax(
  problem: Problem,
  start: Omit<Plan, 'cost'>,
  prices: Float64Array,
  work: number,
  meter: Meter,
): Relaxation {
  return new Ascent(problem, start, prices, meter).run(work);
}
