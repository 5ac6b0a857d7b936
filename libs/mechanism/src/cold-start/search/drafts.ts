import type { Plan } from '../plan';
import { levelsCovered, NO_KIND, type Space } from './catalogue';
import { NO_ENTRY } from './journal';
import type { Prospect } from './prospects';
import type { Kinship } from './tuning';

const { clz32, imul } = Math;

/** A row of more words than this is worth a call to copy. */
const LONG_ROW = 24;

/** Scatters unit numbers, so that sums of them seldom agree. */
function hashOf(unit: number): number {
  const mixed = imul(unit + 1, 0x9e3779b1);
  return imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 4;
}

/** A store of drafts: plans that are settled up to some pair of triggers. A draft is its index in these tables. */
export class Drafts {
  /** Its start-ups, and all the time in which no later unit would be up. This is exact. */
  readonly cost: Float64Array;
  /** That and the rest at the prices: what a plan that begins so is expected to cost. */
  readonly score: Float64Array;
  /** The MW of its units, what they cost flat out, and how many levels they cover. */
  readonly capacity: Float64Array;
  readonly fullCost: Float64Array;
  readonly covered: Int32Array;
  /** Equal for drafts of the same units. */
  readonly hash: Int32Array;
  /** At `familyCell`: equal for drafts of one family. */
  readonly family: Int32Array;
  /** Its latest entry in the journal. */
  readonly latest: Int32Array;
  /** A row of the catalogue's bits for each draft. */
  readonly rows: Int32Array;
  readonly words: number;
  private readonly unused: Int32Array;
  private unusedCount: number;

  constructor(
    private readonly space: Space,
    readonly size: number,
    readonly kinships: Kinship[],
  ) {
    this.words = space.bits.words;
    this.cost = new Float64Array(size);
    this.score = new Float64Array(size);
    this.capacity = new Float64Array(size);
    this.fullCost = new Float64Array(size);
    this.covered = new Int32Array(size).fill(levelsCovered(space.fleet.occupancy.levels, 0, 0));
    this.hash = new Int32Array(size);
    this.family = new Int32Array(size * kinships.length);
    this.latest = new Int32Array(size).fill(NO_ENTRY);
    this.rows = new Int32Array(size * this.words);
    this.unused = new Int32Array(size).map((_, k) => size - 1 - k);
    this.unusedCount = size;
  }

  /** A draft of no units. Only the first that a store gives out is sure to be one. */
  first(): number {
    return this.unused[--this.unusedCount];
  }

  copy(draft: number): number {
    const { rows, words } = this;
    if (this.unusedCount === 0) throw new Error('The store of drafts is full');
    const copy = this.unused[--this.unusedCount];
    this.cost[copy] = this.cost[draft];
    this.capacity[copy] = this.capacity[draft];
    this.fullCost[copy] = this.fullCost[draft];
    this.covered[copy] = this.covered[draft];
    this.hash[copy] = this.hash[draft];
    for (let k = 0; k < this.kinships.length; k++)
      this.family[this.familyCell(copy, k)] = this.family[this.familyCell(draft, k)];
    this.latest[copy] = this.latest[draft];
    const from = draft * words;
    if (words > LONG_ROW) rows.copyWithin(copy * words, from, from + words);
    else for (let word = 0, to = copy * words; word < words; word++) rows[to + word] = rows[from + word];
    return copy;
  }

  release(draft: number): void {
    this.unused[this.unusedCount++] = draft;
  }

  /** A row for each draft, with a cell for each kinship. */
  familyCell(draft: number, kinship: number): number {
    return draft * this.kinships.length + kinship;
  }

  /** The families, by the first kinship, of all the beginnings of a plan. */
  familiesOf(plan: Plan): Set<number> {
    const { firstUnit, fleet } = this.space;
    const nextUnit = firstUnit.slice();
    const large = plan
      .flatMap(({ kinds }) => kinds)
      .filter((kind) => fleet.capacity[kind] >= this.kinships[0].large);
    let family = 0;
    return new Set([0, ...large.map((kind) => (family = (family + hashOf(nextUnit[kind]++)) | 0))]);
  }

  hasBit(draft: number, bit: number): boolean {
    return (this.rows[draft * this.words + (bit >> 5)] & (1 << bit)) !== 0;
  }

  haveSameUnits(one: number, other: number): boolean {
    const { rows, words } = this;
    if (this.hash[one] !== this.hash[other]) return false;
    for (let word = 0; word < words; word++)
      if (rows[one * words + word] !== rows[other * words + word]) return false;
    return true;
  }

  /** Gives a unit the pair at which the draft stands. */
  add(draft: number, unit: number, pair: number): void {
    const { fleet, bits, kindOfUnit } = this.space;
    const kind = kindOfUnit[unit];
    this.cost[draft] += fleet.startCost[kind] * fleet.occupancy.starts[pair];
    this.capacity[draft] += fleet.capacity[kind];
    this.fullCost[draft] += fleet.fullCost[kind];
    this.covered[draft] = levelsCovered(fleet.occupancy.levels, this.capacity[draft], this.covered[draft]);
    const hash = hashOf(unit);
    this.hash[draft] += hash;
    for (let k = 0; k < this.kinships.length; k++) {
      if (fleet.capacity[kind] >= this.kinships[k].large) this.family[this.familyCell(draft, k)] += hash;
    }
    for (let k = bits.first[unit]; k < bits.first[unit + 1]; k++) {
      this.rows[draft * this.words + (bits.bit[k] >> 5)] |= 1 << bits.bit[k];
    }
    this.latest[draft] = this.space.journal.record(this.latest[draft], kind, pair);
  }

  /** Over the units that a draft has and `other` lacks: by how much running costs more than waiting. */
  netCostBeyond(draft: number, other: number, { running, waiting }: Prospect): number {
    const { rows, words } = this;
    const kindOfBit = this.space.bits.kind;
    let sum = 0;
    for (let word = 0; word < words; word++) {
      for (
        let left = rows[draft * words + word] & ~rows[other * words + word];
        left !== 0;
        left &= left - 1
      ) {
        const kind = kindOfBit[32 * word + 31 - clz32(left & -left)];
        if (kind !== NO_KIND) sum += running[kind] - waiting[kind];
      }
    }
    return sum;
  }
}
