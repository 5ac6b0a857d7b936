import { exp, log } from '@powergavel/contracts';
import { cheapestFirst, type Fleet, fullLoadPrice } from '../fleet';
import type { Corridor } from './corridor';
import type { Prices, Relaxation } from './relaxation';
import type { Slots } from './slots';
import { LEAST_PRICE_SHARE, NEWEST_WEIGHT, type Pace } from './tuning';

/** The plans within one corridor, and the best prices found for them. */
export interface Branch {
  corridor: Corridor;
  prices: Prices;
  /** No plan in the corridor costs less. */
  bound: number;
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

/** A first guess: energy at the full-load average cost of the last unit needed, and cover free. */
export function meritPrices(fleet: Fleet, { level }: Slots): Prices {
  const kinds = cheapestFirst(fleet);
  let [taken, capacity] = [0, 0];
  const byLevel = fleet.occupancy.levels.map((mw) => {
    for (; taken < kinds.length && capacity <= mw; taken++) {
      capacity += fleet.stock[kinds[taken]] * fleet.capacity[kinds[taken]];
    }
    const price = capacity <= mw ? Infinity : fullLoadPrice(fleet, kinds[taken - 1]);
    return Math.max(0, Math.min(fleet.backstopPrice, price));
  });
  return { energy: Float64Array.from(level, (x) => byLevel[x]), cover: new Float64Array(byLevel.length) };
}

/** Raises the relaxation's bound by moving its prices. */
export class Ascent {
  constructor(
    private readonly fleet: Fleet,
    private readonly relaxation: Relaxation,
    private readonly typicalPrice: number,
  ) {}

  /** Climbs from the prices of a bound that already holds in the corridor. It stops early at a bound of `enough`. */
  climb(from: Omit<Branch, 'mwByPair'>, { rounds, firstStep, lastStep }: Pace, enough: number): Branch {
    const { fleet, relaxation } = this;
    const energy = new ClimbingPrices(
      from.prices.energy.slice(),
      LEAST_PRICE_SHARE.energy * this.typicalPrice,
    );
    const cover = new ClimbingPrices(from.prices.cover.slice(), LEAST_PRICE_SHARE.cover * this.typicalPrice);
    const prices = { energy: energy.values, cover: cover.values };
    const best = { energy: energy.values.slice(), cover: cover.values.slice() };
    const mwByPair = new Float64Array(fleet.occupancy.never);
    let highest = -Infinity;
    for (let round = 0; round < rounds && highest < enough; round++) {
      if (round === rounds >> 1) mwByPair.fill(0);
      const bound = relaxation.evaluate(prices, from.corridor, mwByPair);
      if (bound > highest) {
        highest = bound;
        best.energy.set(prices.energy);
        best.cover.set(prices.cover);
      }
      const step = firstStep * exp((log(lastStep / firstStep) * round) / rounds);
      energy.climb(relaxation.unserved, step, fleet.backstopPrice);
      cover.climb(relaxation.uncovered, step, fleet.backstopPrice);
      this.keepBelowBackstop(prices);
    }
    return { corridor: from.corridor, prices: best, bound: Math.max(from.bound, highest), mwByPair };
  }

  private keepBelowBackstop({ energy, cover }: Prices): void {
    const { level } = this.relaxation.slots;
    for (let k = 0; k < energy.length; k++) {
      cover[level[k]] = Math.min(cover[level[k]], this.fleet.backstopPrice - energy[k]);
    }
  }
}
