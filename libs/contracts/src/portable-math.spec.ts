import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { exp, geometricSum, log, power, powers } from './portable-math';

const Exact = Decimal.clone({ precision: 50 });
/** The double's own value, which its shortest decimal is not. */
const exactly = (x: number) => new Exact(x.toPrecision(60));
const ulps = (value: number, truth: Decimal) =>
  truth.isZero() ? Math.abs(value) : exactly(value).div(truth).minus(1).abs().toNumber() / Number.EPSILON;
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 2e9 }).map((step) => min + ((max - min) * step) / 2e9);
const run = { seed: 754, numRuns: 150 };

test('exp and log are within two units in the last place', () => {
  fc.assert(
    fc.property(fc.oneof(between(-700, 700), between(-1, 1)), (x) => {
      const y = exp(x);
      expect(ulps(y, exactly(x).exp())).toBeLessThan(2);
      expect(ulps(log(y), exactly(y).ln())).toBeLessThan(2);
    }),
    run,
  );
});

test('exp and log keep the special values', () => {
  expect([0, -Infinity, Infinity, NaN, 710, -746].map(exp)).toEqual([1, 0, Infinity, NaN, Infinity, 0]);
  expect([1, 0, -1, Infinity, NaN].map(log)).toEqual([0, -Infinity, NaN, Infinity, NaN]);
  expect(log(Number.MIN_VALUE)).toBeCloseTo(-744.4400719213812, 10);
});

test('powers of a discount and their sum do not drift over a million periods', () => {
  fc.assert(
    fc.property(between(1e-15, 5e-4), fc.integer({ min: 1, max: 1e6 }), (rate, periods) => {
      const truth = exactly(1 - rate).pow(periods);
      expect(ulps(power(1 - rate, periods), truth)).toBeLessThanOrEqual(0.51);
      const sum = truth
        .neg()
        .plus(1)
        .div(
          exactly(1 - rate)
            .neg()
            .plus(1),
        );
      expect(ulps(geometricSum(1 - rate, periods), sum)).toBeLessThan(2);
    }),
    run,
  );
  expect(powers(0.99999, 100_000)[99_999]).toBe(power(0.99999, 99_999));
});

test('whole powers are exact where a double can be', () => {
  expect([power(2, 53), power(10, 22), power(2, -3), power(0, 0), power(10, 400)]).toEqual([
    9007199254740992,
    1e22,
    0.125,
    1,
    Infinity,
  ]);
  expect(Array.from(powers(0.5, 3))).toEqual([1, 0.5, 0.25]);
  expect(() => power(2, 0.5)).toThrow('not a whole number');
});
