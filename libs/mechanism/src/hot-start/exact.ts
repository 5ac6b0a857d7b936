import { power } from '@powergavel/contracts';
import { forcedOutput } from '../levels/dispatch';
import { shortfall } from '../shortfall';
import type { LevelMarket, Solution } from '../levels/types';
import { solutionOf } from './schedule';

// In this file a set of units is a bit mask, and bit k stands for the k-th unit in merit order.

const MOST_UNITS = 20;
/** In units × sets × levels: 18 units at 100 levels. */
const WORK_BUDGET = 5e8;
/** Costs this close, as a share of their size, differ only by rounding. */
const TIE = 1e-13;

export function fitsExactSearch({ bids, demand }: LevelMarket): boolean {
  return (
    bids.length <= MOST_UNITS && bids.length * power(2, bids.length) * demand.levels.length <= WORK_BUDGET
  );
}

/** For every set, the sum of its members' values. */
function sumsOverSets(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(1 << values.length);
  for (let k = 0; k < values.length; k++) {
    for (let set = 0; set < 1 << k; set++) sums[set | (1 << k)] = sums[set] + values[k];
  }
  return sums;
}

/** C(U, x) for every set U, at each level in turn. As demand rises, each set fills its units from the cheapest. */
function* costTables(market: LevelMarket): Generator<[level: number, costs: Float64Array]> {
  const { periodHours, reservePrice, demand } = market;
  const bids = Array.from(market.meritOrder, (unit) => market.bids[unit]);
  const price = Float64Array.from(bids, ({ c }) => c);
  const room = Float64Array.from(bids, (bid) => bid.pMax - forcedOutput(bid));
  const served = sumsOverSets(bids.map(forcedOutput));
  const paid = sumsOverSets(bids.map((bid) => bid.b + bid.c * forcedOutput(bid)));
  const unfilled = Int32Array.from(served.keys());
  const costs = new Float64Array(served.length);
  const { clz32 } = Math;

  const costAt = (set: number, mw: number): number => {
    for (let rest = unfilled[set]; rest !== 0; rest = unfilled[set] &= rest - 1) {
      const k = 31 - clz32(rest & -rest);
      if (mw <= served[set]) return paid[set];
      if (mw <= served[set] + room[k]) return paid[set] + price[k] * (mw - served[set]);
      served[set] += room[k];
      paid[set] += price[k] * room[k];
    }
    return paid[set] + reservePrice * shortfall(mw - served[set]);
  };
  for (const [level, mw] of demand.loads.entries()) {
    for (let set = 0; set < costs.length; set++) costs[set] = periodHours * costAt(set, mw);
    yield [level, costs];
  }
}

/** Replaces each set's cost by the least over its subsets. */
function minimiseOverSubsets(costs: Float64Array): void {
  for (let bit = 1; bit < costs.length; bit *= 2) {
    for (let set = bit; set < costs.length; set = (set + 1) | bit) {
      if (costs[set ^ bit] < costs[set]) costs[set] = costs[set ^ bit];
    }
  }
}

/** g for every winning set H. */
function costsOfWinningSets(market: LevelMarket): Float64Array {
  const totals = sumsOverSets(Array.from(market.meritOrder, (unit) => market.bids[unit].D));
  for (const [level, costs] of costTables(market)) {
    const share = market.demand.shares[level];
    minimiseOverSubsets(costs);
    for (let set = 0; set < totals.length; set++) totals[set] += share * costs[set];
  }
  return totals;
}

/** Lower for the set that wins a tie: the one with fewer units, and then the one with the better tie ranks. */
function tieOrder({ meritOrder, tieRank }: LevelMarket): Float64Array {
  return sumsOverSets(
    Array.from(meritOrder, (unit) => power(2, meritOrder.length) + power(2, tieRank[unit])),
  );
}

function cheapestSubset(within: number, costs: Float64Array, ties: Float64Array): number {
  let least = costs[0];
  for (let set = within; set > 0; set = (set - 1) & within) if (costs[set] < least) least = costs[set];
  const tied = least + TIE * Math.abs(least);
  if (costs[0] <= tied) return 0;
  let best = -1;
  for (let set = within; set > 0; set = (set - 1) & within) {
    if (costs[set] <= tied && (best < 0 || ties[set] < ties[best])) best = set;
  }
  return best;
}

function solutionsFor(market: LevelMarket, winningSets: number[], ties: Float64Array): Solution[] {
  const order = Array.from(market.meritOrder);
  const commitments = winningSets.map((): number[][] => []);
  for (const [, costs] of costTables(market)) {
    winningSets.forEach((winners, index) => {
      const up = cheapestSubset(winners, costs, ties);
      commitments[index].push(order.filter((_, k) => up & (1 << k)));
    });
  }
  return commitments.map((levels) => solutionOf(market, levels));
}

/** Costs every winning set, which gives the optimum without each bidder in the same pass. */
export function solveExactly(market: LevelMarket): { main: Solution; without: Solution[] } {
  const totals = costsOfWinningSets(market);
  const ties = tieOrder(market);
  const everyone = totals.length - 1;
  const owned = market.bidders.map((_, bidder) =>
    market.meritOrder.reduce((set, unit, k) => (market.owner[unit] === bidder ? set | (1 << k) : set), 0),
  );
  const winningSets = [0, ...owned].map((absent) => cheapestSubset(everyone & ~absent, totals, ties));
  const [main, ...without] = solutionsFor(market, winningSets, ties);
  return { main, without };
}
