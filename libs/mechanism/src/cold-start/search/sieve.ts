import type { Space } from './catalogue';
import type { Drafts } from './drafts';
import { valueAtRank } from './selection';
import { WORK } from './tuning';

const { clz32 } = Math;
const EMPTY = -1;

/** Thins lists of drafts that stand at the same pair, in place, and releases the drafts that it drops. */
export class Sieve {
  /** For `keepBest`: the caller writes a key for each place in the list. */
  readonly keys: Float64Array;
  private readonly sorted: Float64Array;
  private readonly families: Int32Array;
  /** A hash table of places in the list, which probes onwards from a taken cell. */
  private readonly table: Int32Array;

  constructor(
    private readonly space: Space,
    private readonly drafts: Drafts,
    /** The families of the first kinship that are spared the `handicap`. */
    private readonly familiar: Set<number>,
    private readonly handicap: number,
  ) {
    this.keys = new Float64Array(drafts.size);
    this.sorted = new Float64Array(drafts.size);
    this.families = new Int32Array(drafts.size);
    this.table = new Int32Array(4 * drafts.size + 4);
  }

  /** What is to come depends on a draft's units alone, so of those with the same units only the cheapest matters. */
  dropRepeats(list: number[]): void {
    const { drafts, table } = this;
    const mask = this.clearTable(list.length);
    let kept = 0;
    for (let k = 0; k < list.length; k++) {
      const draft = list[k];
      let cell = drafts.hash[draft] & mask;
      while (table[cell] !== EMPTY && !drafts.haveSameUnits(list[table[cell]], draft))
        cell = (cell + 1) & mask;
      if (table[cell] === EMPTY) list[(table[cell] = kept++)] = draft;
      else if (drafts.cost[draft] < drafts.cost[list[table[cell]]]) {
        drafts.release(list[table[cell]]);
        list[table[cell]] = draft;
      } else drafts.release(draft);
    }
    this.space.work += WORK.sifting(list.length);
    list.length = kept;
  }

  /** Keeps the `quota` drafts of lowest key, if that is not above `highest`. Returns the key now to be beaten. */
  keepBest(list: number[], quota: number, highest = Infinity): number {
    const { keys, sorted } = this;
    let cut = highest;
    let tiesKept = quota;
    if (list.length > quota) {
      if (this.handicap > 0) this.handicapStrangers(list);
      for (let kinship = this.drafts.kinships.length - 1; kinship >= 0; kinship--)
        this.favourLeaders(list, kinship);
      for (let k = 0; k < list.length; k++) sorted[k] = keys[k];
      const last = valueAtRank(sorted, list.length, quota - 1);
      if (last < cut) cut = last;
      for (let k = 0; k < list.length; k++) if (keys[k] < cut) tiesKept--;
    }
    let kept = 0;
    for (let k = 0; k < list.length; k++) {
      if (keys[k] < cut || (keys[k] === cut && tiesKept-- > 0)) list[kept++] = list[k];
      else this.drafts.release(list[k]);
    }
    list.length = kept;
    return cut;
  }

  private handicapStrangers(list: number[]): void {
    const { drafts } = this;
    for (let k = 0; k < list.length; k++) {
      if (!this.familiar.has(drafts.family[drafts.familyCell(list[k], 0)])) this.keys[k] += this.handicap;
    }
  }

  /** Lowers the key of each family's best draft, or the list would fill with the small variations of one. */
  private favourLeaders(list: number[], kinship: number): void {
    const { drafts, families, keys, table } = this;
    const { headStart } = drafts.kinships[kinship];
    const mask = this.clearTable(list.length);
    for (let k = 0; k < list.length; k++) {
      const family = (families[k] = drafts.family[drafts.familyCell(list[k], kinship)]);
      let cell = family & mask;
      while (table[cell] !== EMPTY && families[table[cell]] !== family) cell = (cell + 1) & mask;
      if (table[cell] === EMPTY || keys[k] < keys[table[cell]]) table[cell] = k;
    }
    for (let cell = 0; cell <= mask; cell++) if (table[cell] !== EMPTY) keys[table[cell]] -= headStart;
  }

  /** Empties enough cells for so many entries, and returns the mask that keeps a hash among them. */
  private clearTable(entries: number): number {
    const mask = (2 << (32 - clz32(entries))) - 1;
    for (let cell = 0; cell <= mask; cell++) this.table[cell] = EMPTY;
    return mask;
  }
}
