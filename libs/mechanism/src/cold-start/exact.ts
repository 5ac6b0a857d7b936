import { costAtLevels, coveredLevel, type Fleet, tieRankOf } from './fleet';
import { IdleCost } from './idle-cost';
import { ALWAYS, pairOf, startLevel } from './pairs';
import { type Plan, planOf, TIE } from './plan';

/** Counted steps, and cells of the table, that the exact search may use: some seconds and about 300 MB at most. */
const WORK_BUDGET = 3e9;
const CELL_BUDGET = 6e7;
const STEPS_PER_SET = 1000;

/** How a cell was reached, where it was not by adding a unit (then the cell holds that unit's digit). */
const FROM_LOWER_STOP = 254;
const FROM_LOWER_START = 255;

const countSets = ({ stock }: Fleet): number => stock.reduce((sets, units) => sets * (units + 1), 1);

export function fitsExactSearch(fleet: Fleet): boolean {
  const { never: pairs, levels } = fleet.occupancy;
  const sets = countSets(fleet);
  const stepsPerPair = fleet.stock.length / 2 + levels.length / 3;
  return sets * pairs <= CELL_BUDGET && sets * (STEPS_PER_SET + pairs * stepsPerPair) <= WORK_BUDGET;
}

/**
 * The least cost of every set of winners, over all its orders and triggers, by one dynamic programme.
 *
 * The cell (A, pair) holds the least cost of starting the units of A, plus that of the periods in which the next unit,
 * given that pair, is down. It is reached by adding a unit with that same pair, or from a lower pair, with A alone
 * serving the periods between. A set is a number with a digit for each kind: how many units it has of it.
 */
export class ExactSearch {
  /** The kind at each digit. Winners of ties take the low digits, and so the earlier sets. */
  private readonly kinds: number[];
  private readonly strides: number[] = [];
  private readonly pairCount: number;
  /** For each set, the highest start trigger that its capacity covers. */
  private readonly covered: Int16Array;
  private readonly totals: Float64Array;
  private readonly sizes: Int32Array;
  private readonly choices: Uint8Array;

  constructor(private readonly fleet: Fleet) {
    this.kinds = Array.from(fleet.stock.keys()).sort((a, b) => tieRankOf(fleet, a) - tieRankOf(fleet, b));
    let sets = 1;
    for (const kind of this.kinds) {
      this.strides.push(sets);
      sets *= fleet.stock[kind] + 1;
    }
    this.pairCount = fleet.occupancy.never;
    this.covered = new Int16Array(sets);
    this.totals = new Float64Array(sets);
    this.sizes = new Int32Array(sets);
    this.choices = new Uint8Array(sets * this.pairCount);
    this.fillTable();
  }

  /** The optimum with at most `stock` units of each kind. Of equal plans, it has the fewest winners. */
  best(stock: Int32Array): Plan {
    const { kinds, totals, sizes } = this;
    const scarce = Array.from(kinds.keys()).filter((d) => stock[kinds[d]] < this.fleet.stock[kinds[d]]);
    let best = 0;
    for (let set = 1; set < totals.length; set++) {
      const margin = TIE * Math.abs(totals[best]);
      const isBetter = totals[set] < totals[best] + (sizes[set] < sizes[best] ? margin : -margin);
      if (isBetter && scarce.every((digit) => this.countIn(set, digit) <= stock[kinds[digit]])) best = set;
    }
    return this.traceBack(best);
  }

  private countIn(set: number, digit: number): number {
    return Math.floor(set / this.strides[digit]) % (this.fleet.stock[this.kinds[digit]] + 1);
  }

  private fillTable(): void {
    const { fleet, kinds, strides, pairCount, covered } = this;
    const { occupancy } = fleet;
    const idleCost = new IdleCost(occupancy);
    // No set looks further back than the largest stride, so rows are reused.
    const rowCount = (strides.at(-1) ?? 0) + 1;
    const cells = new Float64Array(rowCount * pairCount);
    const rowOf = (set: number): number => (set % rowCount) * pairCount;
    const counts = new Int32Array(kinds.length);
    const costs = new Float64Array(occupancy.levels.length);
    const row = new Float64Array(pairCount);
    const idle = new Float64Array(pairCount);
    for (let set = 0; set < covered.length; set++) {
      for (let digit = 0; digit < kinds.length; digit++) {
        this.sizes[set] += counts[kinds[digit]] = this.countIn(set, digit);
      }
      covered[set] = coveredLevel(occupancy, costAtLevels(fleet, counts, costs));
      const open = pairOf(0, covered[set] + 1);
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
      for (let x = 0; x < costs.length; x++) total += occupancy.shares[x] * costs[x];
      this.totals[set] = total;
    }
  }

  private addUnit(set: number, digit: number, cells: Float64Array, from: number, row: Float64Array): void {
    const { choices } = this;
    const { starts } = this.fleet.occupancy;
    const startCost = this.fleet.startCost[this.kinds[digit]];
    const open = pairOf(0, this.covered[set - this.strides[digit]] + 1);
    const at = set * this.pairCount;
    for (let pair = 0; pair < open; pair++) {
      const cost = cells[from + pair] + startCost * starts[pair];
      if (cost < row[pair]) {
        row[pair] = cost;
        choices[at + pair] = digit;
      }
    }
  }

  /** Takes the idle cost out of each cell, and gives it the least value at or below its pair. */
  private keepRunningMinima(set: number, row: Float64Array, idle: Float64Array): void {
    const { choices } = this;
    const at = set * this.pairCount;
    for (let start = 0, pair = 1; start <= this.covered[set]; start++) {
      for (let stop = 0; stop <= start; stop++, pair++) {
        let least = row[pair] - idle[pair];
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

  private traceBack(winners: number): Plan {
    const kinds: number[] = [];
    const pairs: number[] = [];
    for (let set = winners, pair = pairOf(0, this.covered[set] + 1) - 1; set > 0;) {
      const choice = this.choices[set * this.pairCount + pair];
      if (choice === FROM_LOWER_STOP) pair--;
      else if (choice === FROM_LOWER_START) pair -= startLevel(pair);
      else {
        kinds.push(this.kinds[choice]);
        pairs.push(pair);
        set -= this.strides[choice];
      }
    }
    return planOf(kinds, pairs, this.pairCount);
  }
}
