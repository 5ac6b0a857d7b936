import fs from 'node:fs';
import path from 'node:path';
import { verifyBundle } from '@powergavel/audit';
import { type Bundle, type ColdBounds, type HotBounds, toMoney } from '@powergavel/contracts';
import { runCli, scratchFolder } from '@powergavel/testing';
import { honestBundle, signBundle } from './test-support/bundles';

/** Too many different bids for any proof of the optimum. Some are dear to start, and some to keep up. */
const BIDS = Array.from({ length: 36 }, (_, k) => ({
  bidder: `owner-${k % 4}`,
  unit: `unit-${k}`,
  c: 10 + ((k * 7) % 19),
  b: k % 2 ? 5 + k : 60,
  D: k % 2 ? 300 : 10 + k,
  pMin: 2 + (k % 3),
  pMax: 8 + (k % 5),
}));
const LIMITED_BIDS = BIDS.map((bid, k) => ({
  ...bid,
  steps: [{ above: 6, c: bid.c + (k % 4) }],
  stopCost: k,
  minUpHours: 1 + (k % 3),
}));
const SERIES = [40, 95, 170, 120, 215, 150, 90, 160, 260, 205, 110, 180, 65, 130, 235, 75];
const TERMS = { periods: 100, reservePrice: 200, fallbacks: [{ name: 'imports', c: 45, pMax: 20 }] };
const atMeans = { kind: 'history', series: SERIES, levelCount: 9, rounding: 'mean' };
const withTransientLevel = {
  kind: 'markov',
  levels: [50, 90, 130, 180, 250],
  transitions: [
    [0.5, 0, 0.3, 0.2, 0],
    [0.2, 0.2, 0.2, 0.2, 0.2],
    [0.2, 0, 0.3, 0.3, 0.2],
    [0.1, 0, 0.4, 0.2, 0.3],
    [0, 0, 0.3, 0.5, 0.2],
  ],
};
const ROUNDS = {
  'a history with real limits': { demand: atMeans, bids: LIMITED_BIDS },
  'a chain': { demand: withTransientLevel, bids: BIDS },
  'hot start': { model: 'hot-start', demand: atMeans, bids: BIDS.map((bid) => ({ ...bid, D: bid.D / 20 })) },
};
type Name = keyof typeof ROUNDS;

const bundles = new Map<Name, Bundle>();
/** The report on a round's bundle, after the holder of the key has changed it and signed again. */
function reportAfter(name: Name, change: (bundle: Bundle) => unknown = () => {}) {
  if (!bundles.has(name)) bundles.set(name, honestBundle({ ...TERMS, ...ROUNDS[name] }));
  const copy: Bundle = JSON.parse(JSON.stringify(bundles.get(name)));
  change(copy);
  const bundle = signBundle(copy);
  const report = verifyBundle(bundle);
  return { ...report, bundle, faults: report.findings.map(({ code, place }) => `${code} ${place}`) };
}

function setLowerBound({ outcome }: Bundle, lowerBound: number) {
  Object.assign(outcome, { lowerBound, gap: (outcome.expectedCost - lowerBound) / outcome.expectedCost });
}

/** Gives the first bidder a counterfactual that has only the fallback, with every figure that follows from it. */
function inflate({ plans, outcome, terms, bids }: Bundle) {
  const { means, levels, shares } = outcome.demand;
  const [{ c, pMax }] = TERMS.fallbacks;
  const costAt = (mw: number) => c * pMax + terms.reservePrice * (mw - pMax);
  const costWithout =
    terms.periods * (means ?? levels).reduce((sum, mw, x) => sum + shares[x] * costAt(mw), 0);
  const units = [bids.length];
  plans.counterfactuals[0].schedule =
    terms.model === 'hot-start'
      ? { model: 'hot-start', units, up: levels.map(() => [1]) }
      : { model: 'cold-start', tiers: [{ startAbove: null, stopAtOrBelow: null, units }] };
  const [award] = outcome.awards;
  const surplus = costWithout - outcome.expectedCost;
  const payment = toMoney(award.ownCost + surplus, terms.currency);
  for (const sum of ['toBidders', 'total'] as const)
    outcome.pricing.groves[sum] += Number(payment) - Number(award.payment);
  Object.assign(award, { costWithout, surplus, payment, pivotal: true });
}

