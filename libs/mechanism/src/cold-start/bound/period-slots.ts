import type { Occupancy } from '../occupancy';
import { ALWAYS, pairOf } from '../pairs';
import { cellOf, type Slots } from './slots';
import { NONE, staircasesOf } from './staircases';
import { periodSlotWork } from './tuning';

// In a pair table the rows of one start trigger lie together, in order of the stop trigger. So the next stop is one
// row on, and the same stop with the next start is `start + 1` rows on.

/** The first cell of the rows with this start trigger. */
const firstCellOf = (start: number, gridSize: number): number => cellOf(pairOf(0, start), 0, gridSize);

/** Replaces each row of a pair table by the sum of the rows at or above it in both triggers. */
function sumOverHigherPairs(table: Float64Array, startCount: number, gridSize: number): void {
  for (let start = startCount - 1; start >= 0; start--) {
    const first = firstCellOf(start, gridSize);
    const end = firstCellOf(start + 1, gridSize);
    for (let cell = end - gridSize - 1; cell >= first; cell--) table[cell] += table[cell + gridSize];
    if (start === startCount - 1) continue;
    const toNextStart = end - first;
    for (let cell = first; cell < end; cell++) table[cell] += table[cell + toNextStart];
  }
}

/** Replaces each row of a pair table by the sum of the rows at or below it in both triggers. */
function sumOverLowerPairs(table: Float64Array, startCount: number, gridSize: number): void {
  for (let start = 0; start < startCount; start++) {
    const first = firstCellOf(start, gridSize);
    const end = firstCellOf(start + 1, gridSize);
    for (let cell = first + gridSize; cell < end; cell++) table[cell] += table[cell - gridSize];
    if (start === 0) continue;
    const toLastStart = start * gridSize;
    const lastRow = end - gridSize;
    for (let cell = first; cell < lastRow; cell++) table[cell] += table[cell - toLastStart];
    // The start before has no row with so high a stop. Its own last row holds all that lies below.
    for (let cell = lastRow; cell < end; cell++) table[cell] += table[cell - toLastStart - gridSize];
  }
}

/**
 * One slot for each period of a history. Prices then tell a rising hour from a falling one, and the bound is tighter.
 * A period touches only the corners of its staircase, and one sweep of the table then reaches every pair under them.
 */
export function periodSlots(
  { levels, never: pairCount }: Occupancy,
  path: Uint8Array,
  gridSize: number,
): Slots {
  const topLevel = levels.length - 1;
  const { corner, overlap, lowerStair, stairCount } = staircasesOf(path, topLevel);
  const topStairOf = (period: number): number => (corner[period] === NONE ? NONE : period);
  const share = 1 / path.length;
  const supplyUpTo = new Float64Array(pairCount * gridSize);
  return {
    arePeriods: true,
    level: path,
    share: new Float64Array(path.length).fill(share),
    work: periodSlotWork(path.length, stairCount, supplyUpTo.length),

    tabulateTimeUp({ below, fraction }, table) {
      for (let period = 0; period < path.length; period++) {
        const place = below[period];
        const atHigherPrice = share * fraction[period];
        const atLowerPrice = share - atHigherPrice;
        table[cellOf(ALWAYS, place, gridSize)] += atLowerPrice;
        table[cellOf(ALWAYS, place + 1, gridSize)] += atHigherPrice;
        for (let stair = topStairOf(period); stair !== NONE; stair = lowerStair[stair]) {
          const added = cellOf(corner[stair], place, gridSize);
          table[added] += atLowerPrice;
          table[added + 1] += atHigherPrice;
          if (overlap[stair] === NONE) break;
          const countedTwice = cellOf(overlap[stair], place, gridSize);
          table[countedTwice] -= atLowerPrice;
          table[countedTwice + 1] -= atHigherPrice;
        }
      }
      sumOverHigherPairs(table, topLevel, gridSize);
    },

    subtractSupply(supplies, below, unserved) {
      supplyUpTo.fill(0);
      for (const [pair, supply] of supplies) supplyUpTo.set(supply, cellOf(pair, 0, gridSize));
      sumOverLowerPairs(supplyUpTo, topLevel, gridSize);
      for (let period = 0; period < path.length; period++) {
        const place = below[period];
        let output = supplyUpTo[cellOf(ALWAYS, place, gridSize)];
        for (let stair = topStairOf(period); stair !== NONE; stair = lowerStair[stair]) {
          output += supplyUpTo[cellOf(corner[stair], place, gridSize)];
          if (overlap[stair] !== NONE) output -= supplyUpTo[cellOf(overlap[stair], place, gridSize)];
        }
        unserved[period] -= output;
      }
    },
  };
}
