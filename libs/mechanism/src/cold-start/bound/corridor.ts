import { ALWAYS, startLevel, stopLevel } from '../pairs';

/** The pairs of triggers still open to a plan: for each start trigger, a range of stop triggers. Always up is open. */
export interface Corridor {
  lowestStop: Int16Array;
  highestStop: Int16Array;
}

/** A point between the pairs, just above this stop trigger and this start trigger. */
export interface Fork {
  stop: number;
  start: number;
}

export function widestCorridor(levelCount: number): Corridor {
  const lowestStop = new Int16Array(levelCount - 1);
  return { lowestStop, highestStop: lowestStop.map((_, start) => start) };
}

/**
 * Neither trigger falls along the order, so no plan has both a narrow unit, which starts below the fork and stops above
 * it, and a wide one, which starts above it and stops below. Every plan in the corridor is therefore in one of these
 * two: the first has no narrow pairs, and the second no wide ones.
 */
export function split({ lowestStop, highestStop }: Corridor, fork: Fork): [Corridor, Corridor] {
  const lowered = highestStop.map((stop, start) => (start <= fork.start ? Math.min(stop, fork.stop) : stop));
  const raised = lowestStop.map((stop, start) => (start > fork.start ? Math.max(stop, fork.stop + 1) : stop));
  return [
    { lowestStop, highestStop: lowered },
    { lowestStop: raised, highestStop },
  ];
}

/**
 * The fork with the most MW on both its narrow side and its wide side, given the MW that took each pair. A unit counts
 * by how deep in a side it lies. There is no fork if the pairs taken are in order.
 */
export function sharpestFork(mwByPair: Float64Array, levelCount: number): Fork | undefined {
  const side = levelCount - 1;
  const forkAt = (stop: number, start: number): number => start * side + stop;
  const narrowMw = new Float64Array(side * side);
  const wideMw = new Float64Array(side * side);
  mwByPair.forEach((mw, pair) => {
    if (mw === 0 || pair === ALWAYS) return;
    const [ownStop, ownStart] = [stopLevel(pair), startLevel(pair)];
    for (let start = ownStart; start < side; start++) {
      for (let stop = 0; stop < ownStop; stop++) {
        narrowMw[forkAt(stop, start)] += mw * Math.sqrt((ownStop - stop) * (start - ownStart + 1));
      }
    }
    for (let start = 0; start < ownStart; start++) {
      for (let stop = ownStop; stop < start; stop++) {
        wideMw[forkAt(stop, start)] += mw * Math.sqrt((stop - ownStop + 1) * (ownStart - start));
      }
    }
  });
  const scores = narrowMw.map((mw, fork) => mw * wideMw[fork]);
  const sharpest = scores.reduce((best, score, fork) => (score > scores[best] ? fork : best), 0);
  return scores[sharpest] > 0 ? { stop: sharpest % side, start: Math.floor(sharpest / side) } : undefined;
}
