import { exp, log } from '@powergavel/contracts';
import { cheapestFirst, type Fleet, fullLoadPrice } from '../fleet';
import type { Corridor } from './corridor';
import type { Occasions } from './occasions';
import type { Prices, Relaxation } from './relaxation';

/** Prices move by about `firstStep` of themselves in the first round, and `lastStep` in the last. */
export interface Pace {
  rounds: number;
  firstStep: number;
  lastStep: number;
}

/** The best prices that an ascent found in a corridor. */
export interface Summit {
  corridor: Corridor;
  prices: Prices;
  /** No plan in the corridor costs less. */
  bound: number;
  /** By pair: the MW that took it, summed over the later rounds. */
  taken: Float64Array;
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
      meanSlope[k] += 0.2 * (slopes[k] - meanSlope[k]);
      meanSquare[k] = meanSquare[k] === 0 ? square : meanSquare[k] + 0.05 * (square - meanSquare[k]);
      const direction = meanSquare[k] === 0 ? 0 : meanSlope[k] / Math.sqrt(meanSquare[k]);
      values[k] = Math.max(0, Math.min(ceiling, values[k] + step * direction * (values[k] + this.least)));
    }
  }
}

/** A first guess: energy at the full-load average cost of the last unit needed, and cover free. */
export function meritPrices(fleet: Fleet, { level }: Occasions): Prices {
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
  climb(from: Omit<Summit, 'taken'>, { rounds, firstStep, lastStep }: Pace, enough: number): Summit {
    const { fleet, relaxation } = this;
    const energy = new ClimbingPrices(from.prices.energy.slice(), 0.1 * this.typicalPrice);
    const cover = new ClimbingPrices(from.prices.cover.slice(), 0.5 * this.typicalPrice);
    const prices = { energy: energy.values, cover: cover.values };
    const best = { energy: energy.values.slice(), cover: cover.values.slice() };
    const taken = new Float64Array(fleet.occupancy.never);
    let highest = -Infinity;
    for (let round = 0; round < rounds && highest < enough; round++) {
      if (round === rounds >> 1) taken.fill(0);
      const bound = relaxation.evaluate(prices, from.corridor, taken);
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
    return { corridor: from.corridor, prices: best, bound: Math.max(from.bound, highest), taken };
  }

  private keepBelowBackstop({ energy, cover }: Prices): void {
    const { level } = this.relaxation.occasions;
    for (let k = 0; k < energy.length; k++) {
      cover[level[k]] = Math.min(cover[level[k]], this.fleet.backstopPrice - energy[k]);
    }
  }
}
