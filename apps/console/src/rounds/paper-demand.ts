import type { DemandProfile } from '@powergavel/contracts';

export const PAPER_DEMAND = { kind: 'binomial', levelCount: 40 } as const;

/** Enough for the 40-level chain to forget its start to within rounding. */
const STEPS = 600;

function binomial(trials: number, chance: number): number[] {
  const chances = [(1 - chance) ** trials];
  for (let k = 1; k <= trials; k++)
    chances.push((chances[k - 1] * (trials - k + 1) * chance) / (k * (1 - chance)));
  return chances;
}

/** For the preview of a round that the server has not seen yet. From x, the next level is 1 + Binomial(N − 1, x / (N + 2)). */
export function paperDemandProfile(): DemandProfile {
  const count = PAPER_DEMAND.levelCount;
  const levels = Array.from({ length: count }, (_, index) => index + 1);
  const transitions = levels.map((level) => binomial(count - 1, level / (count + 2)));
  const advance = (shares: number[]): number[] =>
    levels.map((_, to) => shares.reduce((total, share, from) => total + share * transitions[from][to], 0));
  let shares = levels.map(() => 1 / count);
  for (let step = 0; step < STEPS; step++) shares = advance(shares);
  return { levels, shares };
}
