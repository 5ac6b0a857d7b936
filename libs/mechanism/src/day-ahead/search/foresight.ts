import type { Problem } from '../problem';
import type { Guide } from './guide';
import { MOST_SEATS } from './layer';
import { SHIFTS, STRESSES, WATCHED } from './peaks';
import type { Seat } from './seat';
import type { Standing } from './standing';

/**
 * What a part-plan is bound to lose in the peaks ahead. Any prices give a lower bound on what is to come, so for each
 * peak it takes the shift in price that raises that bound most.
 */
export class Foresight {
  private seats: Seat[] = [];
  private peaks: number[] = [];
  /** By peak: the worth, at its price, of the capacity that the freed units are left to give. */
  private worths: number[] = [];
  private t = 0;
  /** The first stress of each peak that is watched now. */
  private readonly watched = new Int32Array(WATCHED);
  private count = 0;
  /** The rise in the bound under each stress: before any unit is counted, and by how many options are taken. */
  private readonly bare = new Float64Array(STRESSES);
  private readonly sums = new Float64Array((MOST_SEATS + 1) * STRESSES);

  constructor(
    private readonly problem: Problem,
    private readonly standing: Standing,
  ) {}

  free(units: number[], seats: Seat[], { peaks, prices }: Guide): void {
    const { problem, standing } = this;
    this.seats = seats;
    this.peaks = peaks;
    this.worths = peaks.map((t) => {
      const freed = units.reduce((sum, unit) => sum + standing.capacityOf(unit, t), 0);
      return (
        prices[2 * t + 1] * (problem.needs[2 * t] + problem.needs[2 * t + 1] - standing.capacities[t] + freed)
      );
    });
  }

  open(t: number): void {
    this.t = t;
    this.count = 0;
    for (let peak = 0; peak < this.peaks.length && this.count < WATCHED; peak++) {
      if (this.peaks[peak] <= t) continue;
      const first = (this.watched[this.count++] = (peak % WATCHED) * SHIFTS.length);
      for (let level = 0; level < SHIFTS.length; level++)
        this.bare[first + level] = SHIFTS[level] * this.worths[peak];
    }
  }

  /** Takes these phases as those with no option taken. Returns the work done. */
  begin(phases: Int32Array): number {
    const { sums, seats, count, watched } = this;
    for (let k = 0; k < count; k++) {
      const first = watched[k];
      let lower = this.bare[first];
      let higher = this.bare[first + 1];
      let highest = this.bare[first + 2];
      for (let place = 0; place < seats.length; place++) {
        const { stresses, shape } = seats[place];
        const at = (this.t * shape.length + phases[place]) * STRESSES + first;
        lower += stresses[at];
        higher += stresses[at + 1];
        highest += stresses[at + 2];
      }
      sums[first] = lower;
      sums[first + 1] = higher;
      sums[first + 2] = highest;
    }
    return 2 * count * seats.length;
  }

  /** With `taken` options taken already, a seat takes one more. */
  take(taken: number, { stresses, shape }: Seat, was: number, phase: number): void {
    const { sums, count, watched } = this;
    const from = (this.t * shape.length + was) * STRESSES;
    const to = (this.t * shape.length + phase) * STRESSES;
    for (let k = 0; k < count; k++) {
      for (let stress = watched[k], end = stress + SHIFTS.length; stress < end; stress++) {
        const at = taken * STRESSES + stress;
        sums[at + STRESSES] = sums[at] + stresses[to + stress] - stresses[from + stress];
      }
    }
  }

  loss(taken: number): number {
    const { sums, count, watched } = this;
    let loss = 0;
    for (let k = 0; k < count; k++) {
      const at = taken * STRESSES + watched[k];
      let most = sums[at] > 0 ? sums[at] : 0;
      if (sums[at + 1] > most) most = sums[at + 1];
      loss += sums[at + 2] > most ? sums[at + 2] : most;
    }
    return loss;
  }
}
