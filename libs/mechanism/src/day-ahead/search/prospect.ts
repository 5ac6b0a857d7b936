import { SLACK } from '../limits';
import { DOWN, type Meter, type Problem, type Unit, UP } from '../problem';
import { FIRST_START, type Phases } from './phases';
import type { Slices } from './slices';

/** What lies ahead of a unit in each phase and period, at given prices. Its regret is what it loses beside its best. */
export class Prospect {
  /** By period × shapes + shape: the cost less the earnings of that period. */
  readonly values: Float64Array;
  /** By period × phases + phase: the least cost less earnings, from that period on. */
  readonly ahead: Float64Array;

  constructor(
    private readonly problem: Problem,
    readonly unit: Unit,
    readonly phases: Phases,
    slices: Slices,
    private readonly meter: Meter,
  ) {
    const { periods } = problem;
    const { shape, firstStep } = phases;
    const [count, shapes] = [shape.length, phases.most.length];
    this.values = new Float64Array(periods * shapes);
    this.ahead = new Float64Array(periods * count);
    for (let t = periods - 1; t >= 0; t--) {
      this.values[t * shapes] = unit.forced[t] === UP ? Infinity : 0;
      for (let k = 1; k < shapes; k++) {
        const most = Math.min(unit.most[t], phases.most[k]);
        const isOpen = unit.forced[t] !== DOWN && most + SLACK >= unit.least[t];
        this.values[t * shapes + k] = isOpen
          ? slices.value(t, most, Math.min(unit.ceiling[t], phases.ceiling[k]))
          : Infinity;
      }
      for (let phase = 0; phase < count; phase++) {
        let best = t + 1 < periods ? Infinity : 0;
        for (let step = firstStep[phase]; t + 1 < periods && step < firstStep[phase + 1]; step++)
          best = Math.min(best, this.after(t + 1, step));
        this.ahead[t * count + phase] = best + this.values[t * shapes + shape[phase]];
      }
    }
    meter.work += periods * (4 * phases.stepTo.length + 6 * shapes * slices.count);
  }

  /** The least cost less earnings from period t on, if the unit enters it by this step. */
  after(t: number, step: number): number {
    return this.stepCost(t, step) + this.ahead[t * this.phases.shape.length + this.phases.stepTo[step]];
  }

  /** For each period: the least regret of being down in it, less the least regret of being up. */
  leanings(): Float64Array {
    const { shape, firstStep, stepTo, most } = this.phases;
    const leanings = new Float64Array(this.problem.periods);
    let before = new Float64Array(shape.length).fill(Infinity, 1);
    let now = new Float64Array(shape.length);
    for (let t = 0; t < leanings.length; t++, [before, now] = [now, before]) {
      now.fill(Infinity);
      let [ifDown, ifUp] = [Infinity, Infinity];
      for (let phase = 0; phase < shape.length; phase++) {
        if (before[phase] === Infinity) continue;
        for (let step = firstStep[phase]; step < firstStep[phase + 1]; step++) {
          const to = stepTo[step];
          const entered = before[phase] + this.stepCost(t, step);
          now[to] = Math.min(now[to], entered + this.values[t * most.length + shape[to]]);
          const whole = entered + this.ahead[t * shape.length + to];
          if (shape[to] > 0) ifUp = Math.min(ifUp, whole);
          else ifDown = Math.min(ifDown, whole);
        }
      }
      leanings[t] = ifDown - ifUp;
    }
    this.meter.work += 5 * leanings.length * stepTo.length;
    return leanings;
  }

  private stepCost(t: number, step: number): number {
    const cost = this.phases.stepCost[step];
    return this.problem.weights[t] * (cost === FIRST_START ? this.unit.firstStartCosts[t] : cost);
  }
}
