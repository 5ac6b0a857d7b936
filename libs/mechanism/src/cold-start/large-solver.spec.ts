import type { Auction } from '@powergavel/contracts';
import { runInTurn } from '../clearing/in-turn';
import { createLevelClearer } from '../levels/clearer';
import { createLevelMarket } from '../levels/market';
import type { LevelModel } from '../levels/model';
import { auctionWith } from '../test-support/small-auctions';
import { Contenders } from './contenders';
import { createFleet } from './fleet';
import { createLargeSolver } from './large-solver';
import { coldStart } from './model';

const series = [31, 55, 90, 72, 40, 118, 64, 83];

const bids = Array.from({ length: 12 }, (_, k) => ({
  bidder: `firm-${k % 3}`,
  unit: `unit-${k}`,
  c: 10 + ((7 * k) % 23),
  b: 15 * (k % 4),
  D: 40 * (k % 5),
  pMin: 2 * (k % 3),
  pMax: 9 + ((5 * k) % 11),
}));

const useless = [
  { bidder: 'a-sliver', unit: 'sliver', c: 99, D: 1e6, pMax: 0.01 },
  { bidder: 'firm-1', unit: 'ruinous', c: 20, b: 1e5, pMax: 30 },
];

const auctionOf = (offered: object[]) =>
  auctionWith({ reservePrice: 100, demand: { kind: 'history', series }, bids: offered });

function solverOf(auction: Auction) {
  const market = createLevelMarket(auction);
  return { market, solver: { ...coldStart.createSolver(market), ...createLargeSolver(createFleet(market)) } };
}

function clearBySearch(auction: Auction) {
  const { market, solver } = solverOf(auction);
  const model: LevelModel = coldStart;
  const searching = { ...solver, exact: false, prover: undefined };
  return runInTurn(createLevelClearer(model, auction, market, searching, 'optimal'));
}

describe('the large solver', () => {
  test('searches the very same fleet when useless units are offered too', () => {
    const [plain, padded] = [bids, [...bids, ...useless]].map(
      (offered) => new Contenders(createFleet(createLevelMarket(auctionOf(offered)))).fleet,
    );
    expect(padded.market.bids).toEqual(plain.market.bids);
    expect([padded.members, padded.steps]).toEqual([plain.members, plain.steps]);
  });

  test('pays as the exact search does, and uses a sliver only in place of the backstop', () => {
    const auction = auctionOf([...bids, ...useless]);
    const { market, solver } = solverOf(auction);
    const exact = solver.solveExactly();
    const { outcome, plans } = clearBySearch(auction);
    expect(outcome.costPerPeriod).toBeCloseTo(exact.main.cost, 9);
    outcome.awards.forEach(({ costWithout }, bidder) =>
      expect(costWithout / market.horizon).toBeCloseTo(exact.without[bidder].cost, 9),
    );
    expect(outcome.plan.map(({ unit }) => unit)).not.toContain('sliver');
    expect(JSON.stringify(plans.counterfactuals)).toMatch(/"units":\[[^\]]*\b0\b/);
  });

  test('unpacks a counterfactual as it was packed, and shares the tiers that it keeps', () => {
    const { solver } = solverOf(auctionOf(bids));
    const { main, without } = solver.solveExactly();
    const { pack, unpack } = solver.packing!;
    for (const { schedule } of [main, ...without]) {
      expect(unpack(JSON.parse(JSON.stringify(pack(schedule, main.schedule))), main.schedule)).toEqual(
        schedule,
      );
    }
    const kept = unpack(pack(main.schedule, main.schedule), main.schedule).tiers;
    expect(kept.length).toBeGreaterThan(1);
    kept.forEach((tier, place) => expect(tier).toBe(main.schedule.tiers[place]));
  });
});
