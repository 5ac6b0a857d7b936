import { costAtLevels, coveredLevel, type Fleet, mayTake } from '../fleet';
import { IdleCost } from '../idle-cost';
import { ALWAYS, pairOf } from '../pairs';
import { type Plan, TIE } from '../plan';
import { Sets } from './sets';
import { FROM_LOWER_START, FROM_LOWER_STOP, traceBack } from './trace';
import { EVERY_SET, everySetWork } from './tuning';

export function fitsExactSearch(fleet: Fleet): boolean {
  const { never: pairs, levels } = fleet.occupancy;
  const { count, kinds } = new Sets(fleet, fleet.stock);
  return (
    count * pairs <= EVERY_SET.mostCells &&
    everySetWork(count, kinds.length, pairs, levels.length) <= EVERY_SET.mostWork
  );
}

/** How many pairs have a start trigger of at most this. Pairs are numbered by start trigger, so they come first. */
const pairsUpTo = (start: number): number => pairOf(0, start + 1);

/**
 * The least cost of every set of winners, over all its orders and triggers, by one dynamic programme.
 *
 * The cell (set, pair) holds the least cost of starting the set's units, plus that of the periods in which the next
 * unit, given that pair, is down. It is reached by adding a unit with that same pair, or from a lower pair, with the
 * set alone serving the periods between.
 */
export class ExactSearch {
  private readonly sets: Sets;
  private readonly pairCount: number;
  /** For each digit, what a unit's starts cost with each pair; Infinity where its minimum times forbid the pair. */
  private readonly startCosts: Float64Array[];
  /** For each set: the highest start trigger that its capacity covers, its least cost, and its number of winners. */
  private readonly covered: Int16Array;
  private readonly totals: Float64Array;
  private readonly sizes: Int32Array;
  /** How each cell was reached: a row for each set, with an entry for each pair. */
  private readonly choices: Uint8Array;

  constructor(private readonly fleet: Fleet) {
    const { never, starts } = fleet.occupancy;
    this.sets = new Sets(fleet, fleet.stock);
    this.pairCount = never;
    this.startCosts = this.sets.kinds.map((kind) =>
      starts.map((rate, pair) => (mayTake(fleet, kind, pair) ? fleet.startCost[kind] * rate : Infinity)),
    );
    this.covered = new Int16Array(this.sets.count);
    this.totals = new Float64Array(this.sets.count);
    this.sizes = new Int32Array(this.sets.count);
    this.choices = new Uint8Array(this.sets.count * never);
    this.fillTable();
  }

  /** The optimum with at most `stock` units of each kind, less its fallbacks. Of equal plans, it has the fewest winners. */
  best(stock: Int32Array): Plan {
    const { sets, totals, sizes, choices } = this;
    const { kinds } = sets;
    const scarce = Array.from(kinds.keys()).filter(
      (digit) => stock[kinds[digit]] < this.fleet.stock[kinds[digit]],
    );
    let best = 0;
    for (let set = 1; set < totals.length; set++) {
      const margin = TIE * Math.abs(totals[best]);
      const isBetter = totals[set] < totals[best] + (sizes[set] < sizes[best] ? margin : -margin);
      if (isBetter && scarce.every((digit) => sets.unitsAt(set, digit) <= stock[kinds[digit]])) best = set;
    }
    const last = { set: best, pair: pairsUpTo(this.covered[best]) - 1 };
    return traceBack(sets, last, (set, pair) => choices[this.choicesOf(set) + pair]);
  }

  private choicesOf(set: number): number {
    return set * this.pairCount;
  }

  private fillTable(): void {
    const { fleet, sets, pairCount, covered } = this;
    const { kinds, strides } = sets;
    const { occupancy } = fleet;
    const idleCost = new IdleCost(occupancy);
    // No set looks further back than the largest stride, so rows are reused.
    const rowCount = (strides.at(-1) ?? 0) + 1;
    const cells = new Float64Array(rowCount * pairCount);
    const rowOf = (set: number): number => (set % rowCount) * pairCount;
    const counts = sets.alwaysUp.slice();
    const costs = new Float64Array(occupancy.levels.length);
    const row = new Float64Array(pairCount);
    const idle = new Float64Array(pairCount);
    for (let set = 0; set < covered.length; set++) {
      this.sizes[set] = sets.read(set, counts);
      covered[set] = coveredLevel(occupancy, costAtLevels(fleet, counts, costs));
      const open = pairsUpTo(covered[set]);
      row.fill(Infinity, 0, open);
      if (set === 0) row[ALWAYS] = 0;
      // Later digits lose ties, so they are tried first for the last place in the order.
      for (let digit = kinds.length - 1; digit >= 0; digit--) {
        if (counts[kinds[digit]] > 0) this.addUnit(set, digit, cells, rowOf(set - strides[digit]), row);
      }
      idleCost.fill(costs, covered[set], idle);
      this.keepRunningMinima(set, row, idle);
      for (let pair = 0, at = rowOf(set); pair < open; pair++) cells[at + pair] = row[pair] + idle[pair];
      let total = row[open - 1];
      for (let level = 0; level < costs.length; level++) total += occupancy.shares[level] * costs[level];
      this.totals[set] = total;
    }
  }

  /** Lowers the set's row where it is cheaper to end with a unit of this digit. The set without it has the row `from`. */
  private addUnit(set: number, digit: number, cells: Float64Array, from: number, row: Float64Array): void {
    const { choices } = this;
    const startCosts = this.startCosts[digit];
    const open = pairsUpTo(this.covered[set - this.sets.strides[digit]]);
    const at = this.choicesOf(set);
    for (let pair = 0; pair < open; pair++) {
      const cost = cells[from + pair] + startCosts[pair];
      if (cost < row[pair]) {
        row[pair] = cost;
        choices[at + pair] = digit;
      }
    }
  }

  /** Takes the idle cost out of each cell, and gives it the least value at or below its pair. */
  private keepRunningMinima(set: number, row: Float64Array, idle: Float64Array): void {
    const { choices } = this;
    const at = this.choicesOf(set);
    for (let start = 0, pair = 1; start <= this.covered[set]; start++) {
      for (let stop = 0; stop <= start; stop++, pair++) {
        let least = row[pair] - idle[pair];
        // Below the first pair of all lies that of a unit that is always up.
        if ((stop > 0 || start === 0) && row[pair - 1] <= least) {
          least = row[pair - 1];
          choices[at + pair] = FROM_LOWER_STOP;
        }
        if (stop < start && row[pair - start] <= least) {
          least = row[pair - start];
          choices[at + pair] = FROM_LOWER_START;
        }
        row[pair] = least;
      }
    }
  }
}
