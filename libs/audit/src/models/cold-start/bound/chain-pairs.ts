import { sum } from '../../../recompute/sum';
import type { Chain } from '../../levels/demand';
import type { Occupancy } from '../occupancy';

function dot(one: ArrayLike<number>, other: ArrayLike<number>, length: number): number {
  let total = 0;
  for (let at = 0; at < length; at++) total += one[at] * other[at];
  return total;
}

/**
 * How a unit runs with this start trigger and each stop trigger, in a chain whose levels all recur.
 *
 * Between its triggers the unit is up during the stays that came from above. `visits[from][to]` is how often a stay
 * that is at one level of that band goes on to be at another. The band grows by a level for each lower stop trigger,
 * and so does the table. Its place 0 is the level of the start trigger, and places count downwards.
 */
export function chainOccupancies({ shares, moves }: Chain, start: number): Occupancy[] {
  const levelAt = (place: number): number => start - place;
  const visits = Array.from({ length: start }, () => new Float64Array(start));
  const fromAbove = Float64Array.from({ length: start }, (_, place) =>
    sum(shares.map((share, from) => (from > start ? share * moves[from][levelAt(place)] : 0))),
  );
  const toAbove = moves.map((row) => sum(row.subarray(start + 1)));
  const toAtOrBelow = moves.map((row) => {
    let total = 0;
    return row.map((chance) => (total += chance));
  });

  const addLevel = (size: number): void => {
    const level = levelAt(size);
    const leaving = (from: number): number => toAbove[from] + toAtOrBelow[from][level - 1];
    const stepsTo = Float64Array.from({ length: size }, (_, place) => moves[levelAt(place)][level]);
    // The chance that a stay reaches the new level, and the visits between one time there and the next.
    const reaches = visits.map((row, place) => (place < size ? dot(row, stepsTo, size) : 1));
    const between = new Float64Array(size + 1);
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) between[to] += moves[level][levelAt(from)] * visits[from][to];
    }
    between[size] = 1;
    // Summed, and not taken from 1, so that a small chance keeps its digits.
    const neverReturns = sum(between.map((times, place) => times * leaving(levelAt(place))));
    for (let from = 0; from <= size; from++) {
      for (let to = 0; to <= size; to++) visits[from][to] += (reaches[from] / neverReturns) * between[to];
    }
  };

  const occupancies: Occupancy[] = [];
  for (let stop = start, size = 0; stop >= 0; stop--, size++) {
    if (size > 0) addLevel(size - 1);
    const up = shares.map((share, level) => (level > start ? share : 0));
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) up[levelAt(to)] += fromAbove[from] * visits[from][to];
    }
    occupancies[stop] = {
      up,
      startsPerPeriod: sum(up.map((share, level) => share * toAtOrBelow[level][stop])),
    };
  }
  return occupancies;
}
