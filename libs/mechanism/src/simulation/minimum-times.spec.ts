import { clear } from '../clearing/clear';
import { replayPath, settle } from '../settlement';
import { auctionWith } from '../test-support/small-auctions';

const BASE = { c: 10, pMax: 50 };
const SLOW = { c: 20, D: 100, stopCost: 7, pMin: 10, pMax: 50, minUpHours: 2, minDownHours: 3 };
const QUICK = { c: 90, D: 5, pMin: 1, pMax: 50 };
const tiers = [
  { startAbove: null, stopAtOrBelow: null, units: [0] },
  { startAbove: 50, stopAtOrBelow: 50, units: [1] },
  { startAbove: 100, stopAtOrBelow: 100, units: [2] },
];

function run(series: number[], request = {}, terms = {}) {
  const demand = { kind: 'history', series: [50, 50, 50, 100, 150] };
  const auction = auctionWith({ periods: series.length, demand, bids: [BASE, SLOW, QUICK], ...terms });
  const plans = { main: { model: 'cold-start' as const, tiers }, counterfactuals: [] };
  const plan = auction.bids.map(({ bidder, unit }) => ({ bidder, unit }));
  const { outcome } = clear({
    ...auction,
    bids: auction.bids.map(({ bidder, unit }) => ({ bidder, unit, ...QUICK, b: 0 })),
  });
  const clearing = { outcome: { ...outcome, plan } as typeof outcome, plans };
  const { result, path } = settle(auction, clearing, {
    kind: 'metered',
    basis: 'expected',
    series,
    ...request,
  });
  const periods = [...replayPath(auction, plans.main, path, 0)];
  const upOf = (row: number) => periods.map(({ up }) => Number(up[row])).join('');
  return { result, periods, slow: upOf(1), quick: upOf(2) };
}

describe('on a metered path', () => {
  test('a unit stays up until it has served its time, and pays for its start and its stop', () => {
    const { slow, result } = run([40, 80, 40, 40]);
    expect(slow).toBe('0110');
    expect(result.bidders[1].cost.mean).toBe(100 + 20 * (30 + 10) + 7);
  });

  test('a later winner stands in for one that must stay down, for as long as it is needed', () => {
    const { slow, quick, result } = run([80, 40, 80, 80, 80]);
    expect([slow, quick]).toEqual(['10001', '00110']);
    expect(result.bidders[2]).toMatchObject({ starts: { mean: 1 }, cost: { mean: 5 + 90 * 60 } });
    expect(result.totals.backstopEnergy.mean).toBe(0);
  });

  test('the backstop serves what no free unit can', () => {
    expect(run([80, 40, 130]).result.totals.backstopEnergy.mean).toBe(30);
  });

  test('the operator can say that a unit has not served its time at the start', () => {
    const unit = { bidder: 'bidder-2', unit: 'unit-2' };
    expect(run([40, 40], { initiallyUp: [unit] }).slow).toBe('00');
    expect(run([40, 40], { initiallyUp: [unit], initialHours: [{ ...unit, hours: 1 }] }).slow).toBe('10');
    expect(run([80, 80, 80], { initiallyUp: [], initialHours: [{ ...unit, hours: 1 }] }).slow).toBe('001');
  });

  test('a fallback that the plan did not need is used before the backstop, and is paid its price', () => {
    const { result, periods } = run([170], {}, { fallbacks: [{ name: 'imports', c: 95, pMax: 15 }] });
    expect(periods[0]).toMatchObject({ fallbacks: [15], backstop: 5 });
    expect(result.ledger.at(-1)).toEqual({ entry: 5, account: 'fallback', bidder: null, amount: '1425.00' });
  });
});
