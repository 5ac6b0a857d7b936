import { startLevel } from '../pairs';
import { type Plan, planOf } from '../plan';
import type { Sets } from './sets';

/** How a cell was reached, where it was not by adding a unit (then the cell holds that unit's digit). */
export const FROM_LOWER_STOP = 254;
export const FROM_LOWER_START = 255;

/** Follows the choices that led to a cell back to the empty set. The plan leaves out the units that are in every set. */
export function traceBack(
  sets: Sets,
  last: { set: number; pair: number },
  choiceAt: (set: number, pair: number) => number,
): Plan {
  const kinds: number[] = [];
  const pairs: number[] = [];
  for (let { set, pair } = last; set > 0;) {
    const choice = choiceAt(set, pair);
    if (choice === FROM_LOWER_STOP) pair--;
    else if (choice === FROM_LOWER_START) pair -= startLevel(pair);
    else {
      kinds.push(sets.kinds[choice]);
      pairs.push(pair);
      set -= sets.strides[choice];
    }
  }
  return planOf(kinds, pairs, Infinity);
}
