import { Table } from './scramble';

export const MOST_SEATS = 32;
export const MOST_WIDTH = 256;

/** The part-plans that reach one period. Each has a phase for each freed unit, a score, and one that it came from. */
export class Layer {
  count = 0;
  /** No part-plan that ranks this high is wanted. */
  threshold = 0.5;
  readonly phases = new Int32Array(2 * MOST_WIDTH * MOST_SEATS);
  readonly scores = new Float64Array(2 * MOST_WIDTH);
  /** The score, and what is foreseen to be lost in the peaks ahead. */
  readonly ranks = new Float64Array(2 * MOST_WIDTH);
  readonly parents = new Int32Array(2 * MOST_WIDTH);
  private readonly niches = new Int32Array(2 * MOST_WIDTH);
  private readonly scratch = new Float64Array(2 * MOST_WIDTH);
  private readonly table = new Table(8 * MOST_WIDTH);
  private seats = 0;
  private width = 0;

  /** The first part-plan is the standing one, which is never dropped. */
  open(seats: number, width: number, score: number, threshold: number, phases: Int32Array): void {
    this.seats = seats;
    this.width = width;
    this.threshold = threshold;
    this.count = 1;
    this.table.clear();
    this.put(0, score, score, 0, phases, 0);
  }

  /** A niche holds only its best. */
  add(niche: number, score: number, rank: number, parent: number, phases: Int32Array): void {
    const { table } = this;
    const place = table.placeOf(niche);
    if (table.values[place] < 0) table.values[place] = this.count++;
    else if (this.ranks[table.values[place]] <= rank) return;
    this.niches[table.values[place]] = niche;
    this.put(table.values[place], score, rank, parent, phases, 0);
    if (this.count === 2 * this.width) this.prune();
  }

  prune(): void {
    const { count, width, ranks, table, scratch } = this;
    if (count <= width) return;
    for (let at = 0; at < count; at++) scratch[at] = ranks[at];
    this.threshold = Math.min(this.threshold, select(scratch, count, width));
    table.clear();
    this.count = 1;
    for (let from = 1; from < count; from++) {
      if (ranks[from] >= this.threshold) continue;
      const at = this.count++;
      table.values[table.placeOf(this.niches[from])] = at;
      this.niches[at] = this.niches[from];
      if (at < from)
        this.put(at, this.scores[from], ranks[from], this.parents[from], this.phases, from * this.seats);
    }
  }

  private put(
    at: number,
    score: number,
    rank: number,
    parent: number,
    phases: Int32Array,
    offset: number,
  ): void {
    const { seats, phases: own } = this;
    this.scores[at] = score;
    this.ranks[at] = rank;
    this.parents[at] = parent;
    for (let seat = 0; seat < seats; seat++) own[at * seats + seat] = phases[offset + seat];
  }
}

/** The value that would be at `rank` if the first `count` were sorted (Hoare's selection). It reorders them. */
function select(values: Float64Array, count: number, rank: number): number {
  for (let first = 0, last = count - 1; first < last;) {
    const pivot = values[rank];
    let low = first;
    let high = last;
    while (low <= high) {
      while (values[low] < pivot) low++;
      while (pivot < values[high]) high--;
      if (low > high) break;
      const value = values[low];
      values[low++] = values[high];
      values[high--] = value;
    }
    if (high < rank) first = low;
    if (rank < low) last = high;
  }
  return values[rank];
}
