import { MW_TOLERANCE } from '@powergavel/contracts';
import { cheapestFirst, type Fleet } from './fleet';

/**
 * Dispatch by its dual. At a price λ a running unit's net cost is φ(λ) = b + min (c − λ)·p over its outputs p, and
 * C(U, x) is the most that λ·x + Σ φ(λ) reaches for λ from 0 to V. So a set of units is one short vector, the sum of
 * their φ on a grid of prices. That is exact where the grid holds every c, and otherwise a little low.
 */
export interface PriceGrid {
  /** Ascending, from 0 to the backstop's. */
  prices: Float64Array;
  /** φ: `net[kind * prices.length + j]`. */
  net: Float64Array;
  /** The vector of no units. It forgives the backstop a shortfall within the tolerance. */
  empty: Float64Array;
  /** For each kind, the grid price at or below its own, and how far its own lies from there towards the next. */
  below: Int32Array;
  fraction: Float64Array;
}

/** Prices closer than this, as a share, are one: rounding would decide which of them is the higher. */
const LEAST_SPACING = 1e-7;

/** Units this much further along the merit order than demand reaches still count as likely to run. */
const RESERVE = 1.3;

/** For each of the fleet's steps, its MW times a rough chance that its unit runs. */
function weightsOf(fleet: Fleet): number[] {
  const { levels, shares } = fleet.occupancy;
  const chances = new Float64Array(fleet.stock.length);
  let [cheaper, x, needed] = [0, 0, 1];
  for (const kind of cheapestFirst(fleet)) {
    for (; x < levels.length && RESERVE * levels[x] < cheaper; x++) needed -= shares[x];
    chances[kind] = Math.max(0, needed) + 1e-5;
    cheaper += fleet.stock[kind] * fleet.capacity[kind];
  }
  return fleet.steps.map(({ kind, size }) => fleet.stock[kind] * size * chances[kind]);
}

/** The fewest prices that keep the error between neighbours, about MW skipped times the step, within `allowed`. */
function pricesWithin({ steps, backstopPrice }: Fleet, weights: number[], allowed: number): number[] {
  const prices = [0];
  let skipped = 0;
  steps.forEach(({ price }, k) => {
    const last = prices[prices.length - 1];
    const next = steps[k + 1]?.price ?? backstopPrice;
    if (price <= last * (1 + LEAST_SPACING) || price >= backstopPrice * (1 - LEAST_SPACING)) return;
    skipped += weights[k];
    if (skipped * (next - last) < allowed) return;
    prices.push(price);
    skipped = 0;
  });
  return [...prices, backstopPrice];
}

function choosePrices(fleet: Fleet, most: number): Float64Array {
  const weights = weightsOf(fleet);
  let prices = pricesWithin(fleet, weights, 0);
  let allowed = weights.reduce((sum, weight, k) => sum + weight * fleet.steps[k].price, 0) * 1e-9;
  for (; prices.length > most; allowed = allowed * 1.2 + Number.MIN_VALUE)
    prices = pricesWithin(fleet, weights, allowed);
  return Float64Array.from(prices);
}

export function createPriceGrid(fleet: Fleet, most: number): PriceGrid {
  const { fixedCost, forced, stepsOf, price, backstopPrice } = fleet;
  const prices = choosePrices(fleet, most);
  const size = prices.length;
  const net = new Float64Array(price.length * size);
  for (let kind = 0; kind < price.length; kind++) {
    for (let j = 0; j < size; j++) {
      net[kind * size + j] = stepsOf[kind].reduce(
        (cost, step) => cost - Math.max(0, prices[j] - step.price) * step.size,
        fixedCost[kind] - prices[j] * forced[kind],
      );
    }
  }
  const empty = new Float64Array(size);
  empty[size - 1] = -backstopPrice * MW_TOLERANCE;
  const below = Int32Array.from(price, (own) =>
    Math.max(
      0,
      prices.findLastIndex((gridPrice, j) => j < size - 1 && gridPrice <= own),
    ),
  );
  const fraction = price.map((own, kind) => {
    const j = below[kind];
    return Math.max(0, own - prices[j]) / (prices[j + 1] - prices[j]);
  });
  return { prices, net, empty, below, fraction };
}

/** Adds `times` units of a kind to the vector of a set. */
export function addNet({ net }: PriceGrid, vector: Float64Array, kind: number, times: number): void {
  for (let j = 0, at = kind * vector.length; j < vector.length; j++) vector[j] += times * net[at + j];
}

/** The place on the grid at which a set clears a demand, looking upwards from `from`. */
export function clearingPrice(prices: Float64Array, net: Float64Array, mw: number, from: number): number {
  let j = from;
  while (j + 1 < prices.length && (prices[j + 1] - prices[j]) * mw >= net[j] - net[j + 1]) j++;
  return j;
}

/** Turns the share of time at each price λ into Σ share · (λ − p)⁺ for each price p, in place. Returns Σ share. */
export function sharesToMargins(prices: Float64Array, values: Float64Array): number {
  let share = 0;
  for (let j = prices.length - 1, margin = 0; j >= 0; j--) {
    share += values[j];
    values[j] = margin;
    if (j > 0) margin += share * (prices[j] - prices[j - 1]);
  }
  return share;
}
