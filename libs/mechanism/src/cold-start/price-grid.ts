import { cheapestFirst, type Fleet } from './fleet';

/** Prices closer than this, as a share, are one: rounding would decide which of them is the higher. */
const LEAST_SPACING = 1e-7;

/** Units this much further along the merit order than demand reaches still count as likely to run. */
const RESERVE = 1.3;

/** Even the dearest unit counts as having this chance to run. */
const LEAST_CHANCE = 1e-5;

/** The error allowed between two prices begins at this share of the steps' worth, and grows until few enough are left. */
const TOLERANCE = { first: 1e-9, growth: 1.2 };

/** For each of the fleet's steps, its MW times a rough chance that its unit runs. */
function weightsOf(fleet: Fleet): number[] {
  const { levels, shares } = fleet.occupancy;
  const chances = new Float64Array(fleet.stock.length);
  let [cheaper, x, needed] = [0, 0, 1];
  for (const kind of cheapestFirst(fleet)) {
    for (; x < levels.length && RESERVE * levels[x] < cheaper; x++) needed -= shares[x];
    chances[kind] = Math.max(0, needed) + LEAST_CHANCE;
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

/**
 * At most so many prices, ascending from 0 to the backstop's, on which to tabulate what units earn. They are all the
 * steps' prices if those are few enough, and otherwise lie closest where most MW are likely to run.
 */
export function priceGridOf(fleet: Fleet, most: number): Float64Array {
  const weights = weightsOf(fleet);
  let prices = pricesWithin(fleet, weights, 0);
  let allowed = weights.reduce((sum, weight, k) => sum + weight * fleet.steps[k].price, 0) * TOLERANCE.first;
  for (; prices.length > most; allowed = allowed * TOLERANCE.growth + Number.MIN_VALUE)
    prices = pricesWithin(fleet, weights, allowed);
  return Float64Array.from(prices);
}
