import type { Problem, Unit, Ups } from './problem';

/** The cost of an hour up at q. */
export function hourlyCost({ floorCost, stepEnds, stepPrices }: Unit, q: number): number {
  let cost = floorCost;
  for (let step = 0, from = 0; from < q; from = stepEnds[step++])
    cost += stepPrices[step] * (Math.min(q, stepEnds[step]) - from);
  return cost;
}

/** Per MWh, at full output. */
export function averageCost(unit: Unit): number {
  return hourlyCost(unit, unit.range) / (unit.pMin + unit.range || 1);
}

/** The step of the cost curve that holds the MW just above q. */
export function stepAbove({ stepEnds }: Unit, q: number): number {
  let step = 0;
  while (stepEnds[step] <= q) step++;
  return step;
}

export function stepBelow({ stepEnds }: Unit, q: number): number {
  let step = 0;
  while (stepEnds[step] < q) step++;
  return step;
}

export function startCost({ startCosts }: Unit, periodsDown: number): number {
  return startCosts[Math.min(periodsDown, startCosts.length - 1)];
}

/** What its starts and stops cost over the round. */
export function switchingCost({ weights, periods }: Problem, unit: Unit, ups: Ups): number {
  let cost = 0;
  let stopped = -1;
  for (let t = 0, was = Number(unit.initiallyUp); t < periods; was = ups[t++]) {
    if (ups[t] === was) continue;
    if (was) {
      cost += weights[t] * unit.stopCost;
      stopped = t;
    } else cost += weights[t] * (stopped < 0 ? unit.firstStartCosts[t] : startCost(unit, t - stopped));
  }
  return cost;
}

export function unitCost(problem: Problem, unit: Unit, ups: Ups, above: Float64Array): number {
  let cost = switchingCost(problem, unit, ups);
  for (let t = 0; t < ups.length; t++)
    if (ups[t]) cost += problem.hourWeights[t] * hourlyCost(unit, above[t]);
  return cost;
}
