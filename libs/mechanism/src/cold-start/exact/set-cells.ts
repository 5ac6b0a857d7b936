import { costAtLevels, coveredLevel, type Fleet } from '../fleet';
import { ALWAYS, pairOf } from '../pairs';
import type { Layer } from './layer';
import type { Outlook } from './outlook';
import { FROM_LOWER_START, FROM_LOWER_STOP } from './trace';
import { cellWork, joinWork, SET_WORK } from './tuning';

/** The first pair with a start trigger. The pair of a unit that is always up is alone in its row, −1. */
const rowStart = (start: number): number => (start < 0 ? ALWAYS : pairOf(0, start));

/** A unit that joins the set at `place` in a layer, and what that does to the outlook of cover. */
export interface Join {
  place: number;
  digit: number;
  coverChange: number;
}

/** The cells of one set, while they are worked out. Lists by start trigger begin with −1. */
export class SetCells {
  work = 0;
  /** Of the last `spread`: the least cost of a plan that ends with the set, and the pair of its last unit. */
  readonly ending = { cost: Infinity, pair: ALWAYS };
  /** By pair: the cost so far plus the outlook; Infinity where no unit has arrived. */
  private readonly bounds: Float64Array;
  private readonly choices: Uint8Array;
  /** By pair: the bound less the outlook and the idle cost, which a move to a higher pair leaves as it is. */
  private readonly carried: Float64Array;
  /** By start trigger: the first and last pairs at which a unit has arrived. */
  private readonly firstArrival: Int32Array;
  private readonly lastArrival: Int32Array;
  /** By level: what the set costs there, and the long-run mean of that over the lower levels. */
  private readonly costs: Float64Array;
  private readonly meanBelow: Float64Array;
  private outlookRows: Float64Array[] = [];
  private outlookOfCover = 0;
  /** The span of the live cells in the row last spread; empty if there were none. */
  private readonly live = { lowestStop: 0, highestStop: -1 };

  /** A cell whose bound is above the `ceiling` is dead. */
  constructor(
    private readonly fleet: Fleet,
    private readonly outlook: Outlook,
    readonly ceiling: number,
  ) {
    const { never: pairCount, levels } = fleet.occupancy;
    this.bounds = new Float64Array(pairCount).fill(Infinity);
    this.choices = new Uint8Array(pairCount);
    this.carried = new Float64Array(pairCount);
    this.firstArrival = new Int32Array(levels.length).fill(pairCount);
    this.lastArrival = new Int32Array(levels.length).fill(-1);
    this.costs = new Float64Array(levels.length);
    this.meanBelow = new Float64Array(levels.length + 1);
  }

  /** Every plan begins at the empty set's first cell, having spent nothing. */
  begin(capacity: number): void {
    const { outlook } = this;
    this.bounds[ALWAYS] = outlook
      .rowsOf(0)
      .reduce((sum, row) => sum + row[ALWAYS], outlook.ofCover(capacity));
    this.firstArrival[0] = this.lastArrival[0] = ALWAYS;
  }

  /** The least bound of the cells at which a unit could join a set, or the first met that is at most `enough`. */
  leastOnJoining(layer: Layer, { place, digit, coverChange }: Join, enough: number): number {
    const joining = this.outlook.joining[digit];
    const leastJoining = this.outlook.leastJoining[digit];
    const before = layer.bounds.values;
    const firstCell = layer.firstCell.values;
    let least = Infinity;
    this.work += joinWork(layer.firstStrip[place + 1] - layer.firstStrip[place]);
    for (
      let strip = layer.firstStrip[place];
      strip < layer.firstStrip[place + 1] && least > enough;
      strip++
    ) {
      if (
        layer.least.values[strip] + leastJoining[layer.start.values[strip] + 1] + coverChange >
        this.ceiling
      )
        continue;
      const end = firstCell[strip + 1];
      this.work += end - firstCell[strip];
      for (let cell = firstCell[strip], pair = layer.firstPair.values[strip]; cell < end; cell++, pair++) {
        const bound = before[cell] + joining[pair] + coverChange;
        if (bound < least) least = bound;
      }
    }
    return least;
  }

  /** Lets a unit join a set at each of its cells, and keeps the arrivals that are live and the cheapest so far. */
  arrive(layer: Layer, { place, digit, coverChange }: Join): void {
    const { bounds, choices, firstArrival, lastArrival, ceiling } = this;
    const joining = this.outlook.joining[digit];
    const leastJoining = this.outlook.leastJoining[digit];
    const before = layer.bounds.values;
    const firstCell = layer.firstCell.values;
    this.work += joinWork(layer.firstStrip[place + 1] - layer.firstStrip[place]);
    for (let strip = layer.firstStrip[place]; strip < layer.firstStrip[place + 1]; strip++) {
      const row = layer.start.values[strip] + 1;
      if (layer.least.values[strip] + leastJoining[row] + coverChange > ceiling) continue;
      const end = firstCell[strip + 1];
      this.work += end - firstCell[strip];
      for (let cell = firstCell[strip], pair = layer.firstPair.values[strip]; cell < end; cell++, pair++) {
        const bound = before[cell] + joining[pair] + coverChange;
        if (bound > ceiling || bound >= bounds[pair]) continue;
        bounds[pair] = bound;
        choices[pair] = digit;
        if (pair < firstArrival[row]) firstArrival[row] = pair;
        if (pair > lastArrival[row]) lastArrival[row] = pair;
      }
    }
  }

