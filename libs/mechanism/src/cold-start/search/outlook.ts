import { startLevel, stopLevel } from '../pairs';
import type { Plan } from '../plan';
import type { Space } from './catalogue';
import { CoverValue } from './cover-value';
import { placeOnGrid, towardsNext, writeMargins } from './grid';
import type { Prices } from './prices';
import type { Prospect, Prospects } from './prospects';
import { onwardFrom, stageOf } from './route';
import { TIERS, WORK } from './tuning';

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
  /** And by kind: the net cost of a unit that is up already, and of one that joins here. */
  private readonly running: Float64Array;
  private readonly joining: Float64Array;
  /** From the start level of always up, −1: each kind's earnings for cover. */
  private readonly forCover: Float64Array[] = [];

  /**
   * A unit that waits is expected to join where the prices pay it best. There it may fit badly, which prices cannot
   * show. Given an `expected` plan, it is expected to join where it does in that plan. The outlook takes over the
   * store of `prospects`, and so ends any that had it before.
   */
  constructor(
    private readonly space: Space,
    readonly prices: Prices,
    private readonly prospects: Prospects,
    expected: Plan = [],
  ) {
    const { gridPrices, fleet } = space;
    const { levels, shares } = fleet.occupancy;
    prospects.clear();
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
    this.running = new Float64Array(space.stock.length);
    this.joining = new Float64Array(space.stock.length);
    this.expectedStage = new Int32Array(space.stock.length);
    this.expectedCost = new Float64Array(space.stock.length);
    for (const { pair, kinds } of expected) {
      this.turnTo(pair);
      for (const kind of kinds) {
        this.expectedStage[kind] = stageOf(pair);
        this.expectedCost[kind] = this.joining[kind];
      }
    }
  }

  from(pair: number): Prospect {
    return this.prospects.at(pair) ?? this.createProspect(pair);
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

  /** Prices the time in which a pair is up, and each kind's net costs in it. Returns the worth of its load. */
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
    this.findNetCosts(pair);
    return time.loadWorth;
  }

  /** Joining adds the starts to the running cost, less the earnings for cover. */
  private findNetCosts(pair: number): void {
    const { running, joining, margins, timeUp } = this;
    const { fleet } = this.space;
    const { fixedCost, startCost, minUp, minDown } = fleet;
    const { first, place, mw } = this.space.offers;
    const forCover = this.coverEarningsAt(startLevel(pair));
    const startRate = fleet.occupancy.starts[pair];
    const shortestUp = fleet.runs.shortestUp[pair];
    const shortestDown = fleet.runs.shortestDown[pair];
    for (let kind = 0, offer = 0; kind < running.length; kind++) {
      let netCost = fixedCost[kind] * timeUp;
      for (const end = first[kind + 1]; offer < end; offer++) netCost -= mw[offer] * margins[place[offer]];
      running[kind] = netCost;
      joining[kind] =
        shortestUp >= minUp[kind] && shortestDown >= minDown[kind]
          ? netCost + (startCost[kind] * startRate - forCover[kind])
          : Infinity;
    }
  }

  private coverEarningsAt(start: number): Float64Array {
    return (this.forCover[start + 1] ??= this.cover.earningsOfAll(start));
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
    const { space, expectedStage, expectedCost, joining } = this;
    const onward = onwardFrom(this.prices.route, pair);
    const onwardWaiting = this.waitingFrom(onward, Infinity);
    const distantWaiting = this.waitingFrom(onward, (1 - TIERS.realDelay) * this.timeUpAt(pair));
    const loadWorth = this.turnTo(pair);
    const prospect = Object.assign(this.prospects.add(pair), { timeUp: this.timeUp, loadWorth });
    const { waiting, regret } = prospect;
    const stage = stageOf(pair);
    prospect.running.set(this.running);
    for (let kind = 0; kind < joining.length; kind++) {
      const here = joining[kind];
      const later = stage < expectedStage[kind] ? expectedCost[kind] : onwardWaiting[kind];
      waiting[kind] = here < later ? here : later;
      regret[kind] = here - (here < later && later < distantWaiting[kind] ? distantWaiting[kind] : later);
    }
    space.work += WORK.prospect(space.offers.mw.length, startLevel(pair) - stopLevel(pair));
    return prospect;
  }
}
