import { BYTES } from './tuning';

/** A typed array that grows as it is filled. */
class List<Values extends Float64Array | Int32Array | Uint8Array> {
  length = 0;

  constructor(public values: Values) {}

  push(value: number): void {
    this.reserve(1);
    this.values[this.length++] = value;
  }

  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const Type = this.values.constructor as new (length: number) => Values;
    const larger = new Type(Math.ceil(1.5 * (this.length + more)));
    larger.set(this.values);
    this.values = larger;
  }
}

/**
 * The live cells of the sets that have one number of winners. A set's cells lie in strips: a strip has one start
 * trigger, and stop triggers that follow each other. The strips of a set lie together, as do the cells of a strip.
 */
export class Layer {
  /** For each set: its number, its MW, and where its strips begin. */
  readonly sets: number[] = [];
  readonly capacities: number[] = [];
  readonly firstStrip: number[] = [0];
  /** For each strip: its start trigger, its first pair, where its cells begin, and the least of their bounds. */
  readonly start = new List(new Int32Array(0));
  readonly firstPair = new List(new Int32Array(0));
  readonly firstCell = new List(new Int32Array(0));
  least = new List(new Float64Array(0));
  /** For each cell: a lower bound on the plans that pass through it, and how it was reached. */
  bounds = new List(new Float64Array(0));
  readonly choices = new List(new Uint8Array(0));

  constructor() {
    this.firstCell.push(0);
  }

  get bytes(): number {
    const { sets, start, choices, bounds } = this;
    return (
      BYTES.set * sets.length +
      BYTES.strip * start.length +
      BYTES.choice * choices.length +
      BYTES.bound * bounds.length
    );
  }

  /** Copies the pairs from `first` to `last` out of rows that have an entry for every pair. */
  addStrip(
    start: number,
    first: number,
    last: number,
    rowBounds: Float64Array,
    rowChoices: Uint8Array,
  ): void {
    const { bounds, choices } = this;
    bounds.reserve(last - first + 1);
    choices.reserve(last - first + 1);
    let least = Infinity;
    let cell = bounds.length;
    for (let pair = first; pair <= last; pair++, cell++) {
      bounds.values[cell] = rowBounds[pair];
      choices.values[cell] = rowChoices[pair];
      if (rowBounds[pair] < least) least = rowBounds[pair];
    }
    bounds.length = choices.length = cell;
    this.start.push(start);
    this.firstPair.push(first);
    this.firstCell.push(cell);
    this.least.push(least);
  }

  /** The strips added since the last set are this one's. */
  endSet(set: number, capacity: number): void {
    this.sets.push(set);
    this.capacities.push(capacity);
    this.firstStrip.push(this.start.length);
  }

  /** Once the next layer is made, only the choices are of use. */
  dropBounds(): void {
    this.bounds = this.least = new List(new Float64Array(0));
  }

  /** How a live cell was reached. */
  choiceAt(set: number, pair: number): number {
    const place = this.sets.indexOf(set);
    let strip = this.firstStrip[place + 1] - 1;
    while (this.firstPair.values[strip] > pair) strip--;
    return this.choices.values[this.firstCell.values[strip] + pair - this.firstPair.values[strip]];
  }
}
