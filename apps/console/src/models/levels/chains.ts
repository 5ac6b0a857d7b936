import { type DemandProfile, power } from '@powergavel/contracts';
import type { Chain } from '../../rounds/new/round-form';

export const EXAMPLE_DEMAND: Chain = { kind: 'binomial', levelCount: 40 };

/** Enough for the example's chain to forget its start to within rounding. */
const STEPS = 1200;

function binomial(trials: number, chance: number): number[] {
  // Counted from the likelier end: the other can be too small for a float.
  if (chance > 0.5) return binomial(trials, 1 - chance).reverse();
  const chances = [power(1 - chance, trials)];
  for (let k = 1; k <= trials; k++)
    chances.push((chances[k - 1] * (trials - k + 1) * chance) / (k * (1 - chance)));
  return chances;
}

/** From x, the next level is 1 + Binomial(N − 1, x / (N + 2)). */
function binomialChain(count: number): { levels: number[]; transitions: number[][] } {
  const levels = Array.from({ length: count }, (_, index) => index + 1);
  return { levels, transitions: levels.map((level) => binomial(count - 1, level / (count + 2))) };
}

/** For the preview of a round that the server has not seen yet. */
export function profileOfChain(chain: Chain): DemandProfile {
  const { levels, transitions } = chain.kind === 'markov' ? chain : binomialChain(chain.levelCount);
  // Staying put half of the time leaves the long run as it is, and stops a chain that goes round in a cycle from swinging.
  const advance = (shares: number[]): number[] =>
    shares.map(
      (own, to) =>
        (own + shares.reduce((total, share, from) => total + share * transitions[from][to], 0)) / 2,
    );
  let shares = levels.map(() => 1 / levels.length);
  for (let step = 0; step < STEPS; step++) shares = advance(shares);
  return { levels, shares };
}
