import { coveredLevel, type Fleet, mayTake } from '../fleet';
import { ALWAYS, pairOf, startLevel, stopLevel } from '../pairs';
import { type Plan, planOf } from '../plan';

/**
 * The plan less the units that are out of stock, made legal again. A unit that is no longer covered starts as late as
 * the cover rule allows; if its minimum times forbid that, it joins the tier before, or else is left out.
 */
export function mend(fleet: Fleet, plan: Plan, stock: Int32Array): Plan {
  const left = stock.slice();
  const [kinds, pairs]: number[][] = [[], []];
  let capacity = 0;
  for (const tier of plan) {
    for (const kind of tier.kinds) {
      if (left[kind] === 0) continue;
      const start = Math.min(startLevel(tier.pair), coveredLevel(fleet.occupancy, capacity));
      const latest = start < 0 ? ALWAYS : pairOf(Math.min(stopLevel(tier.pair), start), start);
      const pair = mayTake(fleet, kind, latest) ? latest : (pairs.at(-1) ?? ALWAYS);
      if (!mayTake(fleet, kind, pair)) continue;
      left[kind]--;
      kinds.push(kind);
      pairs.push(pair);
      capacity += fleet.capacity[kind];
    }
  }
  return planOf(kinds, pairs, fleet.occupancy.never);
}
