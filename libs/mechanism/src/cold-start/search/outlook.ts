import { mayTake } from '../fleet';
import { startLevel, stopLevel } from '../pairs';
import type { Plan } from '../plan';
import type { Space } from './catalogue';
import { CoverValue } from './cover-value';
import { placeOnGrid, towardsNext, writeMargins } from './grid';
import type { Prices } from './prices';
import { onwardFrom, stageOf } from './route';
import { TIERS, WORK } from './tuning';

/** What the prices say of the time in which units with one pair of triggers are up. Net costs are costs less earnings. */
export interface Prospect {
  /** The share of all time that this is, and the worth of the load in it. */
  timeUp: number;
  loadWorth: number;
  /** By kind: the net cost of a unit that is already up. */
  running: Float32Array;
  /** By kind: the least net cost of a unit that is not, whether it joins here, joins later or stays out. */
  waiting: Float32Array;
  /**
   * By kind: how much more it costs to join here than to do the best of the other two. Negative where joining wins;
   * and then it is set against a real delay, or scans would fill with drafts that put a unit off by a stage or two.
   */
  regret: Float32Array;
}

/** Time at each price of the grid, and the worth of the load in it. */
interface PricedTime {
  timeAt: Float64Array;
  loadWorth: number;
}

/**
 * The prospect from any pair, on the route or off it, made when it is first asked for. A unit off the route is taken to
 * be up in the same slices as one on it that is up as often at that level, and its later choices lead back to the route.
 */
export class Outlook {
  readonly cover: CoverValue;
  private readonly prospects = new Map<number, Prospect>();
  /** By slice: the place on the grid at or below its price. */
  private readonly places: Int32Array;
  /** For each level, all the time at it and above it. */
  private readonly fromLevel: PricedTime[] = [];
  private readonly nothingLeft: Float32Array;
  /** By kind: the stage at which it is expected to join, or 0, and its net cost there. */
  private readonly expectedStage: Int32Array;
  private readonly expectedCost: Float64Array;
  /** For the pair in hand: its time, the share that this is, and by how much its price exceeds each of the grid's. */
  private readonly time: PricedTime;
  private timeUp = 0;
  private readonly margins: Float64Array;

  /**
   * A unit that waits is expected to join where the prices pay it best. There it may fit badly, which prices cannot
   * show. Given an `expected` plan, it is expected to join where it does in that plan.
   */
  constructor(
    private readonly space: Space,
    readonly prices: Prices,
    expected: Plan = [],
  ) {
    const { gridPrices, fleet } = space;
    const { levels, shares } = fleet.occupancy;
    this.cover = new CoverValue(space);
    this.cover.setPrices(prices.cover);
    this.places = new Int32Array(prices.energy.length);
    prices.energy.forEach(
      (price, k) => (this.places[k] = placeOnGrid(gridPrices, price, this.places[k - 1] ?? 0)),
    );
    this.nothingLeft = new Float32Array(space.stock.length);
    this.time = { timeAt: new Float64Array(gridPrices.length), loadWorth: 0 };
    for (let level = levels.length - 1, above = this.time; level >= 0; level--) {
      above = { timeAt: above.timeAt.slice(), loadWorth: above.loadWorth };
      this.addTime(above, level, shares[level]);
      this.fromLevel.unshift(above);
    }
    this.margins = new Float64Array(gridPrices.length);
    this.expectedStage = new Int32Array(space.stock.length);
    this.expectedCost = new Float64Array(space.stock.length);
    for (const { pair, kinds } of expected) {
      this.turnTo(pair);
      for (const kind of kinds) {
        this.expectedStage[kind] = stageOf(pair);
        this.expectedCost[kind] = this.runningCost(kind) + this.joiningCost(kind, pair, startLevel(pair));
      }
    }
  }

  from(pair: number): Prospect {
    let prospect = this.prospects.get(pair);
    if (!prospect) this.prospects.set(pair, (prospect = this.createProspect(pair)));
    return prospect;
  }

