import { Account } from '../../recompute/account';
import type { Load, MeteredPath } from '../../recompute/path';
import { roundingOver } from '../../recompute/rounding';
import type { LevelRound } from './level-round';

/** A set of running units, as a 0 or 1 for every unit of the round, and the loads that it serves, ascending in MW. */
export type Regime = [isUp: Uint8Array, loads: Load[]];

/** Dispatches one set of running units against many loads, in one walk up the merit order. */
export function serve({ forced, meritOrder }: LevelRound, [isUp, loads]: Regime, account: Account): void {
  if (loads.length === 0) return;
  const weightFrom = new Float64Array(loads.length + 1);
  for (let at = loads.length - 1; at >= 0; at--) weightFrom[at] = weightFrom[at + 1] + loads[at].weight;
  for (let unit = 0; unit < isUp.length; unit++) if (isUp[unit]) account.periodsUp[unit] += weightFrom[0];

  let supplied = 0;
  for (const { unit, mw, price } of forced) {
    if (!isUp[unit]) continue;
    account.produce(unit, mw * weightFrom[0], price);
    supplied += mw;
  }
  let next = 0;
  for (const { unit, mw, price } of meritOrder) {
    if (next === loads.length) return;
    if (!isUp[unit]) continue;
    let output = 0;
    for (; next < loads.length && loads[next].mw < supplied + mw; next++) {
      output += account.topUp(loads[next].mw, loads[next].weight, supplied, price);
    }
    account.produce(unit, output + mw * weightFrom[next], price);
    supplied += mw;
  }
  for (const { mw, weight } of loads.slice(next)) account.buyShortfall(mw, weight, supplied);
}

export function accountFor(round: LevelRound, path: MeteredPath): Account {
  return new Account(round, round.rounding + roundingOver(path.loads.length));
}

/** On a metered path the buyer has all its fallbacks, whether or not the plan needed them. */
export function serveMetered(round: LevelRound, [isUp, loads]: Regime, account: Account): void {
  for (const unit of round.fallbacks) isUp[unit] = 1;
  serve(round, [isUp, loads], account);
  for (const { mw, watch } of loads) {
    if (!watch) continue;
    const alone = new Account(round);
    serve(round, [isUp, [{ mw, weight: 1 }]], alone);
    watch((unit) => alone.energy[unit] / round.terms.periodHours);
  }
}

/** Periods with the same units up are dispatched together. */
export function loadsByState({ loads, ascending }: MeteredPath, stateOf: Int32Array): Map<number, Load[]> {
  const groups = new Map<number, Load[]>();
  for (const period of ascending) {
    const group = groups.get(stateOf[period]);
    if (group) group.push(loads[period]);
    else groups.set(stateOf[period], [loads[period]]);
  }
  return groups;
}
