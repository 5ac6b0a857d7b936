import type { ColdSchedule } from '@powergavel/contracts';
import type { Solution } from '../levels/types';
import { costAtLevels, coveredLevel, type Fleet, fullLoadPrice, isFallback } from './fleet';
import { ALWAYS, startLevel, stopLevel } from './pairs';
import { pairOfTier } from './states';

/** Costs this close, as a share of either, differ only by rounding. */
export const TIE = 1e-12;

/** A run of units that share their triggers. Their order within it changes nothing. */
export interface Tier {
  pair: number;
  /** A kind for each unit. */
  kinds: number[];
}

/** The start-up order: no tier is empty, and no two have the same pair. */
export type Plan = Tier[];

/** The plan that gives `pairs[k]` to a unit of `kinds[k]`. */
export function planOf(kinds: ArrayLike<number>, pairs: ArrayLike<number>, never: number): Plan {
  const tiers = new Map<number, number[]>();
  for (let k = 0; k < kinds.length; k++) {
    if (pairs[k] >= never) continue;
    if (!tiers.has(pairs[k])) tiers.set(pairs[k], []);
    tiers.get(pairs[k])!.push(kinds[k]);
  }
  return Array.from(tiers, ([pair, members]) => ({ pair, kinds: members })).sort((a, b) => a.pair - b.pair);
}

/** g. Every cost that is compared or paid on comes from here, so equal plans cost exactly the same. */
export function costOfPlan(fleet: Fleet, plan: Plan): number {
  const { levels, never, starts, up } = fleet.occupancy;
  const size = levels.length;
  const counts = new Int32Array(fleet.stock.length);
  const costs = new Float64Array(size);
  let total = 0;
  for (const [k, { pair, kinds }] of [{ pair: ALWAYS, kinds: [] }, ...plan].entries()) {
    for (const kind of Int32Array.from(kinds).sort()) {
      counts[kind]++;
      total += fleet.startCost[kind] * starts[pair];
    }
    costAtLevels(fleet, counts, costs);
    const next = plan[k]?.pair ?? never;
    for (let x = 0; x < size; x++) total += (up[pair * size + x] - up[next * size + x]) * costs[x];
  }
  return total;
}

export function obeysCover(fleet: Fleet, plan: Plan): boolean {
  let capacity = 0;
  return plan.every(({ pair, kinds }) => {
    const covered = kinds.length === 0 || startLevel(pair) <= coveredLevel(fleet.occupancy, capacity);
    for (const kind of kinds) capacity += fleet.capacity[kind];
    return covered;
  });
}

/** Compares the units of a tier as they are listed: by full-load average cost, and then the winner of ties first. */
export function orderInTier(fleet: Fleet): (one: number, other: number) => number {
  const { kindOf, market } = fleet;
  return (one, other) =>
    fullLoadPrice(fleet, kindOf[one]) - fullLoadPrice(fleet, kindOf[other]) ||
    market.tieRank[one] - market.tieRank[other];
}

/** Names the units of a plan, leaving out those of the `absent` bidder. */
export function scheduleOf(fleet: Fleet, plan: Plan, absent?: number): ColdSchedule {
  const { members, market, occupancy } = fleet;
  const taken = new Int32Array(members.length);
  const nextUnit = (kind: number): number => {
    while (market.owner[members[kind][taken[kind]]] === absent) taken[kind]++;
    return members[kind][taken[kind]++];
  };
  const tiers = plan.map(({ pair, kinds }) => ({
    startAbove: pair === ALWAYS ? null : occupancy.levels[startLevel(pair)],
    stopAtOrBelow: pair === ALWAYS ? null : occupancy.levels[stopLevel(pair)],
    units: kinds.map(nextUnit).sort(orderInTier(fleet)),
  }));
  return { model: 'cold-start', tiers };
}

export function planOfSchedule({ occupancy, kindOf }: Fleet, { tiers }: ColdSchedule): Plan {
  const kinds = tiers.flatMap(({ units }) => units.map((unit) => kindOf[unit]));
  const pairs = tiers.flatMap((tier) =>
    new Array<number>(tier.units.length).fill(pairOfTier(occupancy, tier)),
  );
  return planOf(kinds, pairs, occupancy.never);
}

/** A fallback costs nothing to keep up, and a metered path may need it where the demand of the terms does not. */
function withFallbacksUp(fleet: Fleet, plan: Plan): Plan {
  const fallbacks = Array.from(fleet.kindOf).filter((kind) => isFallback(fleet, kind));
  if (fallbacks.length === 0) return plan;
  const tiers = plan.map(({ pair, kinds }) => ({
    pair,
    kinds: kinds.filter((kind) => !isFallback(fleet, kind)),
  }));
  if (tiers[0]?.pair !== ALWAYS) tiers.unshift({ pair: ALWAYS, kinds: [] });
  tiers[0].kinds.push(...fallbacks);
  return tiers.filter(({ kinds }) => kinds.length > 0);
}

export function solutionOf(fleet: Fleet, found: Plan, absent?: number): Solution {
  const plan = withFallbacksUp(fleet, found);
  return { schedule: scheduleOf(fleet, plan, absent), cost: costOfPlan(fleet, plan) };
}