describe.each(Object.keys(ROUNDS) as Name[])('the bounds of an unproven round on %s', (name) => {
  test('follow from its prices, and hold each payment in a narrow range', () => {
    const { faults, ranges, bundle } = reportAfter(name);
    expect([bundle.outcome.optimal, faults]).toEqual([false, []]);
    expect(ranges!.payments.map(({ boundWithout }) => boundWithout)).toEqual(
      bundle.outcome.awards.map(({ boundWithout }) => boundWithout),
    );
    for (const { payment, least, most } of ranges!.payments) {
      expect(Number(least)).toBeLessThanOrEqual(Number(payment));
      expect(Number(most)).toBeGreaterThanOrEqual(Number(payment));
      expect(Number(most) - Number(least)).toBeLessThan(0.1 * bundle.outcome.expectedCost);
    }
  });

  test('cannot be raised by a millionth', () => {
    expect(reportAfter(name, (b) => setLowerBound(b, b.outcome.lowerBound * 1.000001)).faults).toContain(
      'bound outcome.lowerBound',
    );
    const { faults } = reportAfter(name, (b) =>
      b.outcome.awards.forEach((award) => (award.boundWithout! *= 1.000001)),
    );
    expect(new Set(faults)).toEqual(
      new Set([0, 1, 2, 3].map((k) => `bound outcome.awards[${k}].boundWithout`)),
    );
  });

  test('show an inflated counterfactual, whose bound cannot follow it', () => {
    const honest = reportAfter(name).ranges!.payments[0];
    const { faults, ranges } = reportAfter(name, inflate);
    expect(faults).toEqual([]);
    expect(ranges!.payments[0].least).toBe(honest.least);
    expect(Number(ranges!.payments[0].payment)).toBeGreaterThan(5 * Number(honest.most));

    const hidden = reportAfter(name, (b) => {
      inflate(b);
      b.outcome.awards[0].boundWithout = 0.999 * b.outcome.awards[0].costWithout;
    });
    expect(hidden.faults).toEqual(['bound outcome.awards[0].boundWithout']);
    expect(Number(hidden.ranges!.payments[0].least)).toBeCloseTo(Number(honest.least), 1);
  });
});

const cold = (bundle: Bundle) => bundle.plans.bounds as ColdBounds;
const hot = (bundle: Bundle) => bundle.plans.bounds as HotBounds;
function dropBounds({ plans, outcome }: Bundle) {
  delete plans.bounds;
  for (const award of outcome.awards) delete award.boundWithout;
}

describe('the holder of the key cannot', () => {
  test.each<[string, Name, (bundle: Bundle) => unknown, string]>([
    ['leave the prices out', 'a chain', dropBounds, 'plans.bounds'],
    [
      "leave a bidder's bound out",
      'a chain',
      (b) => delete b.outcome.awards[1].boundWithout,
      'outcome.awards[1].boundWithout',
    ],
    [
      'call the round optimal',
      'a chain',
      (b) => [dropBounds(b), setLowerBound(b, b.outcome.expectedCost), (b.outcome.optimal = true)],
      'outcome.optimal',
    ],
    ['leave out half of a fork', 'a chain', (b) => (cold(b).trees[0] = [[0, 2], 0]), 'plans.bounds.trees[0]'],
    [
      'price periods that a chain lacks',
      'a chain',
      (b) => (cold(b).energyBy = 'period'),
      'plans.bounds.energyBy',
    ],
    [
      'price a period too few',
      'a history with real limits',
      (b) => cold(b).prices[0].energy.pop(),
      'plans.bounds.prices[0].energy',
    ],
    [
      'gain by prices above the reserve price, or marks above demand',
      'a chain',
      (b) => {
        cold(b).marks.fill(1e4);
        cold(b).prices[0].cover.fill(1e4);
        setLowerBound(b, b.outcome.expectedCost);
      },
      'outcome.lowerBound',
    ],
    ['leave a unit out of the kinds', 'hot start', (b) => hot(b).kinds.pop(), 'plans.bounds.kinds'],
    [
      'pass a cheap unit off as a dear one',
      'hot start',
      (b) => hot(b).kinds[9].push(...hot(b).kinds.shift()!),
      'plans.bounds.kinds',
    ],
    [
      'leave out half of a level',
      'hot start',
      (b) => (hot(b).sharings[0].trees[0] = [[0, 1], 5]),
      'plans.bounds.sharings[0].trees',
    ],
  ])('%s', (_, name, change, place) => {
    expect(reportAfter(name, change).faults).toContain(`bound ${place}`);
  });
});

test('the signature covers the prices', () => {
  const { bundle } = reportAfter('a chain');
  cold(bundle).prices[0].cover[1] += 1;
  expect(verifyBundle(bundle).findings.map(({ code }) => code)).toEqual(['plans-hash']);
});

describe('powergavel verify', () => {
  const file = path.join(scratchFolder(), 'bundle.json');
  afterAll(() => fs.rmSync(path.dirname(file), { recursive: true }));
  function verify(bundle: Bundle, ...flags: string[]) {
    fs.writeFileSync(file, JSON.stringify(bundle));
    return runCli(['verify', file, ...flags]);
  }

  test('lists the ranges, with the most doubtful payment first', async () => {
    const { bundle, ranges } = reportAfter('a chain', inflate);
    const { payment, least, most } = ranges!.payments[0];
    expect((await verify(bundle)).stdout).toContain(
      `widest first:\n  "owner-0": paid ${payment}, range ${least} to ${most}, gap `,
    );
    expect(JSON.parse((await verify(bundle, '--json')).stdout).ranges).toEqual(ranges);
  });

  test('passes an unproven bundle of engine 1.0.0, and says that it proves no range', async () => {
    const { bundle } = reportAfter('a chain', (b) => [dropBounds(b), (b.engine = '1.0.0')]);
    const { code, stdout } = await verify(bundle);
    expect([code, stdout]).toEqual([0, expect.stringContaining('No range is proven')]);
  });
});
