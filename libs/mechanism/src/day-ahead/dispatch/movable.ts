/** For each period, the units up that are not passive, in the order that breaks ties. */
export class Movable {
  readonly counts: Int32Array;
  private readonly lists: Int32Array[];

  constructor(periods: number, units: number) {
    this.counts = new Int32Array(periods);
    this.lists = Array.from({ length: periods }, () => new Int32Array(units));
  }

  unitsIn(t: number): Int32Array {
    return this.lists[t];
  }

  set(t: number, unit: number, movable: boolean): void {
    const list = this.lists[t];
    const count = this.counts[t];
    let at = count;
    while (at > 0 && list[at - 1] >= unit) at--;
    if (movable === (at < count && list[at] === unit)) return;
    if (movable) list.copyWithin(at + 1, at, count)[at] = unit;
    else list.copyWithin(at, at + 1, count);
    this.counts[t] += movable ? 1 : -1;
  }
}
