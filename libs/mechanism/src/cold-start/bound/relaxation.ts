import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Fleet } from '../fleet';
import { ALWAYS, pairOf, startLevel } from '../pairs';
import { type PriceGrid, sharesToMargins } from '../price-grid';
import type { Corridor } from './corridor';
import { Cover } from './cover';
import type { GridPlaces, Occasions, Supplies } from './occasions';

/** Taken off the bound, as a share of the sizes of its terms, so that rounding cannot lift it above the optimum. */
const ROUNDING_ALLOWANCE = 1e-9;

/** λ for each occasion, and ν for each level. */
export interface Prices {
  energy: Float64Array;
  cover: Float64Array;
}

/**
 * Every plan meets two demands: on each occasion, output and backstop serve the level; and each level has its `Cover`.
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
  /** `margins[j * pairs + pair]`: Σ share · (λ − p)⁺ over the time up, for the grid's price p at j. */
  private readonly margins: Float64Array;
  private readonly reply = { pair: ALWAYS, cost: 0 };

  constructor(
    private readonly fleet: Fleet,
    private readonly grid: PriceGrid,
    readonly occasions: Occasions,
  ) {
    const { never, levels } = fleet.occupancy;
    const count = occasions.share.length;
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
    return this.occasions.work + 4 * this.table.length + 2 * this.fleet.stock.length * this.timeUp.length;
  }

  /** The bound that these prices prove for the plans in a corridor. Adds to `taken` the MW that take each pair. */
  evaluate({ energy, cover }: Prices, corridor: Corridor, taken: Float64Array): number {
    const worth = this.priceEnergy(energy) + this.cover.price(cover);
    const { stock, forced, flexible, capacity } = this.fleet;
    const { below, fraction, prices } = this.grid;
    const supplies: Supplies = new Map();
    let profits = 0;
    for (let kind = 0; kind < stock.length; kind++) {
      const { pair, cost } = this.bestReply(kind, corridor);
      if (cost === 0) continue;
      profits -= stock[kind] * cost;
      taken[pair] += stock[kind] * capacity[kind];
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
    const { occasions, places, table, margins, timeUp } = this;
    const { prices } = this.grid;
    const { levels } = this.fleet.occupancy;
    let worth = 0;
    for (let k = 0; k < energyPrices.length; k++) {
      let j = places.below[k];
      while (j > 0 && prices[j] > energyPrices[k]) j--;
      while (j < prices.length - 2 && prices[j + 1] <= energyPrices[k]) j++;
      places.below[k] = j;
      places.fraction[k] = (energyPrices[k] - prices[j]) / (prices[j + 1] - prices[j]);
      worth += occasions.share[k] * energyPrices[k] * (levels[occasions.level[k]] - MW_TOLERANCE);
    }
    occasions.tabulate(places, table.fill(0));
    for (let pair = 0; pair < timeUp.length; pair++) {
      const row = table.subarray(pair * prices.length, (pair + 1) * prices.length);
      timeUp[pair] = sharesToMargins(prices, row);
      for (let j = 0; j < row.length; j++) margins[j * timeUp.length + pair] = row[j];
    }
    return worth;
  }

  /** The pair at which a unit's cost net of its takings is least; a cost of 0 means staying out. */
  private bestReply(kind: number, { lowest, highest }: Corridor): { pair: number; cost: number } {
    const { fleet, grid, margins, timeUp, coverPay, reply } = this;
    const { starts } = fleet.occupancy;
    const [fixedCost, forced] = [fleet.fixedCost[kind], fleet.forced[kind]];
    const startCost = fleet.startCost[kind];
    const upper = fleet.flexible[kind] * grid.fraction[kind];
    const lower = fleet.flexible[kind] - upper;
    const pairs = timeUp.length;
    this.cover.payFor(fleet.capacity[kind], coverPay);
    let least = 0;
    for (let S = -1; S < lowest.length; S++) {
      const pay = coverPay[S + 1];
      const last = S < 0 ? ALWAYS : pairOf(highest[S], S);
      let pair = S < 0 ? ALWAYS : pairOf(lowest[S], S);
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
    const { occasions, unserved } = this;
    const { levels } = this.fleet.occupancy;
    for (let k = 0; k < unserved.length; k++) unserved[k] = levels[occasions.level[k]];
    for (const supply of supplies.values())
      for (let j = 1; j < supply.length; j++) supply[j] += supply[j - 1];
    occasions.subtractSupply(supplies, this.places.below, unserved);
  }
}
