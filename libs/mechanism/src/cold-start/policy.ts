import type { ColdSchedule } from '@powergavel/contracts';
import type { Policy } from '../simulation/policy';

export function coldStartPolicy({ tiers }: ColdSchedule): Policy {
  const startAbove = Float64Array.from(tiers, (tier) => tier.startAbove ?? -Infinity);
  const stopAtOrBelow = Float64Array.from(tiers, (tier) => tier.stopAtOrBelow ?? -Infinity);
  const tierOf = tiers.flatMap(({ units }, tier) => units.map(() => tier));
  return {
    units: tiers.flatMap(({ units }) => units),
    lowest: tiers.filter((tier) => tier.startAbove === null).length,
    highest: tiers.length,
    tiers,
    standbyOf: () => 0,
    next(state, mw) {
      while (state < startAbove.length && mw > startAbove[state]) state++;
      while (state > 0 && mw <= stopAtOrBelow[state - 1]) state--;
      return state;
    },
    isUp: (state, place) => tierOf[place] < state,
  };
}
