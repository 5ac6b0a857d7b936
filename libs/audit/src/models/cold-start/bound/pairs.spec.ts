import fc from 'fast-check';
import type { Demand } from '@powergavel/contracts';
import { branchesOf } from '../../levels/bound-tree';
import { demandLaw } from '../../levels/demand';
import { occupancyFinder } from '../occupancy';
import { chainOccupancies } from './chain-pairs';
import { cycleOccupancies } from './cycle-pairs';

const series = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 2, maxLength: 30, size: 'max' });
const demands: Demand[] = [
  { kind: 'binomial', levelCount: 12 },
  ...fc
    .sample(series, { seed: 1, numRuns: 20 })
    .flatMap((values) =>
      (['history', 'fitted'] as const).map((kind) => ({ kind, series: values, levelCount: 9 })),
    ),
];

test('all the stop triggers at once run as each does by itself', () => {
  for (const law of demands.map(demandLaw)) {
    const byItself = occupancyFinder(law);
    for (let start = 0; start < law.levels.length - 1; start++) {
      const together = 'cycle' in law ? cycleOccupancies(law, start) : chainOccupancies(law, start);
      expect(together).toHaveLength(start + 1);
      together.forEach(({ up, startsPerPeriod, shortest }, stop) => {
        const right = byItself({ stop, start });
        const errors = [
          startsPerPeriod - right.startsPerPeriod,
          ...up.map((share, level) => share - right.up[level]),
        ];
        expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-13);
        expect(shortest).toEqual(right.shortest);
      });
    }
  }
});

test('a tree is read only if it is whole', () => {
  const halves = branchesOf([[1, 2], 7, [3, 4], 8, 9])!.map(({ value, turns }) => [
    value,
    ...turns.map(({ isFirstHalf }) => isFirstHalf),
  ]);
  expect(halves).toEqual([
    [7, true],
    [8, false, true],
    [9, false, false],
  ]);
  expect([[], [[1, 2], 7], [7, 8]].map(branchesOf)).toEqual([null, null, null]);
});
