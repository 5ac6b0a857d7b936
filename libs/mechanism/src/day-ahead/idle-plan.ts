import { Replies } from './bound/reply';
import { Limits } from './limits';
import { planOf } from './plan';
import { DOWN, type Plan, type Problem, type Unit, UP, type Ups } from './problem';

/** Times up that keep a unit's obligations with as few periods as any do. */
function obligedTimes(problem: Problem, unit: Unit): Ups {
  const counting = { ...unit, floorCost: 1, stepEnds: [Infinity], stepPrices: [0] };
  const noPrices = new Float64Array(problem.needs.length + 2);
  return new Replies(problem, { work: 0 }).to(counting, noPrices, Infinity, Infinity).schedule!.ups;
}

/** A valid plan to start from: the units that stand by are up, and the others do only what they must. */
export function idlePlan(problem: Problem): Plan {
  const limits = new Limits(problem.periods);
  const above: Float64Array[] = [];
  const pattern = problem.units.map((unit) => {
    let ups: Ups = Uint8Array.from(unit.forced, (forced) =>
      Number(unit.standsBy ? forced !== DOWN : forced === UP),
    );
    if (!limits.trace(unit, ups)) limits.trace(unit, (ups = obligedTimes(problem, unit)));
    above.push((unit.passive ? limits.most : limits.least).slice());
    return ups;
  });
  return planOf(problem, pattern, above);
}
