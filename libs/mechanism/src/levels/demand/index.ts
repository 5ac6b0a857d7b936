import type { Demand, DemandProfile } from '@powergavel/contracts';
import type { DemandModel } from '../types';
import { binomialTransitions, fittedTransitions, normaliseRows, stationaryShares } from './chain';
import { levelSeries, meansOf } from './series';

function chainOf(levels: Float64Array, transitions: Float64Array): DemandModel {
  return {
    law: 'chain',
    levels,
    loads: levels,
    transitions,
    shares: stationaryShares(transitions, levels.length),
  };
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
  if (demand.kind === 'profile') throw new Error('A forecast is not put on levels');
  const { levels, path } = levelSeries(demand.series, demand.levelCount);
  const loads = demand.rounding === 'mean' ? meansOf(demand.series, { levels, path }) : levels;
  const counts = new Float64Array(levels.length);
  for (const level of path) counts[level]++;
  // A chain counted from a cycle has the cycle's own shares.
  const shares = counts.map((count) => count / path.length);
  return demand.kind === 'history'
    ? { law: 'cycle', levels, loads, shares, path }
    : { law: 'chain', levels, loads, shares, transitions: fittedTransitions(path, levels.length) };
}

export function profileOf({ levels, loads, shares }: DemandModel): DemandProfile {
  return {
    levels: Array.from(levels),
    shares: Array.from(shares),
    ...(loads !== levels && { means: Array.from(loads) }),
  };
}
