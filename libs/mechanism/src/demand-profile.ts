import type { Demand, DemandProfile } from '@powergavel/contracts';
import { createDemandModel, profileOf } from './levels/demand';

/** The levels of a round's demand, and the share of time at each. A forecast's levels are its own values. */
export function demandProfile(demand: Demand): DemandProfile {
  if (demand.kind !== 'profile') return profileOf(createDemandModel(demand));
  const { series } = demand;
  const levels = [...new Set(series)].sort((a, b) => a - b);
  return {
    levels,
    shares: levels.map((level) => series.filter((mw) => mw === level).length / series.length),
  };
}
