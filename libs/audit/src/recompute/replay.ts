import { MW_TOLERANCE } from '@powergavel/contracts';
import { Account, type Load } from './account';
import { type ColdPlan, commitmentAt, type HotPlan, type Plan, type Round, type Tier } from './round';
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
    loads: series.map((mw, period) => ({ mw, weight: discount ** period })),
    ascending: [...series.keys()].sort((a, b) => series[a] - series[b]),
    initiallyUp,
  };
}

/** What a plan does over a path. Periods with the same units up are dispatched together. */
export function replay(round: Round, plan: Plan, path: MeteredPath): Account {
  return plan.model === 'cold-start' ? replayCold(round, plan, path) : replayHot(round, plan, path);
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

function replayHot(round: Round, plan: HotPlan, path: MeteredPath): Account {
  const { levels } = round.law;
  const levelOf = new Int32Array(path.loads.length);
  let level = 0;
  for (const period of path.ascending) {
    while (level < levels.length - 1 && path.loads[period].mw > levels[level] + MW_TOLERANCE) level++;
    levelOf[period] = level;
  }
  const account = new Account(round);
  for (const [at, loads] of loadsByState(path, levelOf)) account.serve(commitmentAt(round, plan, at), loads);
  const periods = sum(path.loads.map(({ weight }) => weight));
  for (const unit of plan.units) account.charges[unit] = periods;
  return account;
}

/**
 * Tiers before `upTo` are up and those from `downFrom` on are down. Those between have not met a trigger yet, so
 * each of their units is still as the path's start states it.
 */
function replayCold(round: Round, { tiers }: ColdPlan, path: MeteredPath): Account {
  const { loads, initiallyUp } = path;
  const account = new Account(round);
  const tierStarts = new Float64Array(tiers.length);
  const stateOf = new Int32Array(loads.length);
  const radix = tiers.length + 1;

  let upTo = tiers.filter(({ startAbove }) => startAbove < (initiallyUp ? 0 : loads[0].mw)).length;
  let downFrom = initiallyUp ? tiers.length : upTo;
  loads.forEach(({ mw, weight }, period) => {
    for (; upTo < tiers.length && mw > tiers[upTo].startAbove; upTo++) {
      if (upTo >= downFrom) tierStarts[upTo] += weight;
      else for (const unit of tiers[upTo].units) if (!initiallyUp?.has(unit)) account.charges[unit] += weight;
    }
    downFrom = Math.max(downFrom, upTo);
    while (downFrom > 0 && mw <= tiers[downFrom - 1].stopAtOrBelow) downFrom--;
    upTo = Math.min(upTo, downFrom);
    stateOf[period] = upTo * radix + downFrom;
  });

  tiers.forEach(({ units }, tier) => units.forEach((unit) => (account.charges[unit] += tierStarts[tier])));
  for (const [state, group] of loadsByState(path, stateOf)) {
    const running = tiers.slice(0, state % radix);
    account.serve(unitsUp(round, running, Math.floor(state / radix), initiallyUp), group);
  }
  return account;
}

function unitsUp({ bids }: Round, tiers: Tier[], upTo: number, initiallyUp?: Set<number>): Uint8Array {
  const isUp = new Uint8Array(bids.length);
  tiers.forEach(({ units }, tier) => {
    for (const unit of units) if (tier < upTo || initiallyUp?.has(unit)) isUp[unit] = 1;
  });
  return isUp;
}
