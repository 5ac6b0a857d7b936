import type { Chain, Cycle, DemandLaw } from '../levels/demand';
import { stationaryShares } from '../levels/stationary';
import { sum } from '../../recompute/sum';

/** Triggers as indexes of levels. A null trigger, which is below every level, is −1. */
export interface Band {
  stop: number;
  start: number;
}

/** How a unit with given triggers runs in the long run. */
export interface Occupancy {
  /** For each level, the share of all periods in which demand is there and the unit is up. */
  up: Float64Array;
  startsPerPeriod: number;
  /** In a history, its shortest runs up and down, in periods; infinite where it never stops or never starts. */
  shortest?: { up: number; down: number };
}

/** False where demand stays between the triggers for ever, so that the unit keeps whatever state it began in. */
export function hasLongRun({ shares }: DemandLaw, { stop, start }: Band): boolean {
  return shares.some((share, level) => share > 0 && (level <= stop || level > start));
}

/** Remembers each answer: the plans of a round share most of their triggers. */
export function occupancyFinder(law: DemandLaw): (band: Band) => Occupancy {
  const known = new Map<string, Occupancy>();
  return (band) => {
    const key = `${band.stop} ${band.start}`;
    if (!known.has(key)) known.set(key, 'cycle' in law ? replayCycle(law, band) : solveChain(law, band));
    return known.get(key)!;
  };
}

function replayCycle({ levels, cycle }: Cycle, { stop, start }: Band): Occupancy {
  // The cycle begins as it ends: in the state set by the last period outside the band.
  let isUp = cycle.findLast((level) => level <= stop || level > start)! > start;
  const periodsUp = new Float64Array(levels.length);
  const switches: { period: number; isUp: boolean }[] = [];
  for (let period = 0; period < cycle.length; period++) {
    const level = cycle[period];
    if (isUp !== level > (isUp ? stop : start)) switches.push({ period, isUp: (isUp = !isUp) });
    if (isUp) periodsUp[level]++;
  }
  const shortest = { up: Infinity, down: Infinity };
  switches.forEach(({ period, isUp }, at) => {
    const end = switches[at + 1]?.period ?? switches[0].period + cycle.length;
    const state = isUp ? 'up' : 'down';
    shortest[state] = Math.min(shortest[state], end - period);
  });
  const startsPerPeriod = switches.length / 2 / cycle.length;
  return { up: periodsUp.map((count) => count / cycle.length), startsPerPeriod, shortest };
}

/**
 * Above the band the unit is up, and below it down. Inside, it is up during the visits that came from above. Those
 * are the long run of a small chain: the band, and one more state that feeds it as the levels above do.
 */
function solveChain({ shares, moves }: Chain, { stop, start }: Band): Occupancy {
  const [first, end] = [stop + 1, start + 1];
  const outside = end - first;
  const small = moves.slice(first, end).map((row) => {
    const leaving = sum(row.subarray(0, first)) + sum(row.subarray(end));
    return Float64Array.of(...row.subarray(first, end), leaving);
  });
  const feed = new Float64Array(outside + 1);
  for (let from = end; from < shares.length; from++) {
    for (let to = first; to < end; to++) feed[to - first] += shares[from] * moves[from][to];
  }
  const visits = stationaryShares([...small, feed]);

  const up = shares.map((share, level) => {
    if (level < first) return 0;
    return level < end ? visits[level - first] / visits[outside] : share;
  });
  // A unit starts as often as it stops, and stops can be counted without subtracting.
  return { up, startsPerPeriod: sum(up.map((share, level) => share * sum(moves[level].subarray(0, first)))) };
}
