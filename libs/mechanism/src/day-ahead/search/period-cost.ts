import type { Meter, Problem } from '../problem';
import { hourlyCost } from '../unit-costs';
import type { Guide } from './guide';
import type { Prospect } from './prospect';
import type { Seat } from './seat';
import type { Standing } from './standing';

/** A slice in a list here is its unit's seat (or HELD), where it begins, its width, its cost, and 1 if it gives reserve. */
const FIELDS = 5;
const HELD = -1;

/** An estimate of one period's cost, as a few units are put in any shapes and all others are held as they stand. */
export class PeriodCost {
  private t = 0;
  private freed: number[] = [];
  private prospects: Prospect[] = [];
  /** By unit: its place among those freed, or HELD. */
  private readonly seats: Int32Array;
  /** With the freed units down: the MW still needed, and the reserve to spare. */
  private need = 0;
  private room = 0;
  /** Only the slices whose use can vary. */
  private outputs = new Float64Array(0);
  private ceilings = new Float64Array(0);
  private outputsEnd = 0;
  private ceilingsEnd = 0;
  /** By seat. */
  private readonly most = new Float64Array(64);
  private readonly ceiling = new Float64Array(64);
  private readonly floorCosts = new Float64Array(64);

  constructor(
    private readonly problem: Problem,
    private readonly standing: Standing,
    private readonly meter: Meter,
  ) {
    this.seats = new Int32Array(problem.units.length).fill(HELD);
  }

  free(units: number[], seats: Seat[]): void {
    for (const unit of this.freed) this.seats[unit] = HELD;
    units.forEach((unit, seat) => (this.seats[unit] = seat));
    this.freed = units;
    this.prospects = seats.map(({ prospect }) => prospect);
  }

  open(t: number, guide: Guide): void {
    const { problem, standing, freed } = this;
    const { units, needs } = problem;
    this.t = t;
    this.need = needs[2 * t] - standing.floors[t];
    this.room = standing.rooms[t] - needs[2 * t + 1];
    let freedFloors = 0;
    for (let seat = 0; seat < freed.length; seat++) {
      const unit = units[freed[seat]];
      const least = unit.least[t];
      freedFloors += unit.pMin + least;
      this.floorCosts[seat] = problem.hourWeights[t] * hourlyCost(unit, least);
      if (!standing.pattern[freed[seat]]![t]) continue;
      this.need += unit.pMin + least;
      this.room -= unit.reserve * (standing.ceiling[t * units.length + freed[seat]] - least);
    }
    const size = FIELDS * Math.max(guide.outputs[t].length, guide.ceilings[t].length);
    if (size > 4 * this.outputs.length)
      [this.outputs, this.ceilings] = [new Float64Array(size), new Float64Array(size)];
    this.listOutputs(guide.outputs[t], freedFloors);
    this.listCeilings(guide.ceilings[t]);
    this.meter.work += (guide.outputs[t].length + guide.ceilings[t].length) / 2 + 10 * freed.length;
  }

  /** The period's cost with the freed units in these phases, less their values at the guide's prices. */
  loss(inPhases: Int32Array): number {
    const { t, prospects, most, ceiling, outputs, outputsEnd } = this;
    const penalty = this.problem.penalties[t];
    let { need, room } = this;
    let cost = 0;
    for (let seat = 0; seat < prospects.length; seat++) {
      const { unit, phases, values } = prospects[seat];
      const shape = phases.shape[inPhases[seat]];
      most[seat] = ceiling[seat] = 0;
      if (shape === 0) continue;
      most[seat] = phases.most[shape];
      ceiling[seat] = Math.min(unit.ceiling[t], phases.ceiling[shape]);
      need -= unit.pMin + unit.least[t];
      room += unit.reserve * (ceiling[seat] - unit.least[t]);
      cost += this.floorCosts[seat] - values[t * phases.most.length + shape];
    }
    const reserve = Math.max(0, this.problem.needs[2 * t + 1] + Math.min(0, room));
    if (room < 0) cost -= penalty * room;
    room = Math.max(0, room);
    let at = 0;
    for (; at < outputsEnd; at += FIELDS) {
      const price = outputs[at + 3];
      if (need <= 0 && price >= 0) break;
      let mw = outputs[at + 2];
      if (outputs[at] !== HELD) {
        const open = most[outputs[at] | 0] - outputs[at + 1];
        if (open <= 0) continue;
        if (open < mw) mw = open;
      }
      if (price >= 0 && need < mw) mw = need;
      if (outputs[at + 4] === 1) {
        if (room < mw) mw = room;
        room -= mw;
      }
      need -= mw;
      cost += mw * price;
    }
    this.meter.work += 10 + 4 * prospects.length + at / 4;
    return cost + penalty * Math.max(0, need) + this.reserveCost(room, reserve);
  }

