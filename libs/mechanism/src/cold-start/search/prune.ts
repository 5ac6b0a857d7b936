import { costAtLevels, type Fleet, fullLoadPrice, tieRankOf } from '../fleet';
import { costOfPlan, obeysCover, type Plan, TIE } from '../plan';

/** As a share of the plan's cost: far more than rounding. */
const CLEAR_PROFIT = 1e-9;

/**
 * For each tier, at least what a MW earns at the marginal prices while it is up. Cost is convex in the load, so its
 * slope from the level below is no more than the marginal price. Dropping units can only raise those prices.
 */
function leastEarnings(fleet: Fleet, plan: Plan): number[] {
  const { loads, never, up } = fleet.occupancy;
  const counts = new Int32Array(fleet.stock.length);
  const costs = new Float64Array(loads.length);
  const earnings = plan.map(({ pair, kinds }, k) => {
    for (const kind of kinds) counts[kind]++;
    costAtLevels(fleet, counts, costs);
    const next = plan[k + 1]?.pair ?? never;
    let sum = 0;
    for (let x = 1; x < loads.length; x++) {
      const time = up[pair * loads.length + x] - up[next * loads.length + x];
      sum += (time * (costs[x] - costs[x - 1])) / (loads[x] - loads[x - 1]);
    }
    return sum;
  });
  for (let k = earnings.length - 2; k >= 0; k--) earnings[k] += earnings[k + 1];
  return earnings;
}

/** What it costs a unit to follow a pair of triggers, flat out whenever it is up. */
function flatOutCost({ occupancy, fullCost, startCost }: Fleet, kind: number, pair: number): number {
  const { loads, starts, up } = occupancy;
  const timeUp = up.subarray(pair * loads.length, (pair + 1) * loads.length).reduce((a, b) => a + b);
  return fullCost[kind] * timeUp + startCost[kind] * starts[pair];
}

/**
 * The plan without the units that add nothing to it. It goes from the last tier to the first, so that no unit is kept
 * only to cover one that goes. In a tier the dearest go first, and then the losers of ties.
 */
export function prune(fleet: Fleet, plan: Plan): Plan {
  const tiers = plan.map(({ pair, kinds }) => ({ pair, kinds: kinds.slice() }));
  let cost = costOfPlan(fleet, tiers);
  const earnings = leastEarnings(fleet, tiers);
  for (const [k, { pair, kinds }] of [...tiers.entries()].reverse()) {
    kinds.sort(
      (a, b) =>
        fullLoadPrice(fleet, a) - fullLoadPrice(fleet, b) || tieRankOf(fleet, a) - tieRankOf(fleet, b),
    );
    for (let place = kinds.length - 1; place >= 0; place--) {
      const kind = kinds[place];
      // A unit that clearly pays its way stays, which spares costing the whole plan without it.
      const profit = fleet.capacity[kind] * earnings[k] - flatOutCost(fleet, kind, pair);
      if (profit > CLEAR_PROFIT * Math.abs(cost)) continue;
      kinds.splice(place, 1);
      const costWithout = obeysCover(fleet, tiers) ? costOfPlan(fleet, tiers) : Infinity;
      if (costWithout <= cost + TIE * Math.abs(cost)) cost = Math.min(cost, costWithout);
      else {
        kinds.splice(place, 0, kind);
        place = kinds.indexOf(kind);
      }
    }
  }
  return tiers.filter(({ kinds }) => kinds.length > 0);
}
