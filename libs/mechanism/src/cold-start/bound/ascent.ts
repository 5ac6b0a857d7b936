import { exp, log } from '@powergavel/contracts';
import { shortened } from '../../levels/bounds';
import { cheapestFirst, type Fleet, fullLoadPrice, leastConceivableCost } from '../fleet';
import type { Corridor } from './corridor';
import { boundOf, type Prices, type Relaxation } from './relaxation';
import { FIRST_ASCENT, LEAST_PRICE_SHARE, NEWEST_WEIGHT, type Pace, SKIMMING, STORED } from './tuning';

/** Where an ascent ended. */
export interface Climbed {
  prices: Prices;
  /** By pair: the MW that took it, summed over the later rounds. */
  mwByPair: Float64Array;
}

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

  climb(slopes: Float64Array, step: number, ceiling: number): void {
    const { values, meanSlope, meanSquare } = this;
    for (let k = 0; k < values.length; k++) {
      const square = slopes[k] * slopes[k];
      meanSlope[k] += NEWEST_WEIGHT.slope * (slopes[k] - meanSlope[k]);
      meanSquare[k] =
        meanSquare[k] === 0 ? square : meanSquare[k] + NEWEST_WEIGHT.square * (square - meanSquare[k]);
      const direction = meanSquare[k] === 0 ? 0 : meanSlope[k] / Math.sqrt(meanSquare[k]);
      values[k] = Math.max(0, Math.min(ceiling, values[k] + step * direction * (values[k] + this.least)));
    }
  }
}

/** For each level, the full-load average cost of the last unit that it needs. */
function meritPrices(fleet: Fleet, stock: Int32Array): Float64Array {
  const kinds = cheapestFirst(fleet);
  let [taken, capacity] = [0, 0];
  return fleet.occupancy.loads.map((mw) => {
    for (; taken < kinds.length && capacity <= mw; taken++) {
      capacity += stock[kinds[taken]] * fleet.capacity[kinds[taken]];
    }
    const price = capacity <= mw ? Infinity : fullLoadPrice(fleet, kinds[taken - 1]);
    return Math.max(0, Math.min(fleet.backstopPrice, price));
  });
}

/** Raises the relaxation's bound for one stock of units, by moving its prices. */
export class Ascent {
  private readonly fleet: Fleet;
  private readonly stride: number;
  private readonly typicalPrice: number;

  /** `cost` is that of a good plan, with this stock or one like it, where one is known. */
  constructor(
    readonly relaxation: Relaxation,
    readonly stock: Int32Array,
    cost = NaN,
  ) {
    const { fleet } = relaxation;
    const { loads, shares } = fleet.occupancy;
    const meanOf = (values: Float64Array): number =>
      values.reduce((sum, value, level) => sum + shares[level] * value, 0);
    const costPerMw = (cost - leastConceivableCost(fleet, stock)) / meanOf(loads);
    this.fleet = fleet;
    this.stride = stock.length > SKIMMING.fromKinds ? SKIMMING.stride : 1;
    this.typicalPrice = Math.min(
      fleet.backstopPrice,
      costPerMw > 0 ? costPerMw : meanOf(meritPrices(fleet, stock)),
    );
  }

  /** Energy at the merit order's prices, and cover free. */
  firstGuess(): Prices {
    const byLevel = meritPrices(this.fleet, this.stock);
    const energy = Float64Array.from(this.relaxation.takings.slots.level, (level) => byLevel[level]);
    return { energy, cover: new Float64Array(byLevel.length) };
  }

  /** The pace from the first guess. */
  firstPace(): Pace {
    const { work, leastRounds, mostRounds, firstStep, lastStep } = FIRST_ASCENT;
    const affordable = Math.floor(
      (this.fleet.market.effort * work) / this.relaxation.workOfRound(this.stride),
    );
    return { rounds: Math.max(leastRounds, Math.min(mostRounds, affordable)), firstStep, lastStep };
  }

  /** A guess from good prices for the whole fleet: each rises as the merit order's does at its level. */
  guessFrom({ energy, cover }: Prices): Prices {
    const { fleet } = this;
    const { level } = this.relaxation.takings.slots;
    const [before, after] = [meritPrices(fleet, fleet.stock), meritPrices(fleet, this.stock)];
    const raised = energy.map((price, slot) => price + after[level[slot]] - before[level[slot]]);
    return this.keptBelowBackstop({ energy: raised, cover: cover.slice() });
  }

  /** The best prices met on the way up from these, shortened as the bundle will hold them. */
  climb(from: Prices, corridor: Corridor, { rounds, firstStep, lastStep }: Pace): Climbed {
    const { fleet, relaxation, stock, stride, typicalPrice } = this;
    const energy = new ClimbingPrices(from.energy.slice(), LEAST_PRICE_SHARE.energy * typicalPrice);
    const cover = new ClimbingPrices(from.cover.slice(), LEAST_PRICE_SHARE.cover * typicalPrice);
    const prices = { energy: energy.values, cover: cover.values };
    const best = { energy: from.energy.slice(), cover: from.cover.slice() };
    const slopes = { energy: from.energy.slice(), cover: from.cover.slice() };
    const mwByPair = new Float64Array(fleet.occupancy.never);
    const halfway = rounds >> 1;
    let highest = -Infinity;
    for (let round = 0; round < rounds; round++) {
      if (round === halfway) mwByPair.fill(0);
      const valuation = relaxation.evaluate(prices, corridor, stride, round);
      const bound = boundOf(valuation, stock);
      // While prices move fast, skimming misses replies and flatters the bound.
      if (bound > highest && (stride === 1 || round >= halfway)) {
        highest = bound;
        best.energy.set(prices.energy);
        best.cover.set(prices.cover);
      }
      relaxation.findSlopes(valuation, stock, slopes, mwByPair);
      const step = firstStep * exp((log(lastStep / firstStep) * round) / rounds);
      energy.climb(slopes.energy, step, fleet.backstopPrice);
      cover.climb(slopes.cover, step, fleet.backstopPrice);
      this.keptBelowBackstop(prices);
    }
    const shorten = (price: number): number => shortened(price, STORED.digits);
    const found = this.keptBelowBackstop({
      energy: best.energy.map(shorten),
      cover: best.cover.map(shorten),
    });
    return { prices: found, mwByPair };
  }

  /** Lowers prices in place until the backstop makes no profit in any slot. */
  private keptBelowBackstop(prices: Prices): Prices {
    const { energy, cover } = prices;
    const { backstopPrice } = this.fleet;
    const { level } = this.relaxation.takings.slots;
    for (let slot = 0; slot < energy.length; slot++) {
      energy[slot] = Math.min(energy[slot], backstopPrice);
      cover[level[slot]] = Math.min(cover[level[slot]], backstopPrice - energy[slot]);
    }
    return prices;
  }
}
