import { Table } from './scramble';

export const MOST_SEATS = 32;
export const MOST_WIDTH = 1024;

/** The part-plans that reach one period. Each has a phase for each freed unit, a score, and one that it came from. */
export class Layer {
  count = 0;
  /** No part-plan that scores this or more is wanted. */
  threshold = 0.5;
  readonly phases = new Int32Array(2 * MOST_WIDTH * MOST_SEATS);
  readonly scores = new Float64Array(2 * MOST_WIDTH);
  readonly parents = new Int32Array(2 * MOST_WIDTH);
  private readonly keys = new Int32Array(2 * MOST_WIDTH);
  private readonly sorted = new Float64Array(2 * MOST_WIDTH);
  private readonly table = new Table(8 * MOST_WIDTH);
  private seats = 0;
  private width = 0;

  open(seats: number, width: number, threshold: number): void {
    this.seats = seats;
    this.width = width;
    this.threshold = threshold;
    this.count = 0;
    this.table.clear();
  }

  /** Of two with one key, the better is kept. The first of all is never dropped. */
  add(key: number, score: number, parent: number, phases: Int32Array): void {
    const { table, seats } = this;
    const place = table.placeOf(key);
    if (table.values[place] < 0) table.values[place] = this.count++;
    else if (this.scores[table.values[place]] <= score) return;
    const at = table.values[place];
    this.keys[at] = key;
    this.scores[at] = score;
    this.parents[at] = parent;
    for (let seat = 0; seat < seats; seat++) this.phases[at * seats + seat] = phases[seat];
    if (this.count === 2 * this.width) this.prune();
  }

  prune(): void {
    const { count, width, seats, scores, table } = this;
    if (count <= width) return;
    const sorted = this.sorted.subarray(0, count);
    sorted.set(scores.subarray(0, count));
    this.threshold = Math.min(this.threshold, sorted.sort()[width - 1]);
    table.clear();
    this.count = 0;
    for (let from = 0; from < count; from++) {
      if (from > 0 && scores[from] >= this.threshold) continue;
      const at = this.count++;
      table.values[table.placeOf(this.keys[from])] = at;
      this.keys[at] = this.keys[from];
      scores[at] = scores[from];
      this.parents[at] = this.parents[from];
      for (let seat = 0; seat < seats; seat++)
        this.phases[at * seats + seat] = this.phases[from * seats + seat];
    }
  }
}
