import type { Unit, Ups } from '../problem';
import { startCost } from '../unit-costs';

/** Ramps after a start and before a stop are followed for this many periods. The dispatch keeps them all the same. */
const RISE_PERIODS = 12;
const FALL_PERIODS = 6;

/** The cost of a step that is the unit's first start in the round, which depends on the period. */
export const FIRST_START = -1;

const NO_STOP = -1;

/**
 * The phases through which a unit passes: down for so many periods, or up for so many and perhaps with a stop so many
 * ahead. A phase tells what the unit may do next, and how far its start and stop hold down its output.
 * Phase 0 is that before the round; a unit that was down then stays in it until it starts.
 */
export class Phases {
  /** By phase: its shape, 0 while down. Phases of one shape have the same limits on q. */
  readonly shape: Int32Array;
  /** By phase: the phases with one future share a class. All that are down and free to start are taken to. */
  readonly classes: Int32Array;
  /** By shape. */
  readonly most: number[] = [0];
  readonly ceiling: number[] = [0];
  /** The steps from a phase are `firstStep[phase]` up to `firstStep[phase + 1]`. Costs are not yet discounted. */
  readonly firstStep: Int32Array;
  readonly stepTo: Int32Array;
  readonly stepCost: Float64Array;
  /** By phase: for how many more periods it is up before its stop, or NO_STOP. */
  private readonly periodsLeft: number[] = [];
  /** How many periods ahead a stop is foreseen. */
  private readonly notice: number;

  constructor(unit: Unit) {
    const { range, rampUp, rampDown, startCeiling, stopMost, minUp, minDown } = unit;
    const periodsFrom = (q: number, ramp: number, most: number): number =>
      q >= range ? 0 : Math.min(most, Math.ceil((range - q) / ramp));
    const rising = periodsFrom(startCeiling, rampUp, RISE_PERIODS);
    const notice = (this.notice = periodsFrom(stopMost, rampDown, FALL_PERIODS));
    const oldest = Math.max(minUp, rising + 1);
    const coldest = Math.max(minDown, unit.startCosts.length - 1);

    // An age is periods up, or, if negative, periods down.
    const ages = [unit.initiallyUp ? oldest : -Infinity];
    const known = new Map<number, number>();
    const [firstStep, stepTo, stepCost, shape, classes]: number[][] = [[], [], [], [], []];
    const step = (age: number, left: number, cost: number): void => {
      if (left !== NO_STOP && age + left < minUp) return;
      const key = age * (FALL_PERIODS + 1) + left;
      if (!known.has(key)) {
        known.set(key, ages.push(age) - 1);
        this.periodsLeft.push(left);
      }
      stepTo.push(known.get(key)!);
      stepCost.push(cost);
    };
    const enter = (age: number, cost: number): void => {
      for (let left = NO_STOP; left < notice; left++) step(age, left, cost);
    };
    this.periodsLeft.push(NO_STOP);
    for (let phase = 0; phase < ages.length; phase++) {
      const [age, left] = [ages[phase], this.periodsLeft[phase]];
      const older = Math.min(oldest, age + 1);
      firstStep.push(stepTo.length);
      classes.push(-age >= minDown ? -1 : phase);
      if (age < 0) {
        shape.push(0);
        if (phase > 0) step(Math.max(-coldest, age - 1), NO_STOP, 0);
        else [stepTo, stepCost].forEach((list) => list.push(0));
        if (-age >= minDown) enter(1, phase > 0 ? startCost(unit, -age) : FIRST_START);
        continue;
      }
      const risen = age > rising ? range : Math.min(range, startCeiling + (age - 1) * rampUp);
      const most = left === NO_STOP ? risen : Math.min(risen, stopMost + left * rampDown);
      shape.push(this.shapeOf(most, left === 0 ? Math.min(risen, unit.stopCeiling) : risen));
      if (phase === 0) enter(oldest, 0);
      else if (left !== 0) step(older, Math.max(NO_STOP, left - 1), 0);
      if (phase > 0 && left === NO_STOP && notice > 0) step(older, notice - 1, 0);
      if (phase === 0 || left === 0 || (notice === 0 && age >= minUp)) step(-1, NO_STOP, unit.stopCost);
    }
    this.firstStep = Int32Array.from([...firstStep, stepTo.length]);
    this.stepTo = Int32Array.from(stepTo);
    this.stepCost = Float64Array.from(stepCost);
    this.shape = Int32Array.from(shape);
    this.classes = Int32Array.from(classes);
  }

  /** Writes the step that the unit takes into each period. The times must be ones that it can keep. */
  follow(ups: Ups, steps: Int32Array): void {
    for (let t = 0, phase = 0, stop = 0; t < ups.length; phase = this.stepTo[steps[t++]]) {
      for (stop = Math.max(stop, t); stop < ups.length && ups[stop];) stop++;
      const left = ups[t] && stop < ups.length && stop - t <= this.notice ? stop - t - 1 : NO_STOP;
      let step = this.firstStep[phase];
      while (
        Math.sign(this.shape[this.stepTo[step]]) !== ups[t] ||
        this.periodsLeft[this.stepTo[step]] !== left
      )
        step++;
      steps[t] = step;
    }
  }

  private shapeOf(most: number, ceiling: number): number {
    const shape = this.most.findIndex((mw, k) => k > 0 && mw === most && this.ceiling[k] === ceiling);
    if (shape >= 0) return shape;
    this.most.push(most);
    return this.ceiling.push(ceiling) - 1;
  }
}
