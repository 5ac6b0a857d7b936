import { BOUND_ALLOWANCE } from '@powergavel/contracts';
import type { Fleet } from '../fleet';
import { ALWAYS } from '../pairs';
import { type Plan, TIE } from '../plan';
import { Layer } from './layer';
import type { Outlook } from './outlook';
import { type Join, SetCells } from './set-cells';
import type { Sets } from './sets';
import { traceBack } from './trace';
import { BYTES, FORETELLING_SETS, MOST_BYTES } from './tuning';

/** The ways into a set, and the least bound that any of them is known to give. */
interface Arrivals {
  set: number;
  joins: Join[];
  least: number;
}

/**
 * A guess at the sets still to be met, from how many there are of this size and of the size before. Where they are
 * many, they are about all the subsets of some group of units, and their growth tells how large the group is.
 */
function setsToCome(before: number, now: number, size: number, kinds: number): number {
  if (now < FORETELLING_SETS) return 0;
  const group = Math.min(kinds, (now / before) * size + size - 1);
  let total = now;
  for (let larger = size + 1, sets = now; larger <= group; larger++) {
    sets *= (group - larger + 1) / larger;
    total += sets;
  }
  return total;
}

/**
 * The programme over sets, kept to the cells through which a plan could cost no more than a ceiling. A cell's cost so
 * far plus its `Outlook` is a lower bound on all such plans, and a cell whose bound is above the ceiling is dead. Most
 * sets have no live cell, and are never met. If any plan is under the ceiling, the best of them is found.
 */
export class PrunedSearch {
  /** The cheapest plan met. Of equal ones it has the fewest winners, and then the winners of ties. */
  private best = { cost: Infinity, set: 0, pair: ALWAYS, winners: 0 };
  /** By number of winners. */
  private readonly layers: Layer[] = [];
  private isWhole = false;
  private readonly cells: SetCells;
  private readonly counts: Int32Array;

  constructor(
    private readonly fleet: Fleet,
    private readonly sets: Sets,
    private readonly outlook: Outlook,
    ceiling: number,
  ) {
    this.counts = sets.alwaysUp.slice();
    this.cells = new SetCells(fleet, outlook, ceiling + BOUND_ALLOWANCE * (outlook.size + Math.abs(ceiling)));
  }

  /** Counted steps so far. */
  get work(): number {
    return this.cells.work;
  }

  /** Of the cheapest plan met, which may be above the ceiling. */
  get cost(): number {
    return this.best.cost;
  }

  /** Whether no plan costs less than the cheapest met: it is under the ceiling, and no live set was left out. */
  get isProven(): boolean {
    return this.isWhole && this.best.cost <= this.cells.ceiling;
  }

  /** Keeps at most `mostSets` of each size, those with the least bounds. It stops where its work or memory would run out. */
  run(mostWork: number, mostSets = Infinity): void {
    const { cells, layers, fleet, sets } = this;
    layers.push(new Layer());
    cells.begin(sets.alwaysUp.reduce((mw, units, kind) => mw + units * fleet.capacity[kind], 0));
    this.settle(0, layers[0]);
    let hasLeftOut = false;
    for (let layer = layers[0], workBefore = 0; layer.sets.length > 0; layer = layers.at(-1)!) {
      const room = MOST_BYTES - layers.reduce((bytes, earlier) => bytes + earlier.bytes, 0);
      let arrivals = this.arrivalsAfter(layer, mostSets === Infinity ? cells.ceiling : -Infinity, room);
      if (!arrivals) return;
      if (arrivals.length > mostSets) {
        arrivals = arrivals.sort((a, b) => a.least - b.least).slice(0, mostSets);
        hasLeftOut = true;
      }
      const toCome = setsToCome(layer.sets.length, arrivals.length, layers.length, sets.kinds.length);
      if (this.work + (toCome * (this.work - workBefore)) / layer.sets.length > mostWork) return;
      workBefore = this.work;
      const next = new Layer();
      layers.push(next);
      for (const { set, joins } of arrivals) {
        if (this.work > mostWork || next.bytes > room) return;
        for (const join of joins) cells.arrive(layer, join);
        this.settle(set, next);
      }
      layer.dropBounds();
    }
    this.isWhole = !hasLeftOut;
  }

  /** The cheapest plan met, less the units that are in every set. */
  plan(): Plan {
    const { sets, layers, counts } = this;
    return traceBack(sets, this.best, (set, pair) => layers[sets.read(set, counts)].choiceAt(set, pair));
  }

  /** The sets one unit larger that have a live cell. Nothing if they would not fit the room. */
  private arrivalsAfter(layer: Layer, enough: number, room: number): Arrivals[] | undefined {
    const { sets, outlook, cells, fleet, counts } = this;
    const bySet = new Map<number, Arrivals>();
    for (let place = 0, bytes = 0; place < layer.sets.length; place++) {
      if (bytes > room) return undefined;
      const capacity = layer.capacities[place];
      const ofCover = outlook.ofCover(capacity);
      sets.read(layer.sets[place], counts);
      for (let digit = 0; digit < sets.kinds.length; digit++) {
        const kind = sets.kinds[digit];
        if (counts[kind] === sets.stock[kind]) continue;
        const join = {
          place,
          digit,
          coverChange: outlook.ofCover(capacity + fleet.capacity[kind]) - ofCover,
        };
        const least = cells.leastOnJoining(layer, join, enough);
        if (least > cells.ceiling) continue;
        const set = layer.sets[place] + sets.strides[digit];
        const arrivals = bySet.get(set);
        if (arrivals) {
          arrivals.joins.push(join);
          arrivals.least = Math.min(arrivals.least, least);
        } else bySet.set(set, { set, joins: [join], least });
        bytes += BYTES.join;
      }
    }
    return [...bySet.values()];
  }

  private settle(set: number, layer: Layer): void {
    const { cells, best } = this;
    const winners = this.sets.read(set, this.counts);
    cells.spread(set, this.counts, layer);
    const { cost } = cells.ending;
    const margin = TIE * Math.abs(cost);
    const winsTies = winners === best.winners && set < best.set;
    if (cost + (winsTies ? -margin : margin) < best.cost) this.best = { ...cells.ending, set, winners };
  }
}
