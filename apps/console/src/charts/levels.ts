import type { DemandProfile } from '@powergavel/contracts';
import { sum } from '../text/format';

/** The smallest gap between two levels, in MW. */
export function levelStep(levels: number[]): number {
  const gaps = levels.slice(1).map((level, index) => level - levels[index]);
  return gaps.length > 0 ? Math.min(...gaps) : Math.max(levels[0] / 5, 1);
}

/** The range of MW that charts of these levels cover. */
export function demandRange(levels: number[]): { min: number; max: number } {
  const [lowest, highest] = [levels[0], levels[levels.length - 1]];
  const margin = Math.max(levelStep(levels) / 2, (highest - lowest) / 100);
  return { min: lowest - margin, max: highest + margin };
}

export function meanOf({ levels, shares, means = levels }: DemandProfile): number {
  return sum(means.map((level, index) => level * shares[index]));
}
