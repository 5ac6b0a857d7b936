import type { Award, Outcome } from './outcome';

/**
 * Between which figures a bidder's surplus would lie if every search were exact. Only an obligation can make it
 * negative. Add the bidder's `ownCost` for the range of its payment.
 */
export function surplusRange(
  { costWithout, obligations }: Pick<Award, 'costWithout' | 'obligations'>,
  boundWithout: number,
  { expectedCost, lowerBound }: Pick<Outcome, 'expectedCost' | 'lowerBound'>,
): { least: number; most: number } {
  return {
    least: Math.max(boundWithout - expectedCost, obligations?.length ? -Infinity : 0),
    most: costWithout - lowerBound,
  };
}
