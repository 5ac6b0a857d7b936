import type { Meter, Problem, Ups } from '../problem';
import type { Guide } from './guide';
import { Layer, MOST_SEATS, MOST_WIDTH } from './layer';
import { PeriodCost } from './period-cost';
import type { Prospect } from './prospect';
import { scramble, Table } from './scramble';
import type { Standing } from './standing';

const MOST_OPTIONS_TAKEN = 4;

const MOST_LOSSES = 8192;
const MOST_OPTIONS = 8 * MOST_SEATS;

export interface Reach {
  /** How many part-plans are carried through each period. */
  width: number;
  /** How much worse than the standing plan a part-plan may look, and a whole detour. */
  slack: number;
  tolerance: number;
}

/** A way for the freed units to leave the standing plan and come back to it. */
export interface Detour {
  /** What it is estimated to add to the cost. */
  change: number;
  /** Its last period, and its place among the part-plans that reach it. */
  last: number;
  place: number;
}

/**
 * Replans a few units together, period by period, with the rest held. A part-plan scores its units' regrets, which
 * look ahead, and what each period has cost beyond the guide's prices. The standing plan is always the first.
 */
export class Beam {
  private readonly periodCost: PeriodCost;
  private before = new Layer();
  private now = new Layer();
  private detours: Detour[] = [];
  /** By period × MOST_WIDTH + place: where a part-plan came from, and a bit for each seat that is up. */
  private readonly parents: Int32Array;
  private readonly upBits: Int32Array;
  /** By seat. */
  private prospects: Prospect[] = [];
  private readonly standingSteps: Int32Array[];
  private readonly phases = new Int32Array(MOST_SEATS);
  private readonly shapes = new Int32Array(MOST_SEATS);
  /** The steps, other than its best, that a unit could take from the part-plan in hand; by regret. */
  private readonly optionSeats = new Int32Array(MOST_OPTIONS);
  private readonly optionPhases = new Int32Array(MOST_OPTIONS);
  private readonly optionRegrets = new Float64Array(MOST_OPTIONS);
  private options = 0;
  /** The period's losses, by the shapes of the units. */
  private readonly known = new Table(4 * MOST_LOSSES);
  private readonly losses = new Float64Array(MOST_LOSSES);
  private lossCount = 0;
  private leastLoss = 0.5;
  private t = 0;
  private parent = 0;
  private standingKey = 0;
  private tolerance = 0.5;

  constructor(
    private readonly problem: Problem,
    private readonly standing: Standing,
    private readonly meter: Meter,
  ) {
    this.periodCost = new PeriodCost(problem, standing, meter);
    this.parents = new Int32Array(problem.periods * MOST_WIDTH);
    this.upBits = new Int32Array(problem.periods * MOST_WIDTH);
    this.standingSteps = Array.from({ length: MOST_SEATS }, () => new Int32Array(problem.periods));
  }

  /** The detours found, the most promising first. */
  explore(units: number[], guide: Guide, { width, slack, tolerance }: Reach): Detour[] {
    const { periods } = this.problem;
    this.prospects = units.map((unit) => guide.prospectOf(unit));
    this.prospects.forEach(({ phases }, seat) =>
      phases.follow(this.standing.pattern[units[seat]]!, this.standingSteps[seat]),
    );
    this.periodCost.free(units, this.prospects);
    this.detours = [];
    this.tolerance = tolerance;
    this.now.open(units.length, width, 0);
    this.now.add(0, 0, 0, this.phases.fill(0));
    for (let t = 0; t < periods; t++) {
      [this.before, this.now] = [this.now, this.before];
      this.t = t;
      this.periodCost.open(t, guide);
      this.followStanding(width, slack);
      for (let parent = 0; parent < this.before.count; parent++) this.expand(parent);
      this.now.prune();
      this.record();
    }
    const { scores, count } = this.now;
    for (let place = 1; place < count; place++)
      if (scores[place] - scores[0] < tolerance)
        this.detours.push({ change: scores[place] - scores[0], last: periods - 1, place });
    return this.detours.sort((a, b) => a.change - b.change);
  }

  /** The times up of the unit in a seat, if it takes a detour from `ups`; or `ups` itself if they do not change. */
  take({ last, place }: Detour, seat: number, ups: Ups): Ups {
    let taken = ups;
    for (let t = last; place > 0; place = this.parents[t-- * MOST_WIDTH + place]) {
      const up = (this.upBits[t * MOST_WIDTH + place] >>> seat) & 1;
      if (up === ups[t]) continue;
      if (taken === ups) taken = ups.slice();
      taken[t] = up;
    }
    return taken;
  }

