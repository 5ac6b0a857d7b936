import { Dispatcher } from '../dispatch/dispatcher';
import { Limits } from '../limits';
import type { Meter, Pattern, Plan, Problem, Ups } from '../problem';
import { Standing } from './standing';

/** A change that gains less than this share of the cost gains only rounding. */
const LEAST_GAIN = 1e-10;

export type Change = [unit: number, ups: Ups | null][];

/** The units up, with the exact cost and prices of their dispatch. */
export interface Position {
  pattern: Pattern;
  cost: number;
  prices: Float64Array;
}

export const isSameTimes = (a: Ups | null, b: Ups | null): boolean =>
  a === b || (!!a && !!b && a.every((up, t) => up === b[t]));

/** Moves from plan to plan, judging each by its exact dispatch, and remembers the best. */
export class Walk {
  readonly standing: Standing;
  now!: Position;
  best!: Position;
  private readonly dispatcher: Dispatcher;
  private readonly limits: Limits;

  constructor(
    private readonly problem: Problem,
    private readonly meter: Meter,
  ) {
    this.dispatcher = new Dispatcher(problem, meter);
    this.standing = new Standing(problem);
    this.limits = new Limits(problem.periods);
  }

  /** Starts the dispatch afresh, which also sheds its rounding. */
  begin(pattern: Pattern, prices: Float64Array): void {
    const { dispatcher, standing } = this;
    dispatcher.load(pattern, prices);
    const cost = dispatcher.solve() ? dispatcher.value : dispatcher.plan().cost;
    const change: Change = [];
    pattern.forEach((ups, unit) => isSameTimes(ups, standing.pattern[unit]) || change.push([unit, ups]));
    this.best = this.arrive(change, cost);
  }

  /** Makes a change if the units can keep to it, and it adds less than `allowance` to the cost. */
  attempt(change: Change, allowance: number): boolean {
    const { dispatcher, problem, now } = this;
    this.meter.work += 12 * problem.periods * change.length;
    if (!change.every(([unit, ups]) => !ups || this.limits.trace(problem.units[unit], ups))) return false;
    for (const [unit, ups] of change) dispatcher.set(unit, ups);
    const isTaken = dispatcher.solve(now.cost + allowance - LEAST_GAIN * Math.abs(now.cost));
    if (!isTaken) for (const [unit] of change) dispatcher.set(unit, now.pattern[unit]);
    else if (this.arrive(change, dispatcher.value).cost < this.best.cost) this.best = this.now;
    return isTaken;
  }

  /** The outputs, straight after `begin`. */
  plan(): Plan {
    return this.dispatcher.plan();
  }

  private arrive(change: Change, cost: number): Position {
    const { standing, problem } = this;
    for (const [unit, ups] of change) standing.set(unit, ups);
    this.now = { pattern: [...standing.pattern], cost, prices: this.dispatcher.prices.slice() };

    this.meter.work += 25 * problem.periods * change.length + problem.units.length + 200;
    return this.now;
  }
}
