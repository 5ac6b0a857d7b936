import { exp, log } from '@powergavel/contracts';
import { shortened } from '../../levels/bounds';
import { ClimbingPrices } from '../climbing-prices';
import { type Fleet, leastConceivableCost } from '../fleet';
import { meritPrices } from '../merit-prices';
import type { Corridor } from './corridor';
import { boundOf, type Prices, type Relaxation } from './relaxation';
import { FIRST_ASCENT, LEAST_PRICE_SHARE, NEWEST_WEIGHT, type Pace, SKIMMING, STORED } from './tuning';

/** Where an ascent ended. */
export interface Climbed {
  prices: Prices;
  /** By pair: the MW that took it, summed over the later rounds. */
  mwByPair: Float64Array;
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
      costPerMw > 0 ? costPerMw : meanOf(meritPrices(fleet, stock, fleet.occupancy.loads)),
    );
  }

  /** Energy at the merit order's prices, and cover free. */
  firstGuess(): Prices {
    const byLevel = meritPrices(this.fleet, this.stock, this.fleet.occupancy.loads);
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
    const [before, after] = [
      meritPrices(fleet, fleet.stock, fleet.occupancy.loads),
      meritPrices(fleet, this.stock, fleet.occupancy.loads),
    ];
    const raised = energy.map((price, slot) => price + after[level[slot]] - before[level[slot]]);
    return this.keptBelowBackstop({ energy: raised, cover: cover.slice() });
  }

  /** The best prices met on the way up from these, shortened as the bundle will hold them. */
  climb(from: Prices, corridor: Corridor, { rounds, firstStep, lastStep }: Pace): Climbed {
    const { fleet, relaxation, stock, stride, typicalPrice } = this;
    const energy = new ClimbingPrices(
      from.energy.slice(),
      LEAST_PRICE_SHARE.energy * typicalPrice,
      NEWEST_WEIGHT,
    );
    const cover = new ClimbingPrices(
      from.cover.slice(),
      LEAST_PRICE_SHARE.cover * typicalPrice,
      NEWEST_WEIGHT,
    );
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
