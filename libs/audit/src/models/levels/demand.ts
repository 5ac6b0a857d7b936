import type { Demand } from '@powergavel/contracts';
import { stationaryShares } from './stationary';
import { sum } from '../../recompute/sum';

interface Levels {
  /** MW, ascending. */
  levels: number[];
  /** Under mean rounding, the MW at which each level is costed. */
  means?: number[];
  /** The long-run share of periods at each level. */
  shares: Float64Array;
}
export type Chain = Levels & { moves: Float64Array[] };
export type Cycle = Levels & { cycle: Uint8Array };
export type DemandLaw = Chain | Cycle;

/** A value this small a part of a step above a level is on it: it is there but for rounding. */
const ON_LEVEL = 1e-9;

export function demandLaw(demand: Demand): DemandLaw {
  switch (demand.kind) {
    case 'markov':
      return chainOf(demand.levels, demand.transitions);
    case 'binomial':
      return binomialChain(demand.levelCount);
    case 'history':
      return cycleOf(demand);
    case 'fitted':
      return fittedChain(cycleOf(demand));
    case 'profile':
      throw new Error('a forecast has no levels');
  }
}

function chainOf(levels: number[], weights: number[][]): Chain {
  const moves = weights.map((row) => {
    const total = sum(row);
    return Float64Array.from(row, (weight) => weight / total);
  });
  return { levels, moves, shares: stationaryShares(moves.map((row) => row.slice())) };
}

/** From x, the next level is 1 + Binomial(N − 1, x / (N + 2)), built up one trial at a time. */
function binomialChain(count: number): Chain {
  const levels = Array.from({ length: count }, (_, index) => index + 1);
  const rows = levels.map((level) => {
    const [success, failure] = [level / (count + 2), (count + 2 - level) / (count + 2)];
    const row = levels.map((_, successes): number => (successes === 0 ? 1 : 0));
    for (let trial = 1; trial < count; trial++) {
      for (let k = trial; k > 0; k--) row[k] = row[k] * failure + row[k - 1] * success;
      row[0] *= failure;
    }
    return row;
  });
  return chainOf(levels, rows);
}

function cycleOf({ series, levelCount, rounding }: Extract<Demand, { kind: 'history' | 'fitted' }>): Cycle {
  const rounded = roundUp(series, levelCount);
  const levels = [...new Set(rounded)].sort((a, b) => a - b);
  const indexOf = new Map(levels.map((level, index) => [level, index]));
  const cycle = Uint8Array.from(rounded, (level) => indexOf.get(level)!);
  const visits = new Float64Array(levels.length);
  for (const level of cycle) visits[level]++;
  const law = { levels, cycle, shares: visits.map((count) => count / cycle.length) };
  if (rounding !== 'mean') return law;
  // Summing what each value lacks of its level loses fewer digits than summing the values.
  const lacking = new Float64Array(levels.length);
  series.forEach((mw, period) => (lacking[cycle[period]] += rounded[period] - mw));
  return { ...law, means: levels.map((mw, level) => Math.min(mw, mw - lacking[level] / visits[level])) };
}

function roundUp(series: number[], levelCount: number): number[] {
  if (new Set(series).size <= levelCount) return series;
  const lowest = series.reduce((a, b) => Math.min(a, b));
  const highest = series.reduce((a, b) => Math.max(a, b));
  const steps = levelCount - 1;
  return series.map((mw) => {
    const step = Math.ceil(((mw - lowest) / (highest - lowest)) * steps - ON_LEVEL);
    return step >= steps ? highest : lowest + ((highest - lowest) * step) / steps;
  });
}

function fittedChain({ levels, means, cycle }: Cycle): Chain {
  const counts = levels.map(() => levels.map(() => 0));
  cycle.forEach((level, period) => counts[level][cycle[(period + 1) % cycle.length]]++);
  return { ...chainOf(levels, counts), means };
}
