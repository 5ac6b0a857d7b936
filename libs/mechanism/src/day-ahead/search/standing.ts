import { Limits } from '../limits';
import type { Pattern, Problem, Ups } from '../problem';
import { scramble } from './scramble';

/** The units up in the plan that the search stands on, and the limits that follow, period by period. */
export class Standing {
  readonly pattern: Pattern;
  /** By period × units + unit: the most q and the ceiling; both are 0 while down. */
  readonly most: Float64Array;
  readonly ceiling: Float64Array;
  /** By period: the MW that the units up cannot help giving, and the most reserve that they can then give. */
  readonly floors: Float64Array;
  readonly rooms: Float64Array;
  /** By period: the most output and reserve together. */
  readonly capacities: Float64Array;
  /** By period: a sum over the units up that is the same whichever units of a kind they are. */
  readonly marks: Int32Array;
  private readonly limits: Limits;

  constructor(private readonly problem: Problem) {
    const { periods, units } = problem;
    this.pattern = units.map(() => null);
    this.most = new Float64Array(periods * units.length);
    this.ceiling = new Float64Array(periods * units.length);
    this.floors = new Float64Array(periods);
    this.rooms = new Float64Array(periods);
    this.capacities = new Float64Array(periods);
    this.marks = new Int32Array(periods);
    this.limits = new Limits(periods);
  }

  set(index: number, ups: Ups | null): void {
    const { limits } = this;
    const { units, periods } = this.problem;
    if (ups) limits.trace(units[index], ups);
    else limits.clear();
    this.count(index, -1);
    this.pattern[index] = ups;
    for (let t = 0; t < periods; t++) {
      this.most[t * units.length + index] = limits.most[t];
      this.ceiling[t * units.length + index] = limits.ceiling[t];
    }
    this.count(index, 1);
  }

  capacityOf(index: number, t: number): number {
    const { units } = this.problem;
    const { pMin, reserve } = units[index];
    return this.pattern[index]![t] * (pMin + (reserve ? this.ceiling : this.most)[t * units.length + index]);
  }

  private count(index: number, sign: number): void {
    const { units } = this.problem;
    const { pMin, least, passive, reserve, kind } = units[index];
    this.pattern[index]?.forEach((up, t) => {
      if (!up) return;
      const node = t * units.length + index;
      this.floors[t] += sign * (pMin + (passive ? this.most[node] : least[t]));
      this.rooms[t] += sign * reserve * (this.ceiling[node] - least[t]);
      this.capacities[t] += sign * this.capacityOf(index, t);
      this.marks[t] += sign * scramble(kind, t);
    });
  }
}
