import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Fleet } from '../fleet';
import { ALWAYS, pairOf, startLevel } from '../pairs';
import { type PriceGrid, sharesToMargins } from '../price-grid';
import type { GridPlaces, Occasions } from './occasions';

/** Taken off the bound, as a share of the sizes of its terms, so that rounding cannot lift it above the optimum. */
const ROUNDING_ALLOWANCE = 1e-12;

/**
 * Every plan meets two demands: on each occasion, output and backstop serve the level; and, by the cover rule, at
 * each level the units that it starts for certain, with the backstop, could serve it alone. Put a price λ on the first
 * and ν on the second, with λ + ν ≤ V, and let every unit take the pair of triggers that pays it best, whatever the
 * others do. The demands' worth at those prices, less the units' profits, is at most the cost of any plan.
 */
export class Relaxation {
  /** After `evaluate`: the MW by which the units' replies fall short of each demand. They are the bound's slopes. */
  readonly unserved: Float64Array;
  readonly uncovered: Float64Array;
  private readonly places: GridPlaces;
  private readonly table: Float64Array;
  /** By pair: the share of time up, and what ν pays a MW. */
  private readonly timeUp: Float64Array;
  private readonly coverValue: Float64Array;
  /** `margins[j * pairs + pair]`: Σ share · (λ − p)⁺ over the time up, for the grid's price p at j. */
  private readonly margins: Float64Array;
  private readonly reply = { pair: ALWAYS, cost: 0 };

  constructor(
    private readonly fleet: Fleet,
    private readonly grid: PriceGrid,
    private readonly occasions: Occasions,
  ) {
    const { never, levels } = fleet.occupancy;
    const count = occasions.share.length;
    this.unserved = new Float64Array(count);
    this.uncovered = new Float64Array(levels.length);
    this.places = { below: new Int32Array(count), fraction: new Float64Array(count) };
    this.table = new Float64Array(never * grid.prices.length);
    this.margins = new Float64Array(this.table.length);
    this.timeUp = new Float64Array(never);
    this.coverValue = new Float64Array(never);
  }

  /** About the counted steps of one `evaluate`. */
  get work(): number {
    return this.occasions.work + 4 * this.table.length + 2 * this.fleet.stock.length * this.timeUp.length;
  }

  /** The bound on g that these prices prove. */
  evaluate(energyPrices: Float64Array, coverPrices: Float64Array): number {
    const worth = this.priceEnergy(energyPrices) + this.priceCover(coverPrices);
    const { stock, forced, flexible, capacity } = this.fleet;
    const { below, fraction, prices } = this.grid;
    const supplies = new Map<number, Float64Array>();
    const certain = new Float64Array(this.uncovered.length);
    let profits = 0;
    for (let kind = 0; kind < stock.length; kind++) {
      const { pair, cost } = this.bestReply(kind);
      if (cost === 0) continue;
      profits -= stock[kind] * cost;
      certain[startLevel(pair) + 1] += stock[kind] * capacity[kind];
      if (!supplies.has(pair)) supplies.set(pair, new Float64Array(prices.length));
      const steps = supplies.get(pair)!;
      steps[0] += stock[kind] * forced[kind];
      steps[below[kind]] += stock[kind] * flexible[kind] * (1 - fraction[kind]);
      steps[below[kind] + 1] += stock[kind] * flexible[kind] * fraction[kind];
    }
    this.findSlopes(supplies, certain);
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
    occasions.tabulate(places, table.fill(0), prices.length);
    for (let pair = 0; pair < timeUp.length; pair++) {
      const row = table.subarray(pair * prices.length, (pair + 1) * prices.length);
      timeUp[pair] = sharesToMargins(prices, row);
      for (let j = 0; j < row.length; j++) margins[j * timeUp.length + pair] = row[j];
    }
    return worth;
  }

  private priceCover(coverPrices: Float64Array): number {
    const { levels, shares } = this.fleet.occupancy;
    let worth = 0;
    for (let x = levels.length - 1, value = 0; x >= 0; x--) {
      value += shares[x] * coverPrices[x];
      worth += shares[x] * coverPrices[x] * (levels[x] - MW_TOLERANCE);
      // The pairs with S = x − 1 are up for certain from level x on.
      this.coverValue.fill(value, x === 0 ? ALWAYS : pairOf(0, x - 1), pairOf(0, x));
    }
    return worth;
  }

  /** The pair at which a unit's cost net of its takings is least; a cost of 0 means staying out. */
  private bestReply(kind: number): { pair: number; cost: number } {
    const { fleet, grid, margins, timeUp, coverValue, reply } = this;
    const { starts } = fleet.occupancy;
    const [fixedCost, forced] = [fleet.fixedCost[kind], fleet.forced[kind]];
    const [startCost, capacity] = [fleet.startCost[kind], fleet.capacity[kind]];
    const upper = fleet.flexible[kind] * grid.fraction[kind];
    const lower = fleet.flexible[kind] - upper;
    const pairs = timeUp.length;
    let least = 0;
    for (let pair = 0, at = grid.below[kind] * pairs; pair < pairs; pair++, at++) {
      const takings = forced * margins[pair] + lower * margins[at] + upper * margins[at + pairs];
      const cost =
        fixedCost * timeUp[pair] + startCost * starts[pair] - capacity * coverValue[pair] - takings;
      if (cost < least) {
        least = cost;
        reply.pair = pair;
      }
    }
    reply.cost = least;
    return reply;
  }

  private findSlopes(supplies: Map<number, Float64Array>, certain: Float64Array): void {
    const { occasions, unserved, uncovered } = this;
    const { levels } = this.fleet.occupancy;
    for (let k = 0; k < unserved.length; k++) unserved[k] = levels[occasions.level[k]];
    for (const [pair, supply] of supplies) {
      for (let j = 1; j < supply.length; j++) supply[j] += supply[j - 1];
      occasions.subtractSupply(pair, supply, this.places.below, unserved);
    }
    for (let x = 0, capacity = 0; x < levels.length; x++) uncovered[x] = levels[x] - (capacity += certain[x]);
  }
}
