import { meritPrices } from '../merit-prices';
import { startLevel, stopLevel } from '../pairs';
import type { Space } from './catalogue';
import { pairsAlong, type Route } from './route';
import { FIRST_PRICES, LEAST_SLICE_SHARE, WORK } from './tuning';

/**
 * A slice is the time in which demand is at one level and the last units up are those of one stage of a route.
 * The slices of a stage are those from `first[stage]` up to `first[stage + 1]`.
 */
export interface Slices {
  /** The route's pair at each stage. */
  pairs: Int32Array;
  first: Int32Array;
  /** By slice: its level, and its long-run share of periods. */
  level: Uint8Array;
  share: Float64Array;
  /** For each level its slices, from the last stage to the first: the order in which a unit comes to be up in them. */
  ofLevel: number[][];
}

/** What energy and capacity are worth along one route. */
export interface Prices {
  route: Route;
  slices: Slices;
  /** By slice: the price of a MW of output, the manual's λ. */
  energy: Float64Array;
  /** By level: the price of a MW of cover, the manual's ν. */
  cover: Float64Array;
  /** What a plan on the route would cost if units could run in fractions, as far as these prices show. */
  estimate: number;
}

function slicesOf(space: Space, route: Route): Slices {
  const { levels, shares, never, up } = space.fleet.occupancy;
  const pairs = pairsAlong(route);
  const first = new Int32Array(pairs.length + 1);
  const [sliceLevels, sliceShares]: number[][] = [[], []];
  const ofLevel = Array.from(levels, (): number[] => []);
  pairs.forEach((pair, stage) => {
    const next = pairs[stage + 1] ?? never;
    for (let level = stopLevel(pair) + 1, last = startLevel(next); level <= last; level++) {
      const share = up[pair * levels.length + level] - up[next * levels.length + level];
      if (share <= LEAST_SLICE_SHARE * shares[level]) continue;
      ofLevel[level].push(sliceLevels.length);
      sliceLevels.push(level);
      sliceShares.push(share);
    }
    first[stage + 1] = sliceLevels.length;
  });
  for (const slices of ofLevel) slices.reverse();
  space.work += WORK.slicing(sliceLevels.length);
  return {
    pairs,
    first,
    level: Uint8Array.from(sliceLevels),
    share: Float64Array.from(sliceShares),
    ofLevel,
  };
}

/** A first guess, which shares each level's merit price between energy and cover. */
export function guessPrices(space: Space, route: Route): Prices {
  const slices = slicesOf(space, route);
  const merit = meritPrices(space.fleet, space.stock, space.fleet.occupancy.levels);
  return {
    route,
    slices,
    energy: Float64Array.from(slices.level, (level) => (1 - FIRST_PRICES.coverShare) * merit[level]),
    cover: merit.map((price) => FIRST_PRICES.coverShare * price),
    estimate: -Infinity,
  };
}

/** Prices that were found with every unit in stock, raised as far as the merit prices rise without some. */
export function raiseForStock({ fleet, stock }: Space, prices: Prices): Prices {
  const [before, after] = [fleet.stock, stock].map((units) =>
    meritPrices(fleet, units, fleet.occupancy.levels),
  );
  const raise = (price: number, level: number, share: number): number =>
    before[level] > 0 ? (price * after[level]) / before[level] : price + share * after[level];
  const { coverShare } = FIRST_PRICES;
  return {
    ...prices,
    energy: prices.energy.map((price, slice) => raise(price, prices.slices.level[slice], 1 - coverShare)),
    cover: prices.cover.map((price, level) => raise(price, level, coverShare)),
  };
}

/** The same prices on another route. A slice takes the price of the old one that holds the middle of its time. */
export function carryTo(space: Space, old: Prices, route: Route): Prices {
  const slices = slicesOf(space, route);
  const energy = new Float64Array(slices.share.length);
  slices.ofLevel.forEach((own, level) => {
    const sources = old.slices.ofLevel[level];
    let [time, source, sourceEnd] = [0, 0, old.slices.share[sources[0]]];
    for (const slice of own) {
      const middle = time + slices.share[slice] / 2;
      while (sourceEnd < middle && source + 1 < sources.length)
        sourceEnd += old.slices.share[sources[++source]];
      energy[slice] = old.energy[sources[source]] ?? 0;
      time += slices.share[slice];
    }
  });
  return { route, slices, energy, cover: old.cover, estimate: -Infinity };
}
