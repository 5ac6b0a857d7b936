import fc from 'fast-check';
import { createDemandModel } from '../levels/demand';
import { occupancyOf } from './occupancy';
import { ALWAYS, startLevel, stopLevel } from './pairs';
import { runLengthsOf } from './run-lengths';

/** The shortest runs up and down, from three turns of the cycle: the first sets the state, and the last ends its runs. */
function replay(path: number[], pair: number): [up: number, down: number] {
  const shortest: [number, number] = [Infinity, Infinity];
  let [isUp, since] = [true, 0];
  [...path, ...path, ...path].forEach((level, period) => {
    if (isUp ? level > stopLevel(pair) : level <= startLevel(pair)) return;
    const state = isUp ? 0 : 1;
    if (since >= path.length) shortest[state] = Math.min(shortest[state], period - since);
    [isUp, since] = [!isUp, period];
  });
  return shortest;
}

test('the shortest runs of every pair are those of a replay', () => {
  const histories = fc.array(fc.integer({ min: 0, max: 7 }), { minLength: 1, maxLength: 24, size: 'max' });
  for (const series of fc.sample(histories, { seed: 1, numRuns: 60 })) {
    const demand = createDemandModel({ kind: 'history', series, levelCount: 100 });
    const path = series.map((mw) => demand.levels.indexOf(mw));
    const occupancy = occupancyOf(demand);
    const { shortestUp, shortestDown } = runLengthsOf(occupancy, Uint8Array.from(path));
    const pairs = Array.from({ length: occupancy.never }, (_, k) => ALWAYS + k);
    expect(pairs.map((pair) => [shortestUp[pair], shortestDown[pair]])).toEqual(
      pairs.map((pair) => replay(path, pair)),
    );
  }
});
