import { MW_TOLERANCE, power } from '@powergavel/contracts';
import { Account, type Load } from './account';
import { type ColdPlan, commitmentAt, type HotPlan, type Plan, type Round, type Tier } from './round';
import { roundingOver } from './rounding';
import { sum } from './sum';

/** A metered series, ready to have many plans run over it. */
export interface MeteredPath {
  loads: Load[];
  /** The periods, by ascending MW. */
  ascending: number[];
  /** The units stated to be up before the first period. */
  initiallyUp?: Set<number>;
}

export function meteredPath(series: number[], discount: number, initiallyUp?: Set<number>): MeteredPath {
  return {
    loads: series.map((mw, period) => ({ mw, weight: power(discount, period) })),
    ascending: [...series.keys()].sort((a, b) => series[a] - series[b]),
    initiallyUp,
  };
}

/** What a plan does over a path. Periods with the same units up are dispatched together. */
export function replay(round: Round, plan: Plan, path: MeteredPath): Account {
  const account = new Account(round, round.rounding + roundingOver(path.loads.length));
  if (plan.model === 'cold-start') replayCold(round, plan, path, account);
  else replayHot(round, plan, path, account);
  return account;
}

function loadsByState({ loads, ascending }: MeteredPath, stateOf: Int32Array): Map<number, Load[]> {
  const groups = new Map<number, Load[]>();
  for (const period of ascending) {
    const group = groups.get(stateOf[period]);
    if (group) group.push(loads[period]);
    else groups.set(stateOf[period], [loads[period]]);
  }
  return groups;
}

function replayHot(round: Round, plan: HotPlan, path: MeteredPath, account: Account): void {
  const { levels } = round.law;
  const levelOf = new Int32Array(path.loads.length);
  let level = 0;
  for (const period of path.ascending) {
    while (level < levels.length - 1 && path.loads[period].mw > levels[level] + MW_TOLERANCE) level++;
    levelOf[period] = level;
  }
  for (const [at, loads] of loadsByState(path, levelOf)) account.serve(commitmentAt(round, plan, at), loads);
  const periods = sum(path.loads.map(({ weight }) => weight));
  account.charge(plan.units, periods);
}

/**
 * Tiers before `upTo` are up and those from `downFrom` on are down. Those between have not met a trigger yet, so
 * each of their units is still as the path's start states it.
 */
function replayCold(round: Round, { tiers }: ColdPlan, path: MeteredPath, account: Account): void {
  const { loads, initiallyUp } = path;
  const tierStarts = new Float64Array(tiers.length);
  const stateOf = new Int32Array(loads.length);
  const beganDown = (unit: number): boolean => !initiallyUp?.has(unit);
  const radix = tiers.length + 1;

  let upTo = tiers.filter(({ startAbove }) => startAbove < (initiallyUp ? 0 : loads[0].mw)).length;
  let downFrom = initiallyUp ? tiers.length : upTo;
  loads.forEach(({ mw, weight }, period) => {
    for (; upTo < tiers.length && mw > tiers[upTo].startAbove; upTo++) {
      if (upTo >= downFrom) tierStarts[upTo] += weight;
      else account.charge(tiers[upTo].units.filter(beganDown), weight);
    }
    downFrom = Math.max(downFrom, upTo);
    while (downFrom > 0 && mw <= tiers[downFrom - 1].stopAtOrBelow) downFrom--;
    upTo = Math.min(upTo, downFrom);
    stateOf[period] = upTo * radix + downFrom;
  });

  tiers.forEach(({ units }, tier) => account.charge(units, tierStarts[tier]));
  for (const [state, group] of loadsByState(path, stateOf)) {
    const running = tiers.slice(0, state % radix);
    account.serve(unitsUp(round, running, Math.floor(state / radix), initiallyUp), group);
  }
}

function unitsUp({ bids }: Round, tiers: Tier[], upTo: number, initiallyUp?: Set<number>): Uint8Array {
  const isUp = new Uint8Array(bids.length);
  tiers.forEach(({ units }, tier) => {
    for (const unit of units) if (tier < upTo || initiallyUp?.has(unit)) isUp[unit] = 1;
  });
  return isUp;
}
