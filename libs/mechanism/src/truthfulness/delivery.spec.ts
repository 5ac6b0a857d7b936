import fc from 'fast-check';
import { type Auction, type Bid, type Model } from '@powergavel/contracts';
import { clearAsync } from '../clearing/clear';
import { replayPath } from '../settlement';
import { book } from '../test-support/booking';
import { auctionWith, smallAuctions, wholeNumber } from '../test-support/small-auctions';

/** Payments are rounded to the cent. */
const ROUNDING = 0.011;

/** The first bid's owner's true profit over the round's own demand, with and without meters on its units. */
async function profits(truth: Auction, reported: Bid[]) {
  const auction = { ...truth, bids: reported };
  const { bidder } = truth.bids[0];
  const { series } = truth.demand as { series: number[] };
  const clearing = await clearAsync(auction);
  const { plan } = clearing.outcome;
  const run = (demand: number[]) => [
    ...replayPath(auction, clearing.plans.main, { demand, initiallyUp: [] }, 0),
  ];
  // A history is a cycle, so the round begins as a turn of it ends.
  const isCycle = truth.demand.kind === 'history';
  const periods = isCycle ? run([...series, ...series]).slice(series.length) : run(series);
  const initiallyUp = isCycle ? plan.filter((_, row) => periods.at(-1)!.up[row]) : undefined;

  let notSpent = 0;
  const delivered = plan.flatMap(({ unit }, row) => {
    const bid = truth.bids.find((own) => own.unit === unit)!;
    for (const { output } of periods)
      notSpent += bid.c * truth.periodHours * Math.max(0, output[row] - bid.pMax);
    return { bidder: bid.bidder, unit, series: periods.map(({ output }) => Math.min(output[row], bid.pMax)) };
  });
  const [{ result }] = book(auction, clearing, [{ from: 0, series, initiallyUp, delivered }]);
  const { payment, cost, charges } = result.toDate!.bidders.find((row) => row.bidder === bidder)!;
  let trueCapacity = 0;
  const breaksCover = plan.some(({ unit, startAbove }) => {
    const before = trueCapacity;
    trueCapacity += truth.bids.find((own) => own.unit === unit)!.pMax;
    return startAbove !== null && startAbove > before;
  });
  return { unmetered: payment - cost + notSpent, metered: payment - cost + notSpent - charges, breaksCover };
}

async function gains(truth: Auction, lie: Partial<Bid>) {
  const honest = await profits(truth, truth.bids);
  const lying = await profits(truth, truth.bids.with(0, { ...truth.bids[0], ...lie }));
  return {
    unmetered: lying.unmetered - honest.unmetered,
    metered: lying.metered - honest.metered,
    breaksCover: lying.breaksCover,
  };
}

function rounds(model: Model, units: number, fallbacks?: object[]) {
  const kind = model === 'day-ahead' ? 'profile' : 'history';
  return fc
    .tuple(
      smallAuctions(model === 'hot-start' ? model : 'cold-start', units),
      fc.array(wholeNumber(0, units * 11), { minLength: 6, maxLength: 6 }),
    )
    .map(([terms, series]) =>
      auctionWith({
        ...terms,
        model,
        periods: series.length,
        discount: 1,
        demand: { kind, series },
        fallbacks,
      }),
    );
}

test.each([
  ['cold-start', 4, 80],
  ['hot-start', 4, 80],
  ['day-ahead', 3, 12],
] as const)(
  'in a %s round, overstating pMax pays until delivery is metered',
  async (model, units, numRuns) => {
    let paidUnmetered = 0;
    for (const [truth, more] of fc.sample(fc.tuple(rounds(model, units), wholeNumber(1, 20)), {
      seed: 15,
      numRuns,
    })) {
      const { unmetered, metered, breaksCover } = await gains(truth, { pMax: truth.bids[0].pMax + more });
      paidUnmetered += Number(unmetered > ROUNDING);
      if (!breaksCover) expect(metered).toBeLessThanOrEqual(ROUNDING);
    }
    expect(paidUnmetered).toBeGreaterThan(numRuns / 3);
  },
);

test('the exception: claimed MW can free a plan of the cover rule, and the bidder keeps what that saves', async () => {
  const truth = auctionWith({
    periods: 4,
    demand: { kind: 'history', series: [10, 14, 10, 30] },
    bids: [
      { c: 0, pMax: 10 },
      { c: 20, D: 600, pMin: 20, pMax: 20 },
    ],
  });
  // Under the rule the second unit is best always up, for 1600. One start and 4 MWh from the backstop cost 1400.
  expect(await gains(truth, { pMax: 14 })).toEqual({ unmetered: 600, metered: 200, breaksCover: true });
});

test('in a day-ahead round with a fallback, true costs stay the best bid', async () => {
  const lies = fc.record({ c: wholeNumber(0, 60), D: wholeNumber(0, 400) });
  const auctions = rounds('day-ahead', 3, [{ name: 'imports', c: 30, pMax: 12 }]);
  let costlyLies = 0;
  for (const [truth, lie] of fc.sample(fc.tuple(auctions, lies), { seed: 15, numRuns: 8 })) {
    const profitOf = async (told: Bid) => {
      const { plan, awards } = (await clearAsync({ ...truth, bids: truth.bids.with(0, told) })).outcome;
      const row = plan.find(({ unit }) => unit === told.unit);
      const [{ c, D }, { periods }] = [truth.bids[0], truth];
      const overstated = row
        ? periods * ((told.c - c) * row.energyPerPeriod + (told.D - D) * row.startsPerPeriod)
        : 0;
      return awards.find(({ bidder }) => bidder === told.bidder)!.surplus + overstated;
    };
    const gain = (await profitOf({ ...truth.bids[0], ...lie })) - (await profitOf(truth.bids[0]));
    expect(gain).toBeLessThanOrEqual(ROUNDING);
    costlyLies += Number(gain < -ROUNDING);
  }
  expect(costlyLies).toBeGreaterThan(1);
});
