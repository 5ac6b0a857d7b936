import type { Meter } from '../problem';

/** The matrix is of small whole numbers, so an entry of its inverse below this is rounding. */
const NEGLIGIBLE = 1e-10;

/** A vector by row that is zero outside the rows `first` to `last`. */
export class Band {
  readonly values: Float64Array;
  first = 0;
  last = -1;

  constructor(length: number) {
    this.values = new Float64Array(length);
  }

  clear(): void {
    for (let row = this.first; row <= this.last; row++) this.values[row] = 0;
    this.first = 0;
    this.last = -1;
  }

  add(row: number, amount: number): void {
    this.cover(row, row);
    this.values[row] += amount;
  }

  /** Adds a multiple of another, and returns the sum of the squares of the entries. */
  addMultiple(other: Band, factor: number): number {
    if (other.last >= other.first) this.cover(other.first, other.last);
    const { values } = this;
    const added = other.values;
    let squares = 0;
    for (let row = this.first; row <= this.last; row++) {
      const value = values[row] + factor * added[row];
      values[row] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
      squares += value * value;
    }
    while (this.first <= this.last && values[this.first] === 0) this.first++;
    while (this.first <= this.last && values[this.last] === 0) this.last--;
    return squares;
  }

  private cover(first: number, last: number): void {
    const empty = this.last < this.first;
    if (empty || first < this.first) this.first = first;
    if (empty || last > this.last) this.last = last;
  }
}

/**
 * The inverse of the working basis. It has a slot for each basic variable, and a spare for the one that is entering.
 * A slot's band says how far that variable moves for one more MW needed in each row.
 */
export class Inverse {
  readonly bands: Band[];
  /** Each band's squared length, which weighs its variable's claim to leave (dual steepest edge). */
  readonly norms: Float64Array;
  /** What `respond` found: the slots that move, and how far. */
  readonly moved: Int32Array;
  readonly moves: Float64Array;
  movedCount = 0;

  constructor(
    private readonly rows: number,
    private readonly meter: Meter,
  ) {
    this.bands = Array.from({ length: rows + 1 }, () => new Band(rows + 2));
    this.norms = new Float64Array(rows + 1);
    this.moved = new Int32Array(rows + 1);
    this.moves = new Float64Array(rows + 1);
  }

  /** Gives each row the slot of its own number. */
  reset(): void {
    this.bands.forEach((band, slot) => {
      band.clear();
      if (slot < this.rows) band.add(slot, 1);
    });
    this.norms.fill(1);
  }

  /** Finds how the basic variables must move to make room for this much more supply. */
  respond({ values: supply, first, last }: Band): void {
    let count = 0;
    let work = this.rows;
    for (let slot = 0; slot <= this.rows; slot++) {
      const band = this.bands[slot];
      if (band.first > last || band.last < first) continue;
      const end = Math.min(last, band.last);
      let move = 0;
      for (let row = Math.max(first, band.first); row <= end; row++, work++)
        move -= band.values[row] * supply[row];
      if (Math.abs(move) < 1e-13) continue;
      this.moved[count] = slot;
      this.moves[count++] = move;
    }
    this.movedCount = count;
    this.meter.work += work;
  }

  /** Adds a slot to those that move, by `extra` more than the slot `leader` does, if there is one. */
  follow(slot: number, leader: number, extra: number): void {
    let move = extra;
    if (leader >= 0) {
      this.norms[slot] = this.bands[slot].addMultiple(this.bands[leader], 1);
      for (let k = 0; k < this.movedCount; k++) if (this.moved[k] === leader) move += this.moves[k];
    }
    this.moved[this.movedCount] = slot;
    this.moves[this.movedCount++] = move;
  }

  /** Takes out of the slots that move whatever would disturb the limit whose response is `leaving`. */
  eliminate(leaving: Band, rate: number): void {
    if (leaving.last < leaving.first) return;
    for (let k = 0; k < this.movedCount; k++) {
      const band = this.bands[this.moved[k]];
      this.norms[this.moved[k]] = band.addMultiple(leaving, -this.moves[k] / rate);
      this.meter.work += 4 + band.last - band.first;
    }
  }
}
