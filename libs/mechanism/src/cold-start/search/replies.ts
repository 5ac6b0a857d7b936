import { mayTake } from '../fleet';
import { startLevel } from '../pairs';
import type { Space } from './catalogue';
import type { CoverValue } from './cover-value';
import { WORK } from './tuning';

const { abs } = Math;

/** The reply of a unit that does best to stay out. */
export const STAYS_OUT = -1;

/** Each kind's best reply to the prices: the stage of the route at which its cost, less its earnings, is least. */
export class Replies {
  /** After `reply`: that least cost, which is 0 for staying out. */
  netCost = 0;
  /** By stage: the share of time up. The caller fills this and `margins` from the prices. */
  readonly timeUp: Float64Array;
  /** At `marginCell`: over the time up, the mean by which the price of energy exceeds a price of the grid. */
  readonly margins: Float64Array;
  readonly starts: Int32Array;
  private readonly stages: number;
  private readonly startRates: Float64Array;
  /** A row of stages for each kind, of which the first `listed[kind]` are worth trying. */
  private readonly shortlists: Uint16Array;
  private readonly listed: Int32Array;
  /** By stage, for the kind in hand. */
  private readonly earnings: Float64Array;
  private readonly netCosts: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly pairs: Int32Array,
    private readonly cover: CoverValue,
  ) {
    const stages = pairs.length;
    this.stages = stages;
    this.timeUp = new Float64Array(stages);
    this.margins = new Float64Array(stages * space.gridPrices.length);
    this.starts = pairs.map(startLevel);
    this.startRates = Float64Array.from(pairs, (pair) => space.fleet.occupancy.starts[pair]);
    this.shortlists = new Uint16Array(stages * space.stock.length);
    this.listed = new Int32Array(space.stock.length);
    this.earnings = new Float64Array(stages);
    this.netCosts = new Float64Array(stages);
  }

  /** A row for each price of the grid, with a cell for each stage. */
  marginCell(place: number, stage: number): number {
    return place * this.stages + stage;
  }

  /** Tries every stage, and lists those that could become the best if each price moved by `drift` of itself. */
  shortlist(kind: number, drift: number): void {
    const {
      earnings,
      netCosts,
      shortlists,
      margins,
      timeUp,
      startRates,
      starts,
      pairs,
      stages,
      cover,
      space,
    } = this;
    const { fleet, offers } = space;
    for (let stage = 0, forCover = 0; stage < stages; stage++) {
      if (stage === 0 || starts[stage] !== starts[stage - 1]) forCover = cover.earnings(kind, starts[stage]);
      earnings[stage] = forCover;
    }
    for (let offer = offers.first[kind]; offer < offers.first[kind + 1]; offer++) {
      const mw = offers.mw[offer];
      const row = this.marginCell(offers.place[offer], 0);
      for (let stage = 0; stage < stages; stage++) earnings[stage] += mw * margins[row + stage];
    }
    const fixedCost = fleet.fixedCost[kind];
    const startCost = fleet.startCost[kind];
    const isFree = fleet.minUp[kind] === 1 && fleet.minDown[kind] === 1;
    let least = 0;
    let earnedAtLeast = 0;
    for (let stage = 0; stage < stages; stage++) {
      const cost = fixedCost * timeUp[stage] + startCost * startRates[stage] - earnings[stage];
      netCosts[stage] = isFree || mayTake(fleet, kind, pairs[stage]) ? cost : Infinity;
      if (netCosts[stage] >= least) continue;
      least = cost;
      earnedAtLeast = earnings[stage];
    }
    let end = kind * stages;
    for (let stage = 0; stage < stages; stage++) {
      const excess = netCosts[stage] - least;
      const atStake = drift * (earnings[stage] - earnedAtLeast);
      if (excess <= abs(atStake)) shortlists[end++] = stage;
    }
    this.listed[kind] = end - kind * stages;
    space.work += WORK.shortlist(stages, offers.first[kind + 1] - offers.first[kind]);
  }

  /** The best stage on the kind's shortlist, or STAYS_OUT. */
  reply(kind: number): number {
    const { shortlists, margins, timeUp, startRates, starts, cover, space } = this;
    const { first, mw, place } = space.offers;
    const fixedCost = space.fleet.fixedCost[kind];
    const startCost = space.fleet.startCost[kind];
    const firstOffer = first[kind];
    const endOffer = first[kind + 1];
    let best = STAYS_OUT;
    let least = 0;
    for (let k = kind * this.stages, end = k + this.listed[kind]; k < end; k++) {
      const stage = shortlists[k];
      let cost =
        fixedCost * timeUp[stage] + startCost * startRates[stage] - cover.earnings(kind, starts[stage]);
      for (let offer = firstOffer; offer < endOffer; offer++)
        cost -= mw[offer] * margins[this.marginCell(place[offer], stage)];
      if (cost >= least) continue;
      least = cost;
      best = stage;
    }
    this.netCost = least;
    space.work += WORK.reply(this.listed[kind], endOffer - firstOffer);
    return best;
  }
}