  /** Adds the first `share` of the time at a level. */
  private addTime(time: PricedTime, level: number, share: number): void {
    const { gridPrices, fleet } = this.space;
    const { slices, energy } = this.prices;
    const own = slices.ofLevel[level];
    let worth = 0;
    for (let k = 0, left = share; k < own.length && left > 0; k++) {
      const slice = own[k];
      const place = this.places[slice];
      const taken = left < slices.share[slice] ? left : slices.share[slice];
      const upper = taken * towardsNext(gridPrices, energy[slice], place);
      time.timeAt[place] += taken - upper;
      time.timeAt[place + 1] += upper;
      worth += taken * energy[slice];
      left -= taken;
    }
    time.loadWorth += worth * fleet.occupancy.loads[level];
  }

  /** Prices the time in which a pair is up, for `runningCost` and `joiningCost`. Returns the worth of its load. */
  private turnTo(pair: number): number {
    const { time } = this;
    const { levels, up } = this.space.fleet.occupancy;
    const start = startLevel(pair);
    time.timeAt.set(this.fromLevel[start + 1].timeAt);
    time.loadWorth = this.fromLevel[start + 1].loadWorth;
    for (let level = stopLevel(pair) + 1; level <= start; level++) {
      this.addTime(time, level, up[pair * levels.length + level]);
    }
    this.timeUp = writeMargins(this.space.gridPrices, time.timeAt, this.margins, 0, 1);
    return time.loadWorth;
  }

  private runningCost(kind: number): number {
    const { fleet, offers } = this.space;
    let netCost = fleet.fixedCost[kind] * this.timeUp;
    for (let offer = offers.first[kind]; offer < offers.first[kind + 1]; offer++) {
      netCost -= offers.mw[offer] * this.margins[offers.place[offer]];
    }
    return netCost;
  }

  /** What joining adds to the running cost: the starts, less the earnings for cover. */
  private joiningCost(kind: number, pair: number, start: number): number {
    const { fleet } = this.space;
    if (!mayTake(fleet, kind, pair)) return Infinity;
    return fleet.startCost[kind] * fleet.occupancy.starts[pair] - this.cover.earnings(kind, start);
  }

  private timeUpAt(pair: number): number {
    const { levels, up } = this.space.fleet.occupancy;
    let time = 0;
    for (let level = stopLevel(pair) + 1; level < levels.length; level++)
      time += up[pair * levels.length + level];
    return time;
  }

  /** The net costs of waiting at the first pair, from this one onwards, that is up for at most a share of time. */
  private waitingFrom(first: number, timeUp: number): Float32Array {
    for (
      let pair = first;
      pair < this.space.fleet.occupancy.never;
      pair = onwardFrom(this.prices.route, pair)
    ) {
      if (this.from(pair).timeUp <= timeUp) return this.from(pair).waiting;
    }
    return this.nothingLeft;
  }

  private createProspect(pair: number): Prospect {
    const { space, expectedStage, expectedCost } = this;
    const onward = onwardFrom(this.prices.route, pair);
    const onwardWaiting = this.waitingFrom(onward, Infinity);
    const distantWaiting = this.waitingFrom(onward, (1 - TIERS.realDelay) * this.timeUpAt(pair));
    const loadWorth = this.turnTo(pair);
    const [start, stage, kinds] = [startLevel(pair), stageOf(pair), onwardWaiting.length];
    const tables = new Float32Array(3 * kinds);
    const running = tables.subarray(0, kinds);
    const waiting = tables.subarray(kinds, 2 * kinds);
    const regret = tables.subarray(2 * kinds);
    for (let kind = 0; kind < kinds; kind++) {
      const netCost = this.runningCost(kind);
      const joining = netCost + this.joiningCost(kind, pair, start);
      const later = stage < expectedStage[kind] ? expectedCost[kind] : onwardWaiting[kind];
      running[kind] = netCost;
      waiting[kind] = joining < later ? joining : later;
      regret[kind] =
        joining - (joining < later && later < distantWaiting[kind] ? distantWaiting[kind] : later);
    }
    space.work += WORK.prospect(space.offers.mw.length, start - stopLevel(pair));
    return { timeUp: this.timeUp, loadWorth, running, waiting, regret };
  }
}
