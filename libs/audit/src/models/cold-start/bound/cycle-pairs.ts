import type { Cycle } from '../../levels/demand';
import type { Occupancy } from '../occupancy';

// A bound needs every pair of triggers, and a replay of each would take too long. These serve one start trigger and
// all its stop triggers in one pass.

/**
 * For each period, the lowest level since demand was last above `start`; `start + 1` while it is. A unit with that
 * start trigger is up wherever this is above its stop trigger.
 */
export function troughsOf({ cycle, levels }: Cycle, start: number): Uint8Array {
  const troughs = new Uint8Array(cycle.length);
  let period = cycle.indexOf(levels.length - 1);
  for (let count = 0, trough = 0; count < cycle.length; count++) {
    trough = cycle[period] > start ? start + 1 : Math.min(trough, cycle[period]);
    troughs[period] = trough;
    if (++period === cycle.length) period = 0;
  }
  return troughs;
}

/** For each stop trigger: a sum, in `width` columns, over the periods in which the unit is up. */
export function sumWhileUp(
  troughs: Uint8Array,
  start: number,
  width: number,
  add: (row: Float64Array, period: number) => void,
): Float64Array[] {
  const byTrough = Array.from({ length: start + 2 }, () => new Float64Array(width));
  for (let period = 0; period < troughs.length; period++) add(byTrough[troughs[period]], period);
  for (let trough = start; trough > 0; trough--) {
    for (let column = 0; column < width; column++) byTrough[trough][column] += byTrough[trough + 1][column];
  }
  return byTrough.slice(1);
}

/** How a unit runs with this start trigger and each stop trigger. */
export function cycleOccupancies(law: Cycle, start: number): Occupancy[] {
  const { cycle, levels } = law;
  const troughs = troughsOf(law, start);
  const periodsUp = sumWhileUp(troughs, start, levels.length, (row, period) => row[cycle[period]]++);
  const runs = periodsUp.map(() => ({ up: Infinity, down: Infinity, since: -Infinity, switches: 0 }));
  // Twice round the cycle, so that a run across its end is seen whole.
  for (let time = 0, before = troughs[cycle.length - 1]; time < 2 * cycle.length; time++) {
    const now = troughs[time % cycle.length];
    for (let stop = Math.min(before, now); stop < Math.max(before, now); stop++) {
      const run = runs[stop];
      if (now < before) run.up = Math.min(run.up, time - run.since);
      else run.down = Math.min(run.down, time - run.since);
      run.since = time;
      run.switches++;
    }
    before = now;
  }
  return runs.map(({ up, down, switches }, stop) => ({
    up: periodsUp[stop].map((count) => count / cycle.length),
    startsPerPeriod: switches / 4 / cycle.length,
    shortest: { up, down },
  }));
}
