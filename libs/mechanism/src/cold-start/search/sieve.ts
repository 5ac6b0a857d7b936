import type { Space } from './catalogue';
import type { Drafts } from './drafts';
import { valueAtRank } from './selection';
import { WORK } from './tuning';

const { clz32 } = Math;
const EMPTY = -1;

/** Keeps a hash among enough cells for so many entries. */
const maskFor = (entries: number): number => (4 << (32 - clz32(entries))) - 1;

/** Thins lists of drafts that stand at the same pair, in place, and releases the drafts that it drops. */
export class Sieve {
  /** For `keepBest`: the caller writes a key for each place in the list. */
  readonly keys: Float64Array;
  private readonly sorted: Float64Array;
  private readonly families: Int32Array;
  /** A hash table of places in the list, which probes onwards from a taken cell. It is empty between uses. */
  private readonly table: Int32Array;
  private readonly taken: Int32Array;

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
    this.table = new Int32Array(maskFor(drafts.size) + 1).fill(EMPTY);
    this.taken = new Int32Array(drafts.size);
  }

  /** What is to come depends on a draft's units alone, so of those with the same units only the cheapest matters. */
  dropRepeats(list: number[]): void {
    const { drafts, table, taken } = this;
    const mask = maskFor(list.length);
    let kept = 0;
    for (let k = 0; k < list.length; k++) {
      const draft = list[k];
      let cell = drafts.hash[draft] & mask;
      while (table[cell] !== EMPTY && !drafts.haveSameUnits(list[table[cell]], draft))
        cell = (cell + 1) & mask;
      if (table[cell] === EMPTY) {
        taken[kept] = cell;
        list[(table[cell] = kept++)] = draft;
      } else if (drafts.cost[draft] < drafts.cost[list[table[cell]]]) {
        drafts.release(list[table[cell]]);
        list[table[cell]] = draft;
      } else drafts.release(draft);
    }
    this.emptyTable(kept);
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
    const { families, keys, table, taken } = this;
    const { family: familyAt, kinships } = this.drafts;
    const { headStart } = kinships[kinship];
    if (headStart === 0) return;
    const mask = maskFor(list.length);
    let count = 0;
    for (let k = 0; k < list.length; k++) {
      const family = (families[k] = familyAt[this.drafts.familyCell(list[k], kinship)]);
      let cell = family & mask;
      let leader = table[cell];
      while (leader !== EMPTY && families[leader] !== family) leader = table[(cell = (cell + 1) & mask)];
      if (leader === EMPTY) table[(taken[count++] = cell)] = k;
      else if (keys[k] < keys[leader]) table[cell] = k;
    }
    for (let k = 0; k < count; k++) keys[table[taken[k]]] -= headStart;
    this.emptyTable(count);
  }

  private emptyTable(count: number): void {
    const { table, taken } = this;
    for (let k = 0; k < count; k++) table[taken[k]] = EMPTY;
  }
}
