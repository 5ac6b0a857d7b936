import { capacityBefore, reachCell, type Space } from './catalogue';
import { CoverValue } from './cover-value';
import { placeOnGrid, towardsNext, writeMargins } from './grid';
import type { Slices } from './prices';
import { Replies, STAYS_OUT } from './replies';
import { WORK } from './tuning';

/**
 * The auction on one route, with prices in place of its two demands: output in each slice, and cover at each level.
 * Every unit takes the stage that pays it best. The demands' worth less the units' profits estimates the least cost.
 */
export class Relaxation {
  /** After `evaluate`: the MW by which the replies fall short, in each slice and at each level. */
  readonly unserved: Float64Array;
  readonly uncovered: Float64Array;
  private readonly cover: CoverValue;
  private readonly replies: Replies;
  /** By slice: the place on the grid at or below its price. */
  private readonly places: Int32Array;
  /** By price of the grid: a running sum over the stages. */
  private readonly byPrice: Float64Array;
  /** A row for each stage, with the MW that its units offer at each price of the grid. */
  private readonly offered: Float64Array;
  /** The cover of a level is `slope × its MW + base`. These hold the changes in both from the level below. */
  private readonly coverSlope: Float64Array;
  private readonly coverBase: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly slices: Slices,
  ) {
    const levelCount = space.fleet.occupancy.levels.length;
    this.unserved = new Float64Array(slices.share.length);
    this.uncovered = new Float64Array(levelCount);
    this.cover = new CoverValue(space);
    this.replies = new Replies(space, slices.pairs, this.cover);
    this.places = new Int32Array(slices.share.length);
    this.byPrice = new Float64Array(space.gridPrices.length);
    this.offered = new Float64Array(slices.pairs.length * space.gridPrices.length);
    this.coverSlope = new Float64Array(levelCount + 1);
    this.coverBase = new Float64Array(levelCount + 1);
  }

  /** The estimate at these prices. With a `drift` the shortlists are drawn up afresh; only then is it never too high. */
  evaluate(energy: Float64Array, cover: Float64Array, drift?: number): number {
    const { replies, space } = this;
    const { stock } = space;
    this.cover.setPrices(cover);
    let estimate = this.priceEnergy(energy) + this.cover.missingAbove(0, 0);
    this.offered.fill(0);
    this.coverSlope.fill(0);
    this.coverBase.fill(0);
    for (let kind = 0; kind < stock.length; kind++) {
      if (stock[kind] === 0) continue;
      if (drift !== undefined) replies.shortlist(kind, drift);
      const stage = replies.reply(kind);
      if (stage === STAYS_OUT) continue;
      estimate += stock[kind] * replies.netCost;
      this.admit(kind, stage);
    }
    this.findUnserved();
    this.findUncovered();
    space.work += WORK.round(this.offered.length, energy.length);
    return estimate;
  }

  /** Fills the replies' tables, and returns the worth of the load. A price counts as a mixture of two of the grid's. */
  private priceEnergy(energy: Float64Array): number {
    const { places, replies } = this;
    const { gridPrices, fleet } = this.space;
    const { loads } = fleet.occupancy;
    const { first, level, share, pairs } = this.slices;
    const { margins, timeUp } = replies;
    const timeAt = this.byPrice.fill(0);
    let worth = 0;
    for (let stage = pairs.length - 1; stage >= 0; stage--) {
      for (let slice = first[stage]; slice < first[stage + 1]; slice++) {
        const place = (places[slice] = placeOnGrid(gridPrices, energy[slice], places[slice]));
        const upper = share[slice] * towardsNext(gridPrices, energy[slice], place);
        timeAt[place] += share[slice] - upper;
        timeAt[place + 1] += upper;
        worth += share[slice] * energy[slice] * loads[level[slice]];
      }
      timeUp[stage] = writeMargins(gridPrices, timeAt, margins, replies.marginCell(0, stage), pairs.length);
    }
    return worth;
  }

  /** Counts a kind's units towards both demands. Towards a level, one covers at most the MW above its start level. */
  private admit(kind: number, stage: number): void {
    const { offered, coverSlope, coverBase } = this;
    const { fleet, offers, gridPrices, reach, stock } = this.space;
    const { levels } = fleet.occupancy;
    const units = stock[kind];
    for (let offer = offers.first[kind]; offer < offers.first[kind + 1]; offer++) {
      offered[stage * gridPrices.length + offers.place[offer]] += units * offers.mw[offer];
    }
    const start = this.replies.starts[stage];
    const before = capacityBefore(levels, start);
    const covered = reach[reachCell(levels.length, kind, start)];
    coverSlope[start + 1] += units;
    coverBase[start + 1] -= units * before;
    coverSlope[covered] -= units;
    coverBase[covered] += units * (before + fleet.capacity[kind]);
  }

  private findUnserved(): void {
    const { offered, places, unserved } = this;
    const { loads } = this.space.fleet.occupancy;
    const { first, level, pairs } = this.slices;
    const supply = this.byPrice.fill(0);
    for (let stage = 0, cell = 0; stage < pairs.length; stage++) {
      for (let place = 0, mw = 0; place < supply.length; place++) supply[place] += mw += offered[cell++];
      for (let slice = first[stage]; slice < first[stage + 1]; slice++) {
        unserved[slice] = loads[level[slice]] - supply[places[slice]];
      }
    }
  }

  private findUncovered(): void {
    const { levels } = this.space.fleet.occupancy;
    for (let level = 0, slope = 0, base = 0; level < levels.length; level++) {
      slope += this.coverSlope[level];
      base += this.coverBase[level];
      this.uncovered[level] = levels[level] - (slope * levels[level] + base);
    }
  }
}
