import { demandSchema } from '@powergavel/contracts';
import { demandProfile } from '../../demand-profile';
import { expectNear } from '../../test-support/small-auctions';

const profile = (demand: object) => demandProfile(demandSchema.parse(demand));

describe('a series', () => {
  test('keeps its own values as levels where they are few', () => {
    expect(profile({ kind: 'history', series: [5, 1, 5, 100], levelCount: 3 })).toEqual({
      levels: [1, 5, 100],
      shares: [0.25, 0.5, 0.25],
    });
  });

  test('otherwise rounds up to equal steps, and drops the levels that it never reaches', () => {
    expect(profile({ kind: 'fitted', series: [0, 1, 2, 10, 31, 39, 40, 40], levelCount: 5 })).toEqual({
      levels: [0, 10, 40],
      shares: [1 / 8, 3 / 8, 4 / 8],
    });
  });

  test('leaves a value on its level when floating point puts it just above', () => {
    const tenths = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];
    const { levels, shares } = profile({ kind: 'history', series: [...tenths, 0.75], levelCount: 8 });
    expect(shares.map((share) => Math.round(9 * share))).toEqual([1, 1, 1, 1, 1, 1, 1, 2]);
    expect(levels.at(-1)).toBe(0.8);
  });

  test('on one level stands at its maximum', () => {
    expect(profile({ kind: 'history', series: [3, 9, 4], levelCount: 1 })).toEqual({
      levels: [9],
      shares: [1],
    });
  });
});

describe('a chain', () => {
  const shares = (transitions: number[][]) =>
    profile({ kind: 'markov', levels: transitions.map((_, level) => level), transitions }).shares;

  test('may be periodic, with levels that never recur', () => {
    const transitions = [
      [0.5, 0, 0, 0.5],
      [0, 0, 1, 0],
      [0, 1, 0, 0],
      [0.2, 0.8, 0, 0],
    ];
    expect(shares(transitions)).toEqual([0, 0.5, 0.5, 0]);
  });

  test('has each row divided by its sum', () => {
    const third = [0.3333333, 0.3333333, 0.3333333];
    for (const share of shares([third, third, third])) expectNear(share, 1 / 3, 1e-15);
  });

  test('keeps the accuracy of a vanishing share', () => {
    const transitions = [
      [1, 1e-100, 0],
      [1, 0, 1e-100],
      [0, 1, 0],
    ];
    expectNear(shares(transitions)[2] * 1e200, 1, 1e-12);
  });

  test.each([1, 2, 40, 200])("of the paper's kind on %i levels has the mean (N + 2) / 3", (levelCount) => {
    const { levels, shares } = profile({ kind: 'binomial', levelCount });
    expect(Math.min(...shares)).toBeGreaterThan(0);
    const mean = levels.reduce((sum, mw, level) => sum + mw * shares[level], 0);
    expectNear(mean, (levelCount + 2) / 3, 1e-12);
  });
});
