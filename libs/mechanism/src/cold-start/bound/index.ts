import { cheapestFirst, type Fleet, leastConceivableCost, fullLoadPrice } from '../fleet';
import type { PriceGrid } from '../price-grid';
import { byLevel, byPeriod, type Occasions } from './occasions';
import { Relaxation } from './relaxation';

/** A history of more periods times levels than this gets a price for each level, not each period. */
const MOST_PERIOD_LEVELS = 2e7;

const LEAST_ROUNDS = 40;
const MOST_ROUNDS = 400;

/** A price moves by about this share of itself in the first round, and in the last. */
const FIRST_STEP = 0.15;
const LAST_STEP = 0.003;

/** Prices that climb their slopes by Kingma and Ba's Adam, in steps relative to their size, which varies widely. */
class ClimbingPrices {
  private readonly meanSlope: Float64Array;
  private readonly meanSquare: Float64Array;

  /** A price of 0 moves as if it were `least`. */
  constructor(
    readonly values: Float64Array,
    private readonly least: number,
  ) {
    this.meanSlope = new Float64Array(values.length);
    this.meanSquare = new Float64Array(values.length);
  }

  climb(slopes: Float64Array, step: number, ceiling: (k: number) => number): void {
    const { values, meanSlope, meanSquare } = this;
    for (let k = 0; k < values.length; k++) {
      const square = slopes[k] * slopes[k];
      meanSlope[k] += 0.2 * (slopes[k] - meanSlope[k]);
      meanSquare[k] = meanSquare[k] === 0 ? square : meanSquare[k] + 0.05 * (square - meanSquare[k]);
      const direction = meanSquare[k] === 0 ? 0 : meanSlope[k] / Math.sqrt(meanSquare[k]);
      values[k] = Math.max(0, Math.min(ceiling(k), values[k] + step * direction * (values[k] + this.least)));
    }
  }
}

/** At each level, the full-load average cost of the last unit needed. */
function meritPrices(fleet: Fleet): Float64Array {
  const kinds = cheapestFirst(fleet);
  let [taken, capacity] = [0, 0];
  return fleet.occupancy.levels.map((mw) => {
    for (; taken < kinds.length && capacity <= mw; taken++) {
      capacity += fleet.stock[kinds[taken]] * fleet.capacity[kinds[taken]];
    }
    const price = capacity <= mw ? Infinity : fullLoadPrice(fleet, kinds[taken - 1]);
    return Math.max(0, Math.min(fleet.backstopPrice, price));
  });
}

function occasionsOf({ market: { demand }, occupancy }: Fleet): Occasions {
  const byHistory = demand.law === 'cycle' && demand.path.length * demand.levels.length <= MOST_PERIOD_LEVELS;
  return byHistory ? byPeriod(occupancy, demand.path) : byLevel(occupancy);
}

/** A proven lower bound on g. Any prices prove one; `work` goes on finding good ones, from the cost of a good plan. */
export function lowerBound(fleet: Fleet, grid: PriceGrid, cost: number, work: number): number {
  const { levels, shares } = fleet.occupancy;
  let best = leastConceivableCost(fleet, fleet.stock);
  if (cost <= best) return best;
  const occasions = occasionsOf(fleet);
  const relaxation = new Relaxation(fleet, grid, occasions);
  const guesses = meritPrices(fleet);
  const meanDemand = levels.reduce((sum, mw, x) => sum + shares[x] * mw, 0);
  const typicalPrice = Math.min(fleet.backstopPrice, (cost - best) / meanDemand);
  const energy = new ClimbingPrices(
    Float64Array.from(occasions.level, (x) => guesses[x]),
    0.1 * typicalPrice,
  );
  const cover = new ClimbingPrices(new Float64Array(levels.length), 0.5 * typicalPrice);
  const dearest = new Float64Array(levels.length);
  const rounds = Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, Math.floor(work / relaxation.work)));
  for (let round = 0; round < rounds; round++) {
    best = Math.max(best, relaxation.evaluate(energy.values, cover.values));
    const step = FIRST_STEP * Math.exp((Math.log(LAST_STEP / FIRST_STEP) * round) / rounds);
    energy.climb(relaxation.unserved, step, () => fleet.backstopPrice);
    dearest.fill(0);
    energy.values.forEach(
      (price, k) => (dearest[occasions.level[k]] = Math.max(dearest[occasions.level[k]], price)),
    );
    cover.climb(relaxation.uncovered, step, (x) => fleet.backstopPrice - dearest[x]);
  }
  return best;
}
