import { createRandom } from './random';
import { KEPT_VALUES, Summary } from './summary';

function summarise(values: number[]) {
  const summary = new Summary();
  for (const value of values) summary.add(value);
  return summary.statistic();
}

describe('Summary', () => {
  test('is exact for a few values', () => {
    const { mean, standardError, p5, p50, p95 } = summarise([30, 30, 10, 50, 20]);
    expect([mean, p5, p50, p95]).toEqual([28, 12, 30, 46].map((value) => expect.closeTo(value, 9)));
    expect(standardError).toBeCloseTo(Math.sqrt(220 / 5), 9);
  });

  test.each([1, 3 * KEPT_VALUES])('gives back a constant of %d values unchanged', (count) => {
    expect(summarise(Array(count).fill(0.1))).toEqual({
      mean: 0.1,
      standardError: 0,
      p5: 0.1,
      p50: 0.1,
      p95: 0.1,
    });
  });

  test('keeps a small spread under a large mean', () => {
    expect(summarise([1e12 - 1, 1e12 + 1]).standardError).toBe(1);
  });

  test.each<[string, (u: number) => number]>([
    ['even', (u) => u],
    ['heavy-tailed', (u) => 1 / (1 - u) ** 2],
    ['whole-numbered', (u) => Math.floor(7 * u)],
    ['mostly zero', (u) => Math.max(0, u - 0.9)],
  ])('puts the points of 50,000 %s values within 0.2% of their rank', (_, shape) => {
    const random = createRandom('summary');
    const values = Array.from({ length: 50_000 }, () => shape(random()));
    const sorted = Float64Array.from(values).sort();
    const { p5, p50, p95 } = summarise(values);
    for (const [point, rank] of [
      [p5, 2500],
      [p50, 25_000],
      [p95, 47_500],
    ]) {
      expect(point).toBeGreaterThanOrEqual(sorted[rank - 100]);
      expect(point).toBeLessThanOrEqual(sorted[rank + 100]);
    }
  });

  test('counts a long run of equal values that comes first', () => {
    const values = [...Array(2 * KEPT_VALUES).fill(3), ...Array(KEPT_VALUES).fill(9)];
    expect(summarise(values)).toMatchObject({ p5: 3, p50: 3, mean: expect.closeTo(5, 9) });
  });
});
