/**
 * A unit's two triggers, as indexes into the recurring levels: it stops at or below level s and starts above level S,
 * with s ≤ S. Each such pair has a number, in order of S and then s, so that numbers rise along any start-up order.
 */
export function pairOf(s: number, S: number): number {
  return 1 + (S * (S + 1)) / 2 + s;
}

/** Both triggers null: the unit never stops. Its s and S read as −1. */
export const ALWAYS = 0;

/** Demand never exceeds the top level, so this pair stands for a unit that is never up. Every winner's is lower. */
export function neverPair(levelCount: number): number {
  return pairOf(0, levelCount - 1);
}

/** S. */
export function startLevel(pair: number): number {
  return pair === ALWAYS ? -1 : Math.floor((Math.sqrt(8 * pair - 7) - 1) / 2);
}

/** s. */
export function stopLevel(pair: number): number {
  return pair === ALWAYS ? -1 : pair - pairOf(0, startLevel(pair));
}