  /**
   * Moves from the arrivals to higher pairs, with the set alone serving the periods between, as far as the cover rule
   * allows and cells stay live. Adds the set to the layer, and leaves the cells empty for the next.
   */
  spread(set: number, counts: Int32Array, layer: Layer): void {
    const { fleet, costs, meanBelow, live } = this;
    const capacity = costAtLevels(fleet, counts, costs);
    for (let level = 0; level < costs.length; level++) {
      meanBelow[level + 1] = meanBelow[level] + fleet.occupancy.shares[level] * costs[level];
    }
    this.outlookRows = this.outlook.rowsOf(set);
    this.outlookOfCover = this.outlook.ofCover(capacity);
    this.work += SET_WORK;
    this.ending.cost = Infinity;
    live.lowestStop = costs.length;
    live.highestStop = -1;
    const lastStart = coveredLevel(fleet.occupancy, capacity);
    for (let start = -1; start <= lastStart; start++) {
      if (live.highestStop < 0 && this.lastArrival[start + 1] < 0) continue;
      this.spreadAlong(start);
      this.keepRow(start, layer);
    }
    layer.endSet(set, capacity);
  }

  /** Gives each cell of a row the best of its own arrival, and the moves from the next lower stop and start triggers. */
  private spreadAlong(start: number): void {
    const { bounds, choices, carried, live, ending } = this;
    const { lowestStop: lowestBefore, highestStop: highestBefore } = live;
    const first = rowStart(start);
    const firstBefore = rowStart(start - 1);
    const firstFed = Math.min(lowestBefore, this.firstArrival[start + 1] - first);
    const lastFed = Math.max(highestBefore, this.lastArrival[start + 1] - first);
    const lastStop = Math.max(0, start);
    const wholeCost = this.meanBelow[this.costs.length];
    live.lowestStop = this.costs.length;
    live.highestStop = -1;
    let fromStop = Infinity;
    for (let stop = firstFed; stop <= lastStop && (stop <= lastFed || fromStop < Infinity); stop++) {
      const pair = first + stop;
      const fromStart =
        stop >= lowestBefore && stop <= highestBefore ? carried[firstBefore + stop] : Infinity;
      const moved = fromStop <= fromStart ? fromStop : fromStart;
      const rest = this.idleAndOutlook(pair, stop, start);
      const arrived = bounds[pair] - rest;
      if (arrived < moved) {
        carried[pair] = arrived;
        if (arrived + wholeCost < ending.cost) {
          ending.cost = arrived + wholeCost;
          ending.pair = pair;
        }
      } else {
        // Below the first pair of all lies that of a unit that is always up, one place back as a lower stop is.
        choices[pair] = fromStop <= fromStart || start === 0 ? FROM_LOWER_STOP : FROM_LOWER_START;
        carried[pair] = moved + rest <= this.ceiling ? moved : Infinity;
      }
      fromStop = carried[pair];
      bounds[pair] = fromStop + rest;
      if (fromStop === Infinity) continue;
      if (live.highestStop < 0) live.lowestStop = stop;
      live.highestStop = stop;
    }
  }

  /** What the set costs in the periods in which a unit with the pair is down, plus the outlook for the others. */
  private idleAndOutlook(pair: number, stop: number, start: number): number {
    const { costs, outlookRows } = this;
    const { up } = this.fleet.occupancy;
    const upRow = pair * costs.length;
    let total = this.meanBelow[start + 1] + this.outlookOfCover;
    for (let level = stop + 1; level <= start; level++) total -= up[upRow + level] * costs[level];
    for (let group = 0; group < outlookRows.length; group++) total += outlookRows[group][pair];
    this.work += cellWork(start - stop);
    return total;
  }

  /** Moves a row's live cells to the layer. */
  private keepRow(start: number, layer: Layer): void {
    const { bounds, live } = this;
    this.firstArrival[start + 1] = bounds.length;
    this.lastArrival[start + 1] = -1;
    if (live.highestStop < 0) return;
    const first = rowStart(start) + live.lowestStop;
    const last = rowStart(start) + live.highestStop;
    layer.addStrip(start, first, last, bounds, this.choices);
    for (let pair = first; pair <= last; pair++) bounds[pair] = Infinity;
  }
}
