import { BOUND_ALLOWANCE } from '@powergavel/contracts';
import type { Round } from '../../recompute/round';
import type { ProvenBounds } from '../model';

/** The engine takes the whole allowance off its bounds. Half is left here, so that its rounding and ours cannot differ more. */
export const ALLOWANCE = BOUND_ALLOWANCE / 2;

/** Bounds on the cost of a period: without each bidder in canonical order, and last with them all. */
export type BoundList = number[];

const combine = (lists: BoundList[], pick: (one: number, other: number) => number): BoundList =>
  lists.reduce((kept, list) => kept.map((bound, at) => pick(bound, list[at])));

/** A plan may be in any branch of a tree. */
export const weakestOf = (lists: BoundList[]): BoundList => combine(lists, Math.min);

/** Each list is a proof by itself, so the highest stands. */
export function strongestOf({ unitsOf, horizon }: Round, lists: BoundList[]): ProvenBounds {
  const bounds = combine(lists, Math.max).map((bound) => horizon * bound);
  return {
    main: bounds.at(-1)!,
    without: new Map([...unitsOf.keys()].map((bidder, at) => [bidder, bounds[at]])),
  };
}
