import { Limits } from '../limits';
import { planOf } from '../plan';
import type { Meter, Pattern, Plan, Problem, Ups } from '../problem';
import { switchingCost } from '../unit-costs';
import { Basis, STAND_IN } from './basis';
import { Movable } from './movable';
import { Pivots } from './pivots';

/** A solve that takes this many pivots for each node and row is going round in circles. */
const PIVOTS_EACH = 40;

/**
 * The cheapest outputs for given units up: a linear programme, solved by a dual simplex method that keeps only the
 * rows of demand and reserve in its inverse. After a change to a few units it needs a few pivots.
 */
export class Dispatcher {
  /** By row, with two more at the end that stay 0. */
  readonly prices: Float64Array;
  readonly pattern: Pattern;
  /** A lower bound on the cost of the pattern, which `solve` raises until it is that cost. */
  value = 0;
  private readonly basis: Basis;
  private readonly movable: Movable;
  private readonly pivots: Pivots;
  private readonly limits: Limits;
  private readonly never: Ups;

  constructor(
    private readonly problem: Problem,
    private readonly meter: Meter,
  ) {
    const { periods, units } = problem;
    this.prices = new Float64Array(2 * periods + 2);
    this.pattern = units.map(() => null);
    this.basis = new Basis(problem, meter);
    this.movable = new Movable(periods, units.length);
    this.pivots = new Pivots(problem, this.basis, this.movable, this.prices, meter);
    this.limits = new Limits(periods);
    this.never = new Uint8Array(periods);
  }

  /** Starts afresh. The nearer the prices are to the pattern's own, the fewer pivots `solve` needs. */
  load(pattern: Pattern, prices: ArrayLike<number>): void {
    const { basis, problem } = this;
    this.value = 0;
    for (let row = 0; row < basis.rows; row++) {
      this.prices[row] = Math.min(problem.penalties[row >> 1], Math.max(0, prices[row]));
      this.value += this.prices[row] * problem.needs[row];
    }
    basis.reset(problem.needs);
    basis.nodes.up.fill(0);
    basis.supply.clear();
    this.movable.counts.fill(0);
    pattern.forEach((ups, unit) => {
      this.pattern[unit] = null;
      this.trace(unit, ups);
      this.place(unit, ups, 0, problem.periods - 1);
    });
    this.absorb();
  }

  /** The unit must be able to keep these times. */
  set(unit: number, next: Ups | null): void {
    const { basis, limits } = this;
    const { nodes } = basis;
    const ups = next ?? this.never;
    this.trace(unit, next);
    let [first, last] = [0, ups.length - 1];
    while (first < last && !nodes.differs(unit, first, ups, limits)) first++;
    while (first < last && !nodes.differs(unit, last, ups, limits)) last--;
    while (nodes.ramp[first * nodes.stride + unit] !== 0) first--;
    while (nodes.ramp[(last + 1) * nodes.stride + unit] !== 0) last++;
    basis.supply.clear();
    for (let t = first; t <= last; t++) {
      this.value -= nodes.tally(unit, t, -1, basis.supply);
      const slot = nodes.slot[t * nodes.stride + unit];
      if (slot < 0) continue;
      basis.holds[slot] = STAND_IN;
      basis.value[slot] = 0;
      basis.inspect(slot);
    }
    this.place(unit, next, first, last);
    this.absorb();
  }

  /** Says whether it reached the least cost. It stops as soon as that is known to be `cutoff` or more. */
  solve(cutoff: number = Infinity): boolean {
    const { basis } = this;
    for (let left = PIVOTS_EACH * (basis.nodes.count + basis.rows); left > 0 && this.value < cutoff; left--) {
      if (!basis.findBroken()) return true;
      this.value += this.pivots.mendBroken();
    }
    return false;
  }

  /** The outputs as they stand, brought within every limit: a valid plan, however the last solve ended. */
  plan(): Plan {
    const { problem, limits, pattern } = this;
    const { q, stride } = this.basis.nodes;
    const above = problem.units.map(({ rampUp, rampDown }, unit) => {
      const outputs = new Float64Array(problem.periods);
      const ups = pattern[unit];
      if (!ups?.includes(1)) return outputs;
      this.trace(unit, ups);
      for (let t = 0; t < ups.length; t++) {
        let mw = q[t * stride + unit] || 0;
        if (t > 0 && ups[t - 1])
          mw = Math.max(outputs[t - 1] - rampDown, Math.min(outputs[t - 1] + rampUp, mw));
        outputs[t] = Math.max(limits.least[t], Math.min(limits.most[t], mw));
      }
      return outputs;
    });
    this.meter.work += 10 * this.basis.nodes.count;
    return planOf(problem, [...pattern], above);
  }

  private trace(unit: number, ups: Ups | null): void {
    if (ups === null) this.limits.clear();
    else if (!this.limits.trace(this.problem.units[unit], ups))
      throw new Error('A unit was given times that it cannot keep');
    this.meter.work += 12 * this.problem.periods;
  }

  private place(unit: number, next: Ups | null, first: number, last: number): void {
    const { basis, problem } = this;
    const { nodes } = basis;
    const before = this.pattern[unit];
    if (before) this.value -= switchingCost(problem, problem.units[unit], before);
    if (next) this.value += switchingCost(problem, problem.units[unit], next);
    this.pattern[unit] = next;
    for (let t = first; t <= last; t++) {
      const node = t * nodes.stride + unit;
      nodes.place(unit, t, next ?? this.never, this.limits, this.prices);
      this.movable.set(t, unit, nodes.up[node] === 1 && !problem.units[unit].passive);
      this.value += nodes.tally(unit, t, 1, basis.supply);
    }
    for (let t = first; t <= last + 1; t++) basis.suspect(t * nodes.stride + unit);
    this.meter.work += 40 * (last + 1 - first);
  }

  /** Lets the basic variables make room for the change in supply. */
  private absorb(): void {
    const { supply, inverse } = this.basis;
    for (let row = supply.first; row <= supply.last; row++)
      this.value -= this.prices[row] * supply.values[row];
    inverse.respond(supply);
    this.basis.move(1);
  }
}
