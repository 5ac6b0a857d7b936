import { type Fleet, fullLoadPrice, tieRankOf } from '../fleet';
import { costOfPlan, obeysCover, type Plan, TIE } from '../plan';

/**
 * The plan without the units that add nothing to it. It goes from the last tier to the first, so that no unit is kept
 * only to cover one that goes. In a tier the dearest go first, and then the losers of ties.
 */
export function prune(fleet: Fleet, plan: Plan): Plan {
  const tiers = plan.map(({ pair, kinds }) => ({ pair, kinds: kinds.slice() }));
  let cost = costOfPlan(fleet, tiers);
  for (const { kinds } of tiers.toReversed()) {
    kinds.sort(
      (a, b) =>
        fullLoadPrice(fleet, a) - fullLoadPrice(fleet, b) || tieRankOf(fleet, a) - tieRankOf(fleet, b),
    );
    for (let place = kinds.length - 1; place >= 0; place--) {
      const [kind] = kinds.splice(place, 1);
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
