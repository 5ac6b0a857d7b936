import { pairOf } from '../pairs';

// Which pairs of triggers are up in a period of a history? Say that demand peaked at level 9, fell to 3, and has now
// risen to 6. Every pair that starts below 6 is up. So is a pair that starts below 9, if it stops below 3:
//
//   stop
//    5 |           #          The shape is a staircase. This one has two stairs. Each is named by its corner, the
//    4 |         # #          highest pair in it: (stop 5, start 5) and (stop 2, start 8). The lower stair was made
//    3 |       # # #          in the period of the trough, so a period need only record its own top stair, and
//    2 |     # # # # # # #    the earlier period whose staircase is the rest.
//    1 |   # # # # # # # #
//    0 | # # # # # # # # #
//      +------------------ start
//        0 1 2 3 4 5 6 7 8

export const NONE = -1;

/** Each list has an entry for every period. A period at the lowest level has no stairs, and NONE in all three. */
export interface Staircases {
  /** The top stair holds the pairs at or below this one in both triggers. */
  corner: Int32Array;
  /** Of those, the lower stairs also hold the pairs at or below this one. NONE where there is no lower stair. */
  overlap: Int32Array;
  /** The period whose top stair is the next one down, or NONE. */
  lowerStair: Int32Array;
  /** The stairs of all the periods together. */
  stairCount: number;
}

export function staircasesOf(path: Uint8Array, topLevel: number): Staircases {
  const [corner, overlap, lowerStair] = [0, 0, 0].map(() => new Int32Array(path.length).fill(NONE));
  // The present staircase, lowest stair first. A stair's stop trigger is just below its period's level.
  const stairs: { period: number; start: number }[] = [];
  let stairCount = 0;
  // The path is a cycle, so it is read from its peak, where every unit is up whatever went before.
  const peak = path.indexOf(topLevel);
  for (let elapsed = 0; elapsed < path.length; elapsed++) {
    const period = (peak + elapsed) % path.length;
    const level = path[period];
    let start = level - 1;
    let below = stairs.at(-1);
    // The new stair swallows those that demand has now started in full, and those that it cuts down to its own height.
    while (below && (below.start < level || path[below.period] >= level)) {
      start = Math.max(start, below.start);
      stairs.pop();
      below = stairs.at(-1);
    }
    if (level === 0) continue;
    corner[period] = pairOf(level - 1, start);
    if (below) {
      overlap[period] = pairOf(path[below.period] - 1, start);
      lowerStair[period] = below.period;
    }
    stairs.push({ period, start });
    stairCount += stairs.length;
  }
  return { corner, overlap, lowerStair, stairCount };
}
