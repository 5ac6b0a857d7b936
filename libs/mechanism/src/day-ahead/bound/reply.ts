import { DOWN, type Meter, type Problem, type Unit, UP, type Ups } from '../problem';
import { hourlyCost, startCost } from '../unit-costs';
import { Curve } from './curve';

/** A unit with very slow ramps and many steps could take minutes. Past this it gets the outlook's weaker bound. */
const MOST_WORK = 4e7;

/** The start of a run that began before the round. */
const EARLIER = -1e6;

export interface Reply {
  /** A lower bound on the unit's cost less its earnings. It is exact where there is a schedule. */
  value: number;
  schedule?: { ups: Ups; above: Float64Array };
}

/**
 * One unit's best schedule at given prices, ramps and reserve included (Frangioni and Gentile, 2006). A curve is
 * carried forward for each period in which the present run may have begun, until another is known to be as good.
 */
export class Replies {
  private readonly reach = new Curve();
  private readonly ending = new Curve();
  private readonly unused: Curve[] = [];
  /** By period: a lower bound on all that is to come, if the unit was up in the one before. */
  private readonly outlook: Float64Array;
  /** By period: the least cost of all before it, and of a stop in it; and when the run that so stops began. */
  private readonly stopValues: Float64Array;
  private readonly stopStarts: Int32Array;
  /** By period: the stop that is best before a start in it; −1 for none in the round. */
  private readonly startStops: Int32Array;
  private unit!: Unit;
  private prices!: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly meter: Meter,
  ) {
    this.outlook = new Float64Array(problem.periods + 1);
    this.stopValues = new Float64Array(problem.periods + 1);
    this.stopStarts = new Int32Array(problem.periods + 1);
    this.startStops = new Int32Array(problem.periods);
  }

  /** There is a schedule only if it beats `known`, the value of one that the caller has. */
  to(unit: Unit, prices: Float64Array, known: number, mostWork: number = MOST_WORK): Reply {
    this.unit = unit;
    this.prices = prices;
    const hope = this.lookAhead();
    if (hope >= known) return { value: known };
    const { periods, weights } = this.problem;
    const { stopValues, stopStarts, meter } = this;
    const workLimit = meter.work + mostWork;
    stopValues.fill(Infinity);
    if (unit.initiallyUp) stopValues[0] = weights[0] * unit.stopCost;
    const runs: Curve[] = [];
    // No time down may hold a period in which the unit must be up.
    let downSince = 0;
    let coldStop = -1;
    const coldAfter = Math.max(unit.minDown, unit.startCosts.length - 1);
    for (let t = 0; t < periods; t++) {
      if (meter.work > workLimit) return { value: hope };
      if (t - coldAfter >= downSince && (coldStop < 0 || stopValues[t - coldAfter] < stopValues[coldStop]))
        coldStop = t - coldAfter;
      if (unit.forced[t] === DOWN) this.unused.push(...runs.splice(0));
      else this.advance(runs, t, this.startValue(t, downSince, coldAfter, coldStop), known);
      if (unit.forced[t] === UP) [downSince, coldStop] = [t + 1, -1];
    }
    for (const run of runs)
      if (run.least < stopValues[periods])
        [stopValues[periods], stopStarts[periods]] = [run.least, run.start];
    this.unused.push(...runs);
    let stop = -1;
    let value = downSince === 0 && !unit.initiallyUp ? 0 : Infinity;
    for (let t = downSince; t <= periods; t++) if (stopValues[t] < value) [value, stop] = [stopValues[t], t];
    return value < known ? { value, schedule: this.retrace(stop) } : { value: known };
  }

  /** Fills in the outlook, which leaves out ramps and minimum times, and returns its bound on the whole round. */
  private lookAhead(): number {
    const { unit, prices, outlook } = this;
    const { periods, weights, hourWeights } = this.problem;
    let ifDown = 0;
    for (let t = periods - 1; t >= 0; t--) {
      const reservePrice = unit.reserve * prices[2 * t + 1];
      const worth = prices[2 * t] - reservePrice;
      let q = 0;
      for (let step = 0; q < unit.range && hourWeights[t] * unit.stepPrices[step] < worth;)
        q = unit.stepEnds[step++];
      q = Math.min(unit.most[t], Math.max(unit.least[t], q));
      const earned = prices[2 * t] * unit.pMin + worth * q + reservePrice * unit.ceiling[t];
      const up =
        unit.forced[t] === DOWN ? Infinity : hourWeights[t] * hourlyCost(unit, q) - earned + outlook[t + 1];
      const down = unit.forced[t] === UP ? Infinity : ifDown;
      outlook[t] = Math.min(up, down + weights[t] * unit.stopCost);
      ifDown = Math.min(down, up + weights[t] * unit.startCosts[0]);
    }
    this.meter.work += 12 * periods;
    return unit.initiallyUp ? outlook[0] : ifDown;
  }

  /** The least cost of all before period t, and of a start in it. */
  private startValue(t: number, downSince: number, coldAfter: number, coldStop: number): number {
    const { unit, stopValues } = this;
    const weight = this.problem.weights[t];
    if (t === 0 && unit.initiallyUp) return 0;
    let value = downSince === 0 && !unit.initiallyUp ? weight * unit.firstStartCosts[t] : Infinity;
    let best = -1;
    if (coldStop >= 0 && stopValues[coldStop] + weight * startCost(unit, coldAfter) < value) {
      value = stopValues[coldStop] + weight * startCost(unit, coldAfter);
      best = coldStop;
    }
    for (let stop = Math.max(downSince, t - coldAfter + 1); stop <= t - unit.minDown; stop++) {
      const after = stopValues[stop] + weight * startCost(unit, t - stop);
      if (after < value) {
        value = after;
        best = stop;
      }
      this.meter.work += 2;
    }
    this.startStops[t] = best;
    return value;
  }

  /** Takes every run through period t, with one more that begins in it, and notes the best that ends with it. */
  private advance(runs: Curve[], t: number, startValue: number, known: number): void {
    const { unit, stopValues, ending, outlook } = this;
    const mayStop = t + 1 < this.problem.periods && unit.forced[t + 1] !== UP;
    const stopCost = mayStop ? this.problem.weights[t + 1] * unit.stopCost : 0;
    const older = runs.length;
    if (startValue + outlook[t] < known) {
      const run = this.unused.pop() ?? new Curve();
      run.start = t === 0 && unit.initiallyUp ? EARLIER : t;
      run.value = startValue;
      runs.push(run);
    }
    let bestServed: Curve | undefined;
    for (let k = 0; k < runs.length; k++) {
      const run = runs[k];
      const served = t + 1 - run.start >= unit.minUp;
      if (
        mayStop &&
        served &&
        this.step(run, ending, t, k === older, true) &&
        ending.least + stopCost < stopValues[t + 1]
      ) {
        stopValues[t + 1] = ending.least + stopCost;
        this.stopStarts[t + 1] = run.start;
      }
      if (!this.step(run, run, t, k === older, false)) run.least = Infinity;
      else if (served && (!bestServed || run.least < bestServed.least)) bestServed = run;
    }
    let kept = 0;
    let bestOlder: Curve | undefined;
    for (let k = 0; k < runs.length; k++) {
      const run = runs[k];
      const hopeless = !(run.least + outlook[t + 1] < known);
      if (hopeless || (run !== bestServed && (bestServed?.isBelow(run) || bestOlder?.isBelow(run))))
        this.unused.push(run);
      else {
        runs[kept++] = run;
        if (!bestOlder || run.least <= bestOlder.least) bestOlder = run;
      }
    }
    while (runs.length > kept) runs.pop();
  }

  /** One period of a run. A run that is beginning holds, as its value, the cost so far. */
  private step(run: Curve, next: Curve, t: number, begins: boolean, ends: boolean): boolean {
    const { unit, reach, prices } = this;
    const reservePrice = unit.reserve * prices[2 * t + 1];
    let ceiling = ends ? Math.min(unit.ceiling[t], unit.stopCeiling) : unit.ceiling[t];
    if (begins && run.start !== EARLIER) ceiling = Math.min(ceiling, unit.startCeiling);
    if (begins) reach.setFlat(run.value - reservePrice * ceiling, ceiling);
    else reach.setReach(run, unit, ceiling, reservePrice);
    const most = Math.min(unit.most[t], ceiling, ends ? unit.stopMost : Infinity);
    this.meter.work += 30 + 8 * reach.count;
    if (
      !next.setPeriod(
        reach,
        unit,
        unit.least[t],
        most,
        this.problem.hourWeights[t],
        prices[2 * t] - reservePrice,
      )
    )
      return false;
    next.raise(-prices[2 * t] * unit.pMin);
    return true;
  }

  /** The schedule whose last run stops in this period. */
  private retrace(lastStop: number): NonNullable<Reply['schedule']> {
    const { periods } = this.problem;
    const { ending: run, unit } = this;
    const ups = new Uint8Array(periods);
    const above = new Float64Array(periods);
    for (let stop = lastStop; stop > 0;) {
      run.start = this.stopStarts[stop];
      run.value = 0;
      const first = Math.max(0, run.start);
      for (let t = first; t < stop; t++) {
        this.step(run, run, t, t === first, t + 1 === stop && stop < periods);
        if (t > first) above[t - 1] = this.reach.best;
      }
      above[stop - 1] = run.best;
      for (let t = stop - 2; t >= first; t--)
        above[t] = Math.min(above[t + 1] + unit.rampDown, Math.max(above[t + 1] - unit.rampUp, above[t]));
      ups.fill(1, first, stop);
      stop = run.start === EARLIER ? -1 : this.startStops[first];
    }
    return { ups, above };
  }
}
