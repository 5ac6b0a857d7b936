import type { Demand, DemandProfile } from '@powergavel/contracts';
import type { DemandModel } from '../types';
import { binomialTransitions, fittedTransitions, normaliseRows, stationaryShares } from './chain';
import { levelSeries } from './series';

function chainOf(levels: Float64Array, transitions: Float64Array): DemandModel {
  return { law: 'chain', levels, transitions, shares: stationaryShares(transitions, levels.length) };
}

export function createDemandModel(demand: Demand): DemandModel {
  if (demand.kind === 'markov') {
    const transitions = normaliseRows(Float64Array.from(demand.transitions.flat()), demand.levels.length);
    return chainOf(Float64Array.from(demand.levels), transitions);
  }
  if (demand.kind === 'binomial') {
    const levels = Float64Array.from({ length: demand.levelCount }, (_, level) => level + 1);
    return chainOf(levels, binomialTransitions(levels.length));
  }
  const { levels, path } = levelSeries(demand.series, demand.levelCount);
  const counts = new Float64Array(levels.length);
  for (const level of path) counts[level]++;
  // A chain counted from a cycle has the cycle's own shares.
  const shares = counts.map((count) => count / path.length);
  return demand.kind === 'history'
    ? { law: 'cycle', levels, shares, path }
    : { law: 'chain', levels, shares, transitions: fittedTransitions(path, levels.length) };
}

export function profileOf({ levels, shares }: DemandModel): DemandProfile {
  return { levels: Array.from(levels), shares: Array.from(shares) };
}

/** The levels that a round's demand is put on, and the long-run share of time at each. */
export function demandProfile(demand: Demand): DemandProfile {
  return profileOf(createDemandModel(demand));
}
