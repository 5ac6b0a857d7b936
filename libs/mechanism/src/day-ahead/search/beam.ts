import type { Meter, Problem } from '../problem';
import { Foresight } from './foresight';
import type { Guide } from './guide';
import { Layer, MOST_SEATS, MOST_WIDTH } from './layer';
import { PeriodCost } from './period-cost';
import { Table } from './scramble';
import { Seat } from './seat';
import type { Standing } from './standing';

/** So many periods after its window, a beam is narrowed: what is left of it has little more to decide. */
const AFTERMATH = 24;

/** In one period, so many units at most do other than their best. */
const MOST_OPTIONS_TAKEN = 3;

const MOST_LOSSES = 2048;
const MOST_OPTIONS = 8 * MOST_SEATS;

/** What one beam is to look at. */
export interface Neighbourhood {
  /** The units freed. */
  units: number[];
  /** The periods in which a unit may leave the standing plan. */
  first: number;
  last: number;
  /** How many part-plans are carried through each period. */
  width: number;
  /** The multiple of the usual by which a part-plan may look worse than the standing plan. */
  latitude: number;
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
 * look ahead, and what each period has cost beyond the guide's prices.
 */
export class Beam {
  private readonly periodCost: PeriodCost;
  private readonly foresight: Foresight;
  private before = new Layer();
  private now = new Layer();
  private detours: Detour[] = [];
  /** By period × MOST_WIDTH + place: where a part-plan came from, and a bit for each seat that is up. */
  private readonly parents: Int32Array;
  private readonly upBits: Int32Array;
  private seats: Seat[] = [];
  /** By seat: the phases in hand. */
  private readonly phases = new Int32Array(MOST_SEATS);
  /** The steps, other than its best, that a unit could take from the part-plan in hand; by regret. */
  private readonly optionSeats = new Int32Array(MOST_OPTIONS);
  private readonly optionPhases = new Int32Array(MOST_OPTIONS);
  private readonly optionRegrets = new Float64Array(MOST_OPTIONS);
  private options = 0;
  /** The period's losses, by the shapes of the units. */
  private readonly known = new Table(4 * MOST_LOSSES);
  private readonly losses = new Float64Array(MOST_LOSSES);
  private lossCount = 0;
  /** The least seen in this period: of its own loss, and of that with the loss foreseen. */
  private leastPeriodLoss = 0.5;
  private leastLoss = 0.5;
  /** By how many options are taken: the score so far. */
  private readonly scores = new Float64Array(MOST_SEATS + 1);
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
    this.foresight = new Foresight(problem, standing);
    this.parents = new Int32Array(problem.periods * MOST_WIDTH);
    this.upBits = new Int32Array(problem.periods * MOST_WIDTH);
  }

  /**
   * The detours found, the most promising first. A part-plan may look worse than the standing plan by `slack`, and a
   * whole detour by `tolerance`.
   */
  explore(
    { units, first, last, width }: Neighbourhood,
    guide: Guide,
    slack: number,
    tolerance: number,
  ): Detour[] {
    const { periods } = this.problem;
    this.seats = units.map((unit, k) => {
      const { prospect, stresses } = guide.foresee(unit);
      return new Seat(prospect, stresses, this.standing.pattern[unit]!, k);
    });
    this.meter.work += units.length * (800 + 5 * periods);
    this.periodCost.free(units, this.seats);
    this.foresight.free(units, this.seats, guide);
    this.detours = [];
    this.tolerance = tolerance;
    this.seats.forEach((seat, k) => (this.phases[k] = seat.standingAt(first - 1)));
    this.now.open(units.length, width, 0, 0, this.phases);
    for (let t = first; t < periods && (t <= last || this.now.count > 1); t++) {
      [this.before, this.now] = [this.now, this.before];
      this.t = t;
      this.periodCost.open(t, guide);
      this.foresight.open(t);
      this.followStanding(t > last + AFTERMATH ? Math.ceil(width / 4) : width, slack);
      for (let parent = 0; parent < this.before.count; parent++) this.expand(parent, t > last);
      this.now.prune();
      this.record();
    }
    const { scores, count } = this.now;
    for (let place = 1; place < count; place++) {
      const change = scores[place] - scores[0];
      if (change < tolerance) this.detours.push({ change, last: periods - 1, place });
    }
    return this.detours.sort((a, b) => a.change - b.change);
  }

  /** Calls `flip` for each seat and period in which a detour differs from the standing plan, the latest first. */
  retrace({ last, place }: Detour, flip: (seat: number, t: number, up: number) => void): void {
    for (let t = last; place > 0; place = this.parents[t-- * MOST_WIDTH + place]) {
      const bits = this.upBits[t * MOST_WIDTH + place];
      for (let left = bits ^ this.upBits[t * MOST_WIDTH]; left !== 0;) {
        const seat = 31 - Math.clz32(left);
        left ^= 1 << seat;
        flip(seat, t, (bits >>> seat) & 1);
        this.meter.work += 8;
      }
    }
  }

  private followStanding(width: number, slack: number): void {
    const { t, seats, before, phases } = this;
    this.known.clear();
    this.lossCount = 0;
    this.leastPeriodLoss = Infinity;
    let score = before.scores[0];
    let key = 0;
    let shapeKey = 0;
    for (let k = 0; k < seats.length; k++) {
      const seat = seats[k];
      seat.rank(t, before.phases[k]);
      score += seat.regrets[seat.standingSteps[t]];
      phases[k] = seat.standingAt(t);
      key = (key + seat.keys[3 * phases[k]]) | 0;
      shapeKey = (shapeKey + seat.keys[3 * phases[k] + 2]) | 0;
    }
    this.standingKey = key;
    const loss = this.losses[this.lossOf(shapeKey)];
    this.foresight.begin(phases);
    this.leastLoss = loss + this.foresight.loss(0);
    this.now.open(seats.length, width, score + loss, score + this.leastLoss + slack, phases);
    this.meter.work += 100 + 20 * seats.length;
  }

