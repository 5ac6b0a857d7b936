import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Fleet } from '../fleet';
import { ALWAYS, pairOf, startLevel } from '../pairs';
import { type PriceGrid, sharesToMargins } from '../price-grid';
import type { Corridor } from './corridor';
import { Cover, placeOfStart } from './cover';
import type { GridPlaces, Slots, Supplies } from './slots';
import { replyWork, ROUNDING_ALLOWANCE } from './tuning';

/** The price λ of energy in each slot, and the price ν of cover at each level. */
export interface Prices {
  energy: Float64Array;
  cover: Float64Array;
}

/**
 * Every plan meets two demands: in each slot, output and backstop serve the level; and each level has its `Cover`.
 * Put a price λ on the first and ν on the second, with λ + ν ≤ V, and let every unit take the pair of triggers that
 * pays it best, whatever the others do. The demands' worth at those prices, less the units' profits, is at most the
 * cost of any plan.
 */
export class Relaxation {
  /** After `evaluate`: the MW by which the units' replies fall short of each demand. They are the bound's slopes. */
  readonly unserved: Float64Array;
  readonly uncovered: Float64Array;
  private readonly places: GridPlaces;
  private readonly table: Float64Array;
  private readonly cover: Cover;
  private readonly coverPay: Float64Array;
  /** By pair: the share of time up. */
  private readonly timeUp: Float64Array;
  /** `margins[place * pairs + pair]`: Σ share · (λ − p)⁺ over the time up, for the grid's price p at place. */
  private readonly margins: Float64Array;
  private readonly reply = { pair: ALWAYS, cost: 0 };

  constructor(
    private readonly fleet: Fleet,
    private readonly grid: PriceGrid,
    readonly slots: Slots,
  ) {
    const { never, levels } = fleet.occupancy;
    const count = slots.share.length;
    this.unserved = new Float64Array(count);
    this.cover = new Cover(fleet.occupancy);
    this.uncovered = this.cover.unfilled;
    this.places = { below: new Int32Array(count), fraction: new Float64Array(count) };
    this.table = new Float64Array(never * grid.prices.length);
    this.margins = new Float64Array(this.table.length);
    this.timeUp = new Float64Array(never);
    this.coverPay = new Float64Array(levels.length);
  }

  /** About the counted steps of one `evaluate`. */
  get work(): number {
    return this.slots.work + replyWork(this.table.length, this.fleet.stock.length, this.timeUp.length);
  }

  /** The bound that these prices prove for the plans in a corridor. Adds to `mwByPair` the MW that take each pair. */
  evaluate({ energy, cover }: Prices, corridor: Corridor, mwByPair: Float64Array): number {
    const worth = this.priceEnergy(energy) + this.cover.setPrices(cover);
    const { stock, forced, flexible, capacity } = this.fleet;
    const { below, fraction, prices } = this.grid;
    const supplies: Supplies = new Map();
    let profits = 0;
    for (let kind = 0; kind < stock.length; kind++) {
      const { pair, cost } = this.bestReply(kind, corridor);
      if (cost === 0) continue;
      profits -= stock[kind] * cost;
      mwByPair[pair] += stock[kind] * capacity[kind];
      this.cover.add(stock[kind], capacity[kind], startLevel(pair));
      if (!supplies.has(pair)) supplies.set(pair, new Float64Array(prices.length));
      const steps = supplies.get(pair)!;
      steps[0] += stock[kind] * forced[kind];
      steps[below[kind]] += stock[kind] * flexible[kind] * (1 - fraction[kind]);
      steps[below[kind] + 1] += stock[kind] * flexible[kind] * fraction[kind];
    }
    this.findUnserved(supplies);
    return worth - profits - ROUNDING_ALLOWANCE * (Math.abs(worth) + profits);
  }

  /** A price between two of the grid's counts as a mixture of them. φ is concave, so that only lowers the bound. */
  private priceEnergy(energyPrices: Float64Array): number {
    const { slots, places, table, margins, timeUp } = this;
    const { prices } = this.grid;
    const { levels } = this.fleet.occupancy;
    let worth = 0;
    for (let slot = 0; slot < energyPrices.length; slot++) {
      let place = places.below[slot];
      while (place > 0 && prices[place] > energyPrices[slot]) place--;
      while (place < prices.length - 2 && prices[place + 1] <= energyPrices[slot]) place++;
      places.below[slot] = place;
      places.fraction[slot] = (energyPrices[slot] - prices[place]) / (prices[place + 1] - prices[place]);
      worth += slots.share[slot] * energyPrices[slot] * (levels[slots.level[slot]] - MW_TOLERANCE);
    }
    slots.tabulateTimeUp(places, table.fill(0));
    for (let pair = 0; pair < timeUp.length; pair++) {
      const row = table.subarray(pair * prices.length, (pair + 1) * prices.length);
      timeUp[pair] = sharesToMargins(prices, row);
      for (let place = 0; place < row.length; place++) margins[place * timeUp.length + pair] = row[place];
    }
    return worth;
  }

  /** The pair at which a unit's cost net of its takings is least; a cost of 0 means staying out. */
  private bestReply(kind: number, { lowestStop, highestStop }: Corridor): { pair: number; cost: number } {
    const { fleet, grid, margins, timeUp, coverPay, reply } = this;
    const { starts } = fleet.occupancy;
    const [fixedCost, forced] = [fleet.fixedCost[kind], fleet.forced[kind]];
    const startCost = fleet.startCost[kind];
    const upper = fleet.flexible[kind] * grid.fraction[kind];
    const lower = fleet.flexible[kind] - upper;
    const pairs = timeUp.length;
    this.cover.payByStart(fleet.capacity[kind], coverPay);
    let least = 0;
    for (let start = -1; start < lowestStop.length; start++) {
      const pay = coverPay[placeOfStart(start)];
      const last = start < 0 ? ALWAYS : pairOf(highestStop[start], start);
      let pair = start < 0 ? ALWAYS : pairOf(lowestStop[start], start);
      for (let at = grid.below[kind] * pairs + pair; pair <= last; pair++, at++) {
        const takings = forced * margins[pair] + lower * margins[at] + upper * margins[at + pairs];
        const cost = fixedCost * timeUp[pair] + startCost * starts[pair] - pay - takings;
        if (cost < least) {
          least = cost;
          reply.pair = pair;
        }
      }
    }
    reply.cost = least;
    return reply;
  }

  private findUnserved(supplies: Supplies): void {
    const { slots, unserved } = this;
    const { levels } = this.fleet.occupancy;
    for (let slot = 0; slot < unserved.length; slot++) unserved[slot] = levels[slots.level[slot]];
    for (const supply of supplies.values())
      for (let place = 1; place < supply.length; place++) supply[place] += supply[place - 1];
    slots.subtractSupply(supplies, this.places.below, unserved);
  }
}
