import type { Prices, Relaxation } from '../bound/relaxation';
import { mayTake } from '../fleet';
import { ALWAYS, pairOf, startLevel } from '../pairs';
import type { Sets } from './sets';
import { outlookWork, SETS_IN_A_GROUP } from './tuning';

/** For some digits together, a row by pair for each of their values: what those units add to the outlook. */
interface Group {
  stride: number;
  rows: Float64Array[];
}

/** Replaces each pair's value by the least at or above it in both triggers, or by 0 if that is less. */
function keepLeastFromAbove(values: Float64Array, topStart: number): Float64Array {
  for (let start = topStart; start >= 0; start--) {
    for (let stop = start; stop >= 0; stop--) {
      const pair = pairOf(stop, start);
      const laterStop = stop < start ? values[pair + 1] : 0;
      const laterStart = start < topStart ? values[pairOf(stop, start + 1)] : 0;
      values[pair] = Math.min(values[pair], laterStop, laterStart);
    }
  }
  values[ALWAYS] = Math.min(values[ALWAYS], topStart >= 0 ? values[pairOf(0, 0)] : 0);
  return values;
}

/**
 * A lower bound on the rest of a plan whose order begins with a set, and whose next unit has a given pair or a higher
 * one. The rest is the periods in which that pair is up, and the later units' starts. As in the bound on a whole plan,
 * it is what those periods and the unfilled cover are worth at some prices, less what the units can profit: those of
 * the set by running throughout, and each other by its best reply among the pairs still open.
 */
export class Outlook {
  /** For each digit, by pair: how much the outlook and the starts rise when a unit joins there, cover apart. */
  readonly joining: Float64Array[] = [];
  /** For each digit, by start trigger from −1: the least of those. */
  readonly leastJoining: Float64Array[] = [];
  /** The sizes of the terms of an outlook, by which its rounding goes. */
  readonly size: number;
  private readonly groups: Group[] = [];

  constructor(
    private readonly relaxation: Relaxation,
    prices: Prices,
    sets: Sets,
  ) {
    const { fleet, takings, cover } = relaxation;
    const { never: pairCount, starts, levels } = fleet.occupancy;
    const startOf = Int16Array.from({ length: pairCount }, (_, pair) => startLevel(pair));
    const runningCostsOf = (kind: number): Float64Array => {
      const costs = new Float64Array(pairCount);
      takings.runningCosts(kind, ALWAYS, pairCount - 1, costs);
      return costs;
    };
    let size = Math.abs(relaxation.setPrices(prices));
    // The outlook of the empty set, and what each unit changes by being in a set.
    const empty = takings.worthWhileUp(prices.energy);
    const addToEmpty = (values: Float64Array, units: number): void => {
      values.forEach((value, pair) => (empty[pair] += units * value));
      size += units * Math.abs(values[ALWAYS]);
    };
    sets.alwaysUp.forEach((units, kind) => units > 0 && addToEmpty(runningCostsOf(kind), units));
    const changes = sets.kinds.map((kind) => {
      const running = runningCostsOf(kind);
      const pay = levels.map((_, place) => cover.payFor(fleet.capacity[kind], place - 1));
      const startCosts = running.map((_, pair) =>
        mayTake(fleet, kind, pair) ? fleet.startCost[kind] * starts[pair] : Infinity,
      );
      const netCosts = running.map((cost, pair) => cost + startCosts[pair] - pay[startOf[pair] + 1]);
      const replies = keepLeastFromAbove(netCosts, levels.length - 2);
      addToEmpty(replies, sets.stock[kind]);
      const change = running.map((cost, pair) => cost - replies[pair]);
      const joining = change.map((rise, pair) => rise + startCosts[pair]);
      const least = levels.map(() => Infinity);
      joining.forEach((rise, pair) => (least[startOf[pair] + 1] = Math.min(least[startOf[pair] + 1], rise)));
      this.joining.push(joining);
      this.leastJoining.push(least);
      return change;
    });
    this.size = size;
    this.tabulate(sets, empty, changes);
    relaxation.work += outlookWork(this.groups.flatMap(({ rows }) => rows).length, changes.length, pairCount);
  }

  /** Rows by pair whose sum is the set's outlook, cover apart. */
  rowsOf(set: number): Float64Array[] {
    return this.groups.map(({ stride, rows }) => rows[Math.floor(set / stride) % rows.length]);
  }

  /** What the cover that a set of this capacity leaves unfilled adds to its outlook. */
  ofCover(capacity: number): number {
    return this.relaxation.cover.worthAbove(capacity);
  }

  /** Summing over a set's units at every pair would be slow, so the sums are ready for a few digits at a time. */
  private tabulate({ kinds, strides, stock }: Sets, empty: Float64Array, changes: Float64Array[]): void {
    this.groups.push({ stride: 1, rows: [empty] });
    changes.forEach((change, digit) => {
      const units = stock[kinds[digit]];
      if (this.groups.at(-1)!.rows.length * (units + 1) > SETS_IN_A_GROUP && digit > 0) {
        this.groups.push({ stride: strides[digit], rows: [new Float64Array(empty.length)] });
      }
      const { rows } = this.groups.at(-1)!;
      for (let from = 0, end = units * rows.length; from < end; from++) {
        const row = rows[from].slice();
        for (let pair = 0; pair < row.length; pair++) row[pair] += change[pair];
        rows.push(row);
      }
    });
  }
}
