import type { Ups } from '../problem';
import type { Prospect } from './prospect';
import { scramble } from './scramble';

/** A unit that is being replanned. */
export class Seat {
  readonly shape: Int32Array;
  /** By phase, three terms of sums over the seats: for what may follow; for the same, whichever units of
   * a kind are in those phases; and for the period's cost. */
  readonly keys: Int32Array;
  /** By period: the step that the standing plan takes into it. */
  readonly standingSteps: Int32Array;
  /** By phase: the last period for which it was ranked, the phase best taken next, and the regret of each step. */
  readonly rankedAt: Int32Array;
  readonly bestNext: Int32Array;
  readonly regrets: Float64Array;
  readonly firstStep: Int32Array;
  readonly stepTo: Int32Array;

  constructor(
    readonly prospect: Prospect,
    readonly stresses: Float64Array,
    ups: Ups,
    place: number,
  ) {
    const { phases, unit } = prospect;
    const { shape, classes } = phases;
    this.shape = shape;
    this.firstStep = phases.firstStep;
    this.stepTo = phases.stepTo;
    this.keys = new Int32Array(3 * shape.length);
    for (let phase = 0; phase < shape.length; phase++) {
      this.keys[3 * phase] = scramble(place, classes[phase]);
      this.keys[3 * phase + 1] = scramble(unit.kind, classes[phase]);
      this.keys[3 * phase + 2] = scramble(unit.kind, shape[phase]);
    }
    this.standingSteps = new Int32Array(ups.length);
    phases.follow(ups, this.standingSteps);
    this.rankedAt = new Int32Array(shape.length).fill(-1);
    this.bestNext = new Int32Array(shape.length);
    this.regrets = new Float64Array(phases.stepTo.length);
  }

  /** The standing plan's phase in a period. */
  standingAt(t: number): number {
    return t < 0 ? 0 : this.stepTo[this.standingSteps[t]];
  }

  /** Works out the regret of each step from a phase into period t. */
  rank(t: number, phase: number): void {
    const { firstStep, regrets } = this;
    let best = firstStep[phase];
    for (let step = best; step < firstStep[phase + 1]; step++) {
      regrets[step] = this.prospect.after(t, step);
      if (regrets[step] < regrets[best]) best = step;
    }
    const least = regrets[best];
    for (let step = firstStep[phase]; step < firstStep[phase + 1]; step++) regrets[step] -= least;
    this.bestNext[phase] = this.stepTo[best];
    this.rankedAt[phase] = t;
  }
}
