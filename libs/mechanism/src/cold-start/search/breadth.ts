import type { Space } from './catalogue';
import type { Prices } from './prices';
import type { Random } from '../../search-random';
import { type Breadth, EXPLORING, FAMILIES, type Span } from './tuning';

/** By how much whole units cost more than the estimate with fractions: the scale of all that a scan can gain or lose. */
export function slackOf(cost: number, { estimate }: Prices): number {
  return Math.max(Math.abs(cost - estimate), EXPLORING.leastSlack * Math.abs(cost));
}

/** A scan's settings, where plans are expected to cost `slack` more than the estimate, and `target` is to be beaten. */
export function breadthOf(
  { fleet }: Space,
  span: Span,
  slack: number,
  target: number,
  random: Random,
  { kinships, strangersHandicap } = FAMILIES.varied,
): Breadth {
  const { levels } = fleet.occupancy;
  const spacing = (levels[levels.length - 1] - levels[0]) / levels.length;
  const varied = (value: number): number => value * random.spread(1 / FAMILIES.variation, FAMILIES.variation);
  return {
    ...span,
    target,
    allowance: EXPLORING.allowance * slack,
    kinships: kinships.map(({ large, headStart }) => ({
      large: varied(large * spacing),
      headStart: varied(headStart * slack),
    })),
    strangersHandicap: strangersHandicap * slack,
  };
}
