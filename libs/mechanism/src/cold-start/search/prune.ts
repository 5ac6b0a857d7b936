import { type Fleet, tieRankOf } from '../fleet';
import { costOfPlan, obeysCover, type Plan, TIE } from '../plan';
import { Ladder } from './ladder';
import { Moves, Passing } from './moves';
import type { Space } from './space';
import { NO_UNIT } from './trial';

/** From the last tier to the first, so that no unit is kept only to cover one that goes. Losers of ties go first. */
function pruneOnGrid(space: Space, plan: Plan): Plan {
  const ladder = new Ladder(space);
  ladder.load(plan);
  const { rungs } = ladder;
  const moves = new Moves(space, ladder);
  const allowed = TIE * Math.abs(ladder.cost) + Number.MIN_VALUE;
  for (let t = rungs.length - 2; t >= 0; t--) {
    const kinds = rungs[t].kinds.sort((a, b) => tieRankOf(space.fleet, a) - tieRankOf(space.fleet, b));
    for (let place = kinds.length - 1; place >= 0; place--) {
      moves.transfer(t, place, rungs.length - 1, NO_UNIT, Passing.Keep, allowed);
    }
  }
  return ladder.plan();
}

/** The grid cannot tell whether a unit that is free to keep up, and dear to run, ever runs. The true cost can. */
function pruneReserves(fleet: Fleet, plan: Plan): Plan {
  const reserves = plan
    .flatMap((tier) => tier.kinds.map((kind) => ({ tier, kind })))
    .filter(
      ({ tier, kind }) =>
        fleet.forced[kind] + fleet.fixedCost[kind] === 0 &&
        fleet.price[kind] > 0 &&
        fleet.startCost[kind] * fleet.occupancy.starts[tier.pair] === 0,
    )
    .sort((a, b) => b.kind - a.kind);
  const cost = reserves.length > 0 ? costOfPlan(fleet, plan) : 0;
  for (const { tier, kind } of reserves) {
    tier.kinds.splice(tier.kinds.indexOf(kind), 1);
    const covered = obeysCover(fleet, plan);
    if (covered && costOfPlan(fleet, plan) <= cost + TIE * Math.abs(cost)) continue;
    tier.kinds.push(kind);
    // This one runs, and so do the cheaper ones.
    if (covered) break;
  }
  return plan.filter(({ kinds }) => kinds.length > 0);
}

/** The plan without the units that add nothing to it. */
export function prune(space: Space, plan: Plan): Plan {
  return pruneReserves(space.fleet, pruneOnGrid(space, plan));
}
