import fc from 'fast-check';
import { auctionSchema } from './auction';
import { checkInput, describeIssue } from './input-error';

const DAY = { model: 'day-ahead', periods: 4, demand: { kind: 'profile', series: [50, 50, 50, 50] } };
const HISTORY = { model: 'cold-start', periods: 4, demand: { kind: 'history', series: [50, 60] } };
const UNIT = { bidder: 'a', unit: 'u', c: 20, D: 100, pMin: 40, pMax: 100 };

function faultsOf(terms, bid = {}) {
  const checked = checkInput(auctionSchema, { reservePrice: 1000, bids: [{ ...UNIT, ...bid }], ...terms });
  return checked.ok ? [] : checked.issues.map(describeIssue);
}

test.each([
  [{ steps: [{ above: 39, c: 30 }] }, 'steps[0].above: must not be below pMin'],
  [{ steps: [{ above: 100, c: 30 }] }, 'steps[0].above: must be below pMax'],
  [{ steps: [{ above: 50, c: 19 }] }, 'steps[0].c: must not be below the price before it'],
  [{ steps: [{ above: 50, c: 1001 }] }, 'steps[0].c: must not be above the reserve price of 1000'],
  [{ steps: [60, 60].map((above) => ({ above, c: 30 })) }, 'steps[1].above: must be above that of the step'],
  [{ startCosts: [{ downHours: 2, D: 99 }] }, 'startCosts[0].D: must not be below the cost of a start'],
  [{ startLimit: 39 }, 'startLimit: must not be below pMin'],
  [{ available: [100, 101, 0, 0] }, 'available[1]: must not be above pMax'],
  [{ available: [100] }, 'available: must have a value for each of the 4 periods, not 1'],
  [{ initial: { up: true, hours: 1, output: 10 } }, 'initial.output: must be between pMin and pMax'],
  [
    { mustRun: true, available: [100, 100, 39, 100] },
    "mustRun: cannot be kept in period 2 (counted from 0), given the bid's available",
  ],
  [
    { mustProduce: [0, 90, 0, 0], rampUp: 20 },
    "mustProduce: cannot be kept in period 1 (counted from 0), given the bid's rampUp",
  ],
  [
    { mustRun: true, minDownHours: 3, initial: { up: false, hours: 2 } },
    "mustRun: cannot be kept in period 0 (counted from 0), given the bid's minDownHours",
  ],
  [
    { initial: { up: true, hours: 1, output: 100 }, rampDown: 10, available: [100, 0, 0, 0] },
    'initial: leaves the unit no way to go on or to stop in period 1',
  ],
])('a day-ahead bid with %j is refused', (bid, fault) => {
  expect(faultsOf(DAY, bid)).toEqual([expect.stringContaining(`bids[0].${fault}`)]);
});

test('a step that begins at pMin may be cheaper than c', () => {
  expect(faultsOf(HISTORY, { steps: [{ above: 40, c: 5 }] })).toEqual([]);
});

test('a field that the round cannot honour is refused by name', () => {
  expect(faultsOf(HISTORY, { rampUp: 5, minUpHours: 2 })).toEqual([
    'bids[0].rampUp: cannot be honoured in a cold-start round, only in a day-ahead round',
  ]);
  expect(faultsOf({ ...HISTORY, model: 'hot-start' }, { stopCost: 1 })).toEqual([
    'bids[0].stopCost: cannot be honoured in a hot-start round, only in a cold-start or day-ahead round',
  ]);
  expect(faultsOf({ ...HISTORY, demand: { kind: 'fitted', series: [1, 2] } }, { minDownHours: 2 })).toEqual([
    "bids[0].minDownHours: needs demand of the kind history, and this round's is fitted",
  ]);
});

test('terms must fit their model', () => {
  const bids = Array.from({ length: 373 }, (_, unit) => ({ ...UNIT, unit: `u${unit}` }));
  const long = { ...DAY, periods: 672, demand: { kind: 'profile', series: Array(672).fill(1) } };
  const imports = { name: 'imports', c: 5, pMax: 1 };
  expect([
    ...faultsOf({ ...DAY, demand: HISTORY.demand }),
    ...faultsOf({ ...DAY, model: 'hot-start' }),
    ...faultsOf({ ...DAY, periods: 5 }),
    ...faultsOf({ ...long, bids }),
    ...faultsOf({ ...DAY, fallbacks: [imports, { ...imports, c: 1001 }] }),
  ]).toEqual([
    'demand.kind: must be profile in a day-ahead round',
    'demand.kind: must be history or fitted or markov or binomial in a hot-start round',
    'demand.series: must have a value for each of the 5 periods, not 4',
    'bids: is past the limit of 372 units a round of 672 periods (250,000 for units times periods)',
    'fallbacks[1].c: must not be above the reserve price of 1000',
    'fallbacks[1].name: is that of another fallback',
  ]);
});

/** Tries every whole number of MW in every period; null is down. With whole-number limits that misses no schedule. */
function canRun(
  bid,
  period = 0,
  last = bid.initial.up ? bid.initial.output : null,
  hours = bid.initial.hours,
) {
  if (period === 4) return true;
  const q = (mw) => (mw === null ? 0 : mw - bid.pMin);
  return [null, 1, 2, 3, 4].some((mw) => {
    const switches = (mw === null) !== (last === null);
    if (switches && hours < (mw === null ? bid.minUpHours : bid.minDownHours)) return false;
    if ((mw ?? 0) < bid.mustProduce[period] || (mw ?? 0) > bid.available[period]) return false;
    if (switches && (mw === null ? last > bid.stopLimit : mw > bid.startLimit)) return false;
    if (q(mw) - q(last) > bid.rampUp || q(last) - q(mw) > bid.rampDown) return false;
    return canRun(bid, period + 1, mw, switches ? 1 : hours + 1);
  });
}

test('a bid is refused exactly where no schedule keeps its limits', () => {
  const mw = fc.integer({ min: 1, max: 4 });
  const series = (...values) => fc.array(fc.constantFrom(...values), { minLength: 4, maxLength: 4 });
  const bids = fc.record({
    pMin: fc.constant(1),
    pMax: fc.constant(4),
    ...Object.fromEntries(
      ['minUpHours', 'minDownHours', 'rampUp', 'rampDown'].map((key) => [key, fc.nat(3)]),
    ),
    startLimit: mw,
    stopLimit: mw,
    available: series(4, 4, 4, 3, 2, 0),
    mustProduce: series(0, 0, 0, 0, 1, 2, 3),
    initial: fc.oneof(
      fc.record({ up: fc.constant(true), hours: mw, output: mw }),
      fc.record({ up: fc.constant(false), hours: mw }),
    ),
  });
  const sample = fc.sample(bids, { seed: 13, numRuns: 3000 });
  expect(sample.filter((bid) => canRun(bid) !== (faultsOf(DAY, bid).length === 0))).toEqual([]);
  expect(sample.filter((bid) => canRun(bid)).length).toBeGreaterThan(500);
  expect(sample.filter((bid) => !canRun(bid)).length).toBeGreaterThan(500);
});
