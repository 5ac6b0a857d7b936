import { type Auction, type ColdSchedule, InputError } from '@powergavel/contracts';
import type { Clearer } from '../clearing/pieces';
import { coldStartCost, createColdStartSolver } from '../cold-start';
import { coldStart } from '../cold-start/model';
import { occupancyOf } from '../cold-start/occupancy';
import { pairOfTier } from '../cold-start/states';
import { createLevelClearer } from '../levels/clearer';
import { dispatch } from '../levels/dispatch';
import { createLevelMarket } from '../levels/market';
import type { LevelMarket, Solution, Solver } from '../levels/types';
import { type PaperTriggers, paperTriggersOf } from './triggers';

/** Every order is tried, and there are 109,601 of up to 8 units. */
const MOST_UNITS = 8;

type Tier = ColdSchedule['tiers'][number];

/** The start of an order. `set` has a bit for each of its units. */
interface Order {
  tiers: Tier[];
  set: number;
  s: number;
  cost: number;
}

function tierOf({ demand: { levels } }: LevelMarket, unit: number, { s, S }: PaperTriggers): Tier {
  return {
    startAbove: S > 0 ? levels[S - 1] : null,
    stopAtOrBelow: s > 1 ? levels[s - 2] : null,
    units: [unit],
  };
}

/** For each set of units, its cheapest order under the paper's triggers, unless one of them would never start. */
function cheapestOrders(market: LevelMarket): Order[] {
  const occupancy = occupancyOf(market.demand);
  const { levels, shares, starts, up } = occupancy;
  const units = Array.from(market.meritOrder);
  const sets = Array.from({ length: 1 << units.length }, (_, set) =>
    units.filter((unit) => set & (1 << unit)),
  );
  const costs = sets.map((members) => levels.map((mw) => dispatch(market, members, mw).cost));
  const triggersOf = paperTriggersOf(market);
  const triggers = sets.map((members) => market.bids.map((_, unit) => triggersOf(members, unit)));
  const costOfNone = shares.reduce((sum, share, x) => sum + share * costs[0][x], 0);
  // Of orders that differ only by rounding, the first is kept: the nearest to merit order, as in the paper's example.
  const tie = 1e-14 * costOfNone;
  const cheapest: Order[] = [];

  const extend = (order: Order): void => {
    if (order.cost < (cheapest[order.set]?.cost ?? Infinity) - tie) cheapest[order.set] = order;
    for (const unit of units) {
      const set = order.set | (1 << unit);
      if (set === order.set) continue;
      const own = triggers[order.set][unit];
      const s = Math.max(own.s, order.s);
      const tier = tierOf(market, unit, { s, S: own.S });
      if ((tier.startAbove ?? -Infinity) >= levels[levels.length - 1]) return;
      const pair = pairOfTier(occupancy, tier);
      let cost = order.cost + market.bids[unit].D * starts[pair];
      for (let x = 0; x < levels.length; x++) {
        cost += up[pair * levels.length + x] * (costs[set][x] - costs[order.set][x]);
      }
      extend({ tiers: [...order.tiers, tier], set, s, cost });
    }
  };
  extend({ tiers: [], set: 0, s: 0, cost: costOfNone });
  return cheapest.filter(Boolean);
}

/** The paper's own cold-start procedure, for study. Its triggers do not minimise the cost that rewards rest on. */
export function createPaperSolver(market: LevelMarket): Solver {
  if (market.bids.length > MOST_UNITS) {
    const message = `the paper's rule tries every order, so it takes at most ${MOST_UNITS} units, not ${market.bids.length}`;
    throw new InputError([{ field: 'rule', message }]);
  }
  let solutions: (Solution & { schedule: ColdSchedule })[] | undefined;
  const bestWithout = (bidder?: number): Solution => {
    solutions ??= cheapestOrders(market).map(({ tiers }) => {
      const schedule: ColdSchedule = { model: 'cold-start', tiers };
      return { schedule, cost: coldStartCost(market, schedule) };
    });
    return solutions
      .filter(({ schedule }) => schedule.tiers.every(({ units: [unit] }) => market.owner[unit] !== bidder))
      .reduce((best, solution) => (solution.cost < best.cost ? solution : best));
  };
  return {
    exact: true,
    solveExactly: () => ({
      main: bestWithout(),
      without: market.bidders.map((_, bidder) => bestWithout(bidder)),
    }),
    search: () => bestWithout(),
    searchWithout: bestWithout,
    lowerBound() {
      const { main, without } = createColdStartSolver(market).solveExactly();
      return { main: main.cost, without: without.map(({ cost }) => cost) };
    },
  };
}

export function createPaperClearer(auction: Auction): Clearer {
  const market = createLevelMarket(auction);
  return createLevelClearer(coldStart, auction, market, createPaperSolver(market), 'paper');
}