  /** The dearest ceilings go unused, and reserve is taken to lie on the next dearest. */
  private reserveCost(unused: number, reserve: number): number {
    const { ceilings, ceilingsEnd, ceiling } = this;
    let cost = 0;
    let at = 0;
    for (; at < ceilingsEnd && reserve > 0; at += FIELDS) {
      let mw = ceilings[at + 2];
      if (ceilings[at] !== HELD) {
        const open = ceiling[ceilings[at] | 0] - ceilings[at + 1];
        if (open <= 0) continue;
        if (open < mw) mw = open;
      }
      unused -= mw;
      if (unused >= 0) continue;
      cost += Math.min(reserve, -unused) * ceilings[at + 3];
      reserve += unused;
      unused = 0;
    }
    this.meter.work += at / 4;
    return cost;
  }

  private listOutputs(stack: Float64Array, freedFloors: number): void {
    const { seats, outputs } = this;
    const { units } = this.problem;
    const { most } = this.standing;
    const offset = this.t * units.length;
    // What is needed, and the room for it, however the freed units run; and what is needed with them all down.
    let sureNeed = this.need - freedFloors;
    let sureRoom = this.room;
    let mostNeed = this.need;
    let end = 0;
    for (let at = 0; at < stack.length; at += 4) {
      const unit = stack[at] | 0;
      const seat = seats[unit];
      const mw =
        (seat === HELD ? Math.min(stack[at + 2], most[offset + unit]) : stack[at + 2]) - stack[at + 1];
      if (mw <= 0) continue;
      const { reserve } = units[unit];
      if (mostNeed <= 0 && reserve && stack[at + 3] >= 0) continue;
      sureNeed -= mw;
      if (seat === HELD) {
        mostNeed -= mw;
        sureRoom -= reserve * mw;
        if (sureNeed >= 0 && (!reserve || sureRoom >= 0)) {
          this.need -= mw;
          this.room -= reserve * mw;
          continue;
        }
      }
      end = put(outputs, end, seat, stack[at + 1], mw, stack[at + 3], reserve);
    }
    this.outputsEnd = end;
  }

  private listCeilings(stack: Float64Array): void {
    const { ceiling } = this.standing;
    const offset = this.t * this.seats.length;
    let end = 0;
    for (let at = 0; at < stack.length; at += 4) {
      const unit = stack[at] | 0;
      const seat = this.seats[unit];
      const mw =
        (seat === HELD ? Math.min(stack[at + 2], ceiling[offset + unit]) : stack[at + 2]) - stack[at + 1];
      if (mw > 0) end = put(this.ceilings, end, seat, stack[at + 1], mw, stack[at + 3], 1);
    }
    this.ceilingsEnd = end;
  }
}

function put(
  list: Float64Array,
  at: number,
  seat: number,
  from: number,
  mw: number,
  cost: number,
  reserve: number,
): number {
  list[at] = seat;
  list[at + 1] = from;
  list[at + 2] = mw;
  list[at + 3] = cost;
  list[at + 4] = reserve;
  return at + FIELDS;
}
