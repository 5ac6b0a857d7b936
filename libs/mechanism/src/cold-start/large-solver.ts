import type { ColdSchedule } from '@powergavel/contracts';
import { chunks } from '../chunks';
import type { Solution, Solver } from '../levels/types';
import { winningBidders } from '../winners';
import { lowerBounds } from './bound';
import { type Fleet, stockWithout } from './fleet';
import { costOfPlan, type Plan, planOfSchedule, scheduleOf, solutionOf } from './plan';
import { createPriceGrid } from './price-grid';
import { searchAfresh, searchOn, searchWithin } from './search';

const GRID_PRICES = 64;
const ATTEMPTS = 4;

/** Counted steps for each unit offered: for one attempt, and for all the counterfactuals of a pass. */
const ATTEMPT_WORK = 2.5e6;
const COUNTERFACTUAL_WORK = 3e7;

/** The work stops growing with the fleet outside these sizes. */
const LEAST_UNITS = 50;
const MOST_UNITS = 2000;

/** Fleets of these sizes have many plans to try, and units too large to shift gradually. Attempts get more work. */
const RUGGED_UNITS = { from: 100, to: 600 };

/** Below this size a counterfactual settles sooner, and gets less work in proportion. */
const QUICKLY_MENDED_UNITS = 130;

/** A later pass only has to follow a small change in the main plan, so it gets this share of the work. */
const LATER_PASS_SHARE = 0.3;

const BATCH_WORK = 4e8;
const MOST_BIDDERS_IN_BATCH = 100;

/** Equal for bidders that offer the same units. Their counterfactuals are one search, and cost exactly the same. */
function portfoliosOf({ market, kindOf }: Fleet): string[] {
  const kinds = market.bidders.map((): number[] => []);
  market.owner.forEach((bidder, unit) => kinds[bidder]?.push(kindOf[unit]));
  return kinds.map((owned) => owned.sort().join());
}

/** Batches of at least one search and otherwise at most `searchesInBatch`, with equal portfolios together. */
function batchByPortfolio(bidders: number[], portfolios: string[], searchesInBatch: number): number[][] {
  const groups = new Map<string, number[]>();
  for (const bidder of bidders) {
    if (!groups.has(portfolios[bidder])) groups.set(portfolios[bidder], []);
    groups.get(portfolios[bidder])!.push(bidder);
  }
  return chunks([...groups.values()], Math.max(1, Math.floor(searchesInBatch))).flatMap((batch) =>
    chunks(batch.flat(), MOST_BIDDERS_IN_BATCH),
  );
}

/** The searches and the bound beyond the exact range. */
export function createLargeSolver(fleet: Fleet): Omit<Solver, 'exact' | 'solveExactly'> {
  const { owner } = fleet.market;
  const grid = createPriceGrid(fleet, GRID_PRICES);
  const portfolios = portfoliosOf(fleet);
  const size = Math.max(LEAST_UNITS, Math.min(MOST_UNITS, owner.length));
  const attemptSize = Math.max(size, Math.min(RUGGED_UNITS.to, (size * size) / RUGGED_UNITS.from));
  const planIn = ({ schedule }: Solution): Plan => planOfSchedule(fleet, schedule as ColdSchedule);
  const workWithoutOneOf = (winners: number[]): number => {
    const searches = new Set(winners.map((bidder) => portfolios[bidder])).size;
    const share = Math.min(1, size / QUICKLY_MENDED_UNITS);
    return share * size * Math.min(2 * ATTEMPT_WORK, COUNTERFACTUAL_WORK / searches);
  };
  let latest: { main: Solution; id: string; plan: Plan; cost: number } | undefined;

  return {
    attempts: ATTEMPTS,

    search(start, attempt = 0) {
      if (!start) return solutionOf(fleet, searchAfresh(fleet, grid, attempt, attemptSize * ATTEMPT_WORK));
      const found = solutionOf(fleet, searchOn(fleet, grid, planIn(start), (size * ATTEMPT_WORK) / 8));
      return found.cost <= start.cost ? found : start;
    },

    batches: (winners) => batchByPortfolio(winners, portfolios, BATCH_WORK / workWithoutOneOf(winners)),

    searchWithout(bidder, main, pass = 0) {
      const id = `${pass} ${portfolios[bidder]}`;
      if (latest?.main !== main || latest.id !== id) {
        const share = pass === 0 ? 1 : LATER_PASS_SHARE;
        const work = share * workWithoutOneOf(winningBidders(fleet.market, main.schedule));
        const plan = searchWithin(fleet, grid, planIn(main), stockWithout(fleet, bidder), work);
        latest = { main, id, plan, cost: costOfPlan(fleet, plan) };
      }
      return { schedule: scheduleOf(fleet, latest.plan, bidder), cost: latest.cost };
    },

    lowerBound: (main) => lowerBounds(fleet, main),
  };
}