  private followStanding(width: number, slack: number): void {
    const { t, prospects, before } = this;
    this.known.clear();
    this.lossCount = 0;
    this.leastLoss = Infinity;
    let score = before.scores[0];
    let [key, shapeKey] = [0, 0];
    for (let seat = 0; seat < prospects.length; seat++) {
      const prospect = prospects[seat];
      const { firstStep, stepTo, shape, classes } = prospect.phases;
      const from = before.phases[seat];
      let best = Infinity;
      for (let step = firstStep[from]; step < firstStep[from + 1]; step++)
        best = Math.min(best, prospect.after(t, step));
      score += prospect.after(t, this.standingSteps[seat][t]) - best;
      const phase = (this.phases[seat] = stepTo[this.standingSteps[seat][t]]);
      this.shapes[seat] = shape[phase];
      key = (key + scramble(seat, classes[phase])) | 0;
      shapeKey = (shapeKey + scramble(prospect.unit.kind, shape[phase])) | 0;
    }
    score += this.lossOf(shapeKey);
    this.standingKey = key;
    this.now.open(prospects.length, width, score + slack);
    this.now.add(key, score, 0, this.phases);
    this.meter.work += 30 * prospects.length;
  }

  private expand(parent: number): void {
    const { t, prospects, before, optionRegrets, optionPhases, optionSeats } = this;
    const score = before.scores[parent];
    const budget = this.now.threshold - score - this.leastLoss;
    if (!(budget > 0)) return;
    let [key, shapeKey, options] = [0, 0, 0];
    for (let seat = 0; seat < prospects.length; seat++) {
      const prospect = prospects[seat];
      const { firstStep, stepTo, shape, classes } = prospect.phases;
      const from = before.phases[parent * prospects.length + seat];
      const end = firstStep[from + 1];
      let bestStep = firstStep[from];
      if (end - bestStep > 1) {
        let best = prospect.after(t, bestStep);
        for (let step = bestStep + 1; step < end; step++) {
          const value = prospect.after(t, step);
          if (value >= best) continue;
          best = value;
          bestStep = step;
        }
        for (let step = firstStep[from]; step < end; step++) {
          if (step === bestStep) continue;
          const regret = prospect.after(t, step) - best;
          if (!(regret < budget)) continue;
          let at = options++;
          for (; at > 0 && optionRegrets[at - 1] > regret; at--) {
            optionRegrets[at] = optionRegrets[at - 1];
            optionPhases[at] = optionPhases[at - 1];
            optionSeats[at] = optionSeats[at - 1];
          }
          optionRegrets[at] = regret;
          optionPhases[at] = stepTo[step];
          optionSeats[at] = seat;
        }
      }
      const phase = (this.phases[seat] = stepTo[bestStep]);
      this.shapes[seat] = shape[phase];
      key = (key + scramble(seat, classes[phase])) | 0;
      shapeKey = (shapeKey + scramble(prospect.unit.kind, shape[phase])) | 0;
    }
    this.options = options;
    this.parent = parent;
    this.meter.work += 14 * prospects.length;
    this.branch(0, 0, MOST_OPTIONS_TAKEN, score, key, shapeKey);
  }

  /** Offers the phases in hand, and then those with further options taken, from `first` on and one to a seat. */
  private branch(
    first: number,
    seatsTaken: number,
    depth: number,
    score: number,
    key: number,
    shapeKey: number,
  ): void {
    const { now, phases, shapes } = this;
    this.meter.work += 20;
    const whole = score + this.lossOf(shapeKey);
    if (key === this.standingKey) {
      const change = whole - now.scores[0];
      if (this.parent > 0 && change < this.tolerance)
        this.detours.push({ change, last: this.t - 1, place: this.parent });
    } else if (whole < now.threshold) {
      now.add(key, whole, this.parent, phases);
      this.meter.work += 60;
    }
    for (let option = first; depth > 0 && option < this.options; option++) {
      const regretful = score + this.optionRegrets[option];
      if (regretful + this.leastLoss >= now.threshold) return;
      const seat = this.optionSeats[option];
      if (seatsTaken & (1 << seat)) continue;
      const { unit, phases: table } = this.prospects[seat];
      const [was, phase] = [phases[seat], this.optionPhases[option]];
      phases[seat] = phase;
      shapes[seat] = table.shape[phase];
      this.branch(
        option + 1,
        seatsTaken | (1 << seat),
        depth - 1,
        regretful,
        (key + scramble(seat, table.classes[phase]) - scramble(seat, table.classes[was])) | 0,
        (shapeKey + scramble(unit.kind, table.shape[phase]) - scramble(unit.kind, table.shape[was])) | 0,
      );
      phases[seat] = was;
      shapes[seat] = table.shape[was];
    }
  }

  private lossOf(shapeKey: number): number {
    const { known } = this;
    if (this.lossCount === MOST_LOSSES) {
      known.clear();
      this.lossCount = 0;
    }
    const place = known.placeOf(shapeKey);
    if (known.values[place] < 0) {
      const loss = this.periodCost.loss(this.shapes);
      this.losses[(known.values[place] = this.lossCount++)] = loss;
      if (loss < this.leastLoss) this.leastLoss = loss;
    }
    return this.losses[known.values[place]];
  }

  private record(): void {
    const { now, prospects } = this;
    for (let place = 0; place < now.count; place++) {
      let bits = 0;
      for (let seat = 0; seat < prospects.length; seat++)
        if (prospects[seat].phases.shape[now.phases[place * prospects.length + seat]] > 0) bits |= 1 << seat;
      this.upBits[this.t * MOST_WIDTH + place] = bits;
      this.parents[this.t * MOST_WIDTH + place] = now.parents[place];
    }
    this.meter.work += 2 * now.count * prospects.length;
  }
}
