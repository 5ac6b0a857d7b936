import type { Occupancy } from './occupancy';
import { pairOf } from './pairs';

/** By pair: the fewest periods for which a unit with those triggers stays up, and down. Infinity if it never changes. */
export interface RunLengths {
  shortestUp: Float64Array;
  shortestDown: Float64Array;
}

/** Run lengths that suit every unit. */
export function endlessRuns({ never }: Occupancy): RunLengths {
  const endless = new Float64Array(never + 1).fill(Infinity);
  return { shortestUp: endless, shortestDown: endless };
}

/**
 * The runs of every pair that starts above `start`. `cycle` ends at the peak, so it begins with every unit up. While
 * demand stays at or below `start`, each new low stops the units whose stop level it reaches; all start again together.
 */
function measureRuns(cycle: Uint8Array, start: number, { shortestUp, shortestDown }: RunLengths): void {
  const row = pairOf(0, start);
  const startedAt = new Float64Array(start + 1).fill(-Infinity);
  const stoppedAt = new Float64Array(start + 1);
  const firstStoppedAt = new Float64Array(start + 1).fill(Infinity);
  let lowestDown = start + 1;
  for (let period = 0; period < cycle.length; period++) {
    const level = cycle[period];
    while (lowestDown > level) {
      const stop = --lowestDown;
      stoppedAt[stop] = period;
      firstStoppedAt[stop] = Math.min(firstStoppedAt[stop], period);
      shortestUp[row + stop] = Math.min(shortestUp[row + stop], period - startedAt[stop]);
    }
    while (level > start && lowestDown <= start) {
      const stop = lowestDown++;
      startedAt[stop] = period;
      shortestDown[row + stop] = Math.min(shortestDown[row + stop], period - stoppedAt[stop]);
    }
  }
  for (let stop = 0; stop <= start; stop++) {
    const acrossTheEnd = cycle.length - startedAt[stop] + firstStoppedAt[stop];
    shortestUp[row + stop] = Math.min(shortestUp[row + stop], acrossTheEnd);
  }
}

/** The shortest runs round a history, whose `path` holds the level of each period. */
export function runLengthsOf({ levels, never }: Occupancy, path: Uint8Array): RunLengths {
  const top = levels.length - 1;
  const afterPeak = path.indexOf(top) + 1;
  const cycle = path.map((_, period) => path[(afterPeak + period) % path.length]);
  const runs = {
    shortestUp: new Float64Array(never + 1).fill(Infinity),
    shortestDown: new Float64Array(never + 1).fill(Infinity),
  };
  for (let start = 0; start < top; start++) measureRuns(cycle, start, runs);
  return runs;
}