  /** Once `closed`, a unit that is where the standing plan has it goes on with that plan. */
  private expand(parent: number, closed: boolean): void {
    const { t, seats, before, phases } = this;
    let score = before.scores[parent];
    const budget = this.now.threshold - score - this.leastLoss;
    if (!(budget > 0)) return;
    let key = 0;
    let niche = 0;
    let shapeKey = 0;
    this.options = 0;
    for (let k = 0; k < seats.length; k++) {
      const seat = seats[k];
      const { firstStep, stepTo, regrets, keys } = seat;
      const from = before.phases[parent * seats.length + k];
      if (seat.rankedAt[from] !== t) seat.rank(t, from);
      let phase = seat.bestNext[from];
      if (closed && from === before.phases[k]) {
        phase = stepTo[seat.standingSteps[t]];
        score += regrets[seat.standingSteps[t]];
      } else {
        for (let step = firstStep[from]; step < firstStep[from + 1]; step++)
          if (regrets[step] < budget && stepTo[step] !== phase) this.addOption(k, step);
      }
      phases[k] = phase;
      key = (key + keys[3 * phase]) | 0;
      niche = (niche + keys[3 * phase + 1]) | 0;
      shapeKey = (shapeKey + keys[3 * phase + 2]) | 0;
    }
    this.parent = parent;
    this.scores[0] = score;
    this.meter.work += 7 * seats.length + this.foresight.begin(phases);
    this.branch(0, 0, 0, key, niche, shapeKey);
  }

  private addOption(k: number, step: number): void {
    const { optionRegrets, optionPhases, optionSeats } = this;
    const regret = this.seats[k].regrets[step];
    let at = this.options++;
    for (; at > 0 && optionRegrets[at - 1] > regret; at--) {
      optionRegrets[at] = optionRegrets[at - 1];
      optionPhases[at] = optionPhases[at - 1];
      optionSeats[at] = optionSeats[at - 1];
    }
    optionRegrets[at] = regret;
    optionPhases[at] = this.seats[k].stepTo[step];
    optionSeats[at] = k;
  }

  /** Offers the phases in hand, and then those with further options taken, from `first` on and one to a seat. */
  private branch(
    first: number,
    seatsTaken: number,
    taken: number,
    key: number,
    niche: number,
    shapeKey: number,
  ): void {
    const { now, phases, scores } = this;
    this.meter.work += 24;
    const foreseen = this.foresight.loss(taken);
    // No period loses less than the least seen in it, as a rule.
    const isHopeful = scores[taken] + foreseen + this.leastPeriodLoss < now.threshold;
    const loss = isHopeful ? foreseen + this.losses[this.lossOf(shapeKey)] : Infinity;
    if (loss < this.leastLoss) this.leastLoss = loss;
    const rank = scores[taken] + loss;
    const whole = rank - foreseen;
    if (key === this.standingKey) {
      const change = whole - now.scores[0];
      if (this.parent > 0 && change < this.tolerance)
        this.detours.push({ change, last: this.t - 1, place: this.parent });
    } else if (rank < now.threshold) {
      now.add(niche, whole, rank, this.parent, phases);
      this.meter.work += 30;
    }
    for (let option = first; taken < MOST_OPTIONS_TAKEN && option < this.options; option++) {
      scores[taken + 1] = scores[taken] + this.optionRegrets[option];
      if (scores[taken + 1] + this.leastLoss >= now.threshold) return;
      const k = this.optionSeats[option];
      if (seatsTaken & (1 << k)) continue;
      const { keys } = this.seats[k];
      const was = phases[k];
      const phase = (phases[k] = this.optionPhases[option]);
      this.foresight.take(taken, this.seats[k], was, phase);
      this.branch(
        option + 1,
        seatsTaken | (1 << k),
        taken + 1,
        (key + keys[3 * phase] - keys[3 * was]) | 0,
        (niche + keys[3 * phase + 1] - keys[3 * was + 1]) | 0,
        (shapeKey + keys[3 * phase + 2] - keys[3 * was + 2]) | 0,
      );
      phases[k] = was;
    }
  }

  /** Where among the losses that of the phases in hand is. */
  private lossOf(shapeKey: number): number {
    const { known } = this;
    if (this.lossCount === MOST_LOSSES) {
      known.clear();
      this.lossCount = 0;
    }
    const place = known.placeOf(shapeKey);
    if (known.values[place] < 0) {
      const loss = this.periodCost.loss(this.phases);
      this.losses[(known.values[place] = this.lossCount++)] = loss;
      if (loss < this.leastPeriodLoss) this.leastPeriodLoss = loss;
    }
    return known.values[place];
  }

  private record(): void {
    const { now, seats } = this;
    for (let place = 0; place < now.count; place++) {
      let bits = 0;
      for (let k = 0; k < seats.length; k++)
        if (seats[k].shape[now.phases[place * seats.length + k]] > 0) bits |= 1 << k;
      this.upBits[this.t * MOST_WIDTH + place] = bits;
      this.parents[this.t * MOST_WIDTH + place] = now.parents[place];
    }
    this.meter.work += now.count * seats.length;
  }
}
