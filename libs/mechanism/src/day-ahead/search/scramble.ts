/** 30 well-mixed bits from two whole numbers. Sums of them, kept to 32 bits, tell sets apart well enough to search by. */
export function scramble(a: number, b: number): number {
  let bits = Math.imul(a + 0x632be5ab, 0x9e3779b1) ^ Math.imul(b + 0x1b873593, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return (bits ^ (bits >>> 15)) >> 2;
}

/** A table from such sums to small whole numbers, which is emptied in one step. */
export class Table {
  readonly values: Int32Array;
  private readonly keys: Int32Array;
  private readonly epochs: Int32Array;
  private epoch = 1;

  /** `size` is a power of two, and well above the number of keys. */
  constructor(private readonly size: number) {
    this.keys = new Int32Array(size);
    this.values = new Int32Array(size);
    this.epochs = new Int32Array(size);
  }

  clear(): void {
    this.epoch++;
  }

  /** The key's place among the values. A new key's value is −1. */
  placeOf(key: number): number {
    const mask = this.size - 1;
    let place = key & mask;
    for (; this.epochs[place] === this.epoch; place = (place + 1) & mask)
      if (this.keys[place] === key) return place;
    this.epochs[place] = this.epoch;
    this.keys[place] = key;
    this.values[place] = -1;
    return place;
  }
}
