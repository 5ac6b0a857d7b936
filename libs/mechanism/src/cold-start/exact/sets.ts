import { type Fleet, isFallback, tieRankOf } from '../fleet';

/**
 * Numbers the sets of winners that a stock of units allows. A set has a digit for each kind, which says how many units
 * it has of it. Winners of ties take the low digits, and so the earlier sets. Kinds that are always up, as fallbacks
 * are, have no digit: they are in every set.
 */
export class Sets {
  /** The kind at each digit. */
  readonly kinds: number[];
  /** For each digit, what one more unit adds to a set's number. */
  readonly strides: number[] = [];
  readonly count: number;
  /** The units of each kind in set 0. */
  readonly alwaysUp: Int32Array;

  constructor(
    fleet: Fleet,
    readonly stock: Int32Array,
    isAlwaysUp = (kind: number): boolean => isFallback(fleet, kind),
  ) {
    this.alwaysUp = stock.map((units, kind) => (isAlwaysUp(kind) ? units : 0));
    this.kinds = Array.from(stock.keys())
      .filter((kind) => stock[kind] > this.alwaysUp[kind])
      .sort((a, b) => tieRankOf(fleet, a) - tieRankOf(fleet, b));
    let count = 1;
    for (const kind of this.kinds) {
      this.strides.push(count);
      count *= stock[kind] + 1;
    }
    this.count = count;
  }

  unitsAt(set: number, digit: number): number {
    return Math.floor(set / this.strides[digit]) % (this.stock[this.kinds[digit]] + 1);
  }

  /** Writes the set's units of each kind into `counts`, which began as a copy of `alwaysUp`. Returns how many won. */
  read(set: number, counts: Int32Array): number {
    let winners = 0;
    for (let digit = this.kinds.length - 1, rest = set; digit >= 0; digit--) {
      const units = Math.floor(rest / this.strides[digit]);
      counts[this.kinds[digit]] = units;
      rest -= units * this.strides[digit];
      winners += units;
    }
    return winners;
  }
}
