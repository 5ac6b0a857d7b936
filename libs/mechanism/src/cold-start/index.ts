import type { ColdSchedule } from '@powergavel/contracts';
import type { LevelMarket, Solver } from '../levels/types';
import { ExactSearch, fitsExactSearch } from './exact';
import { createFleet, stockWithout } from './fleet';
import { createLargeSolver } from './large-solver';
import { costOfPlan, planOfSchedule, solutionOf } from './plan';

/** g for any schedule. */
export function coldStartCost(market: LevelMarket, schedule: ColdSchedule): number {
  const fleet = createFleet(market);
  return costOfPlan(fleet, planOfSchedule(fleet, schedule));
}

export function createColdStartSolver(market: LevelMarket): Solver {
  const fleet = createFleet(market);
  return {
    exact: fitsExactSearch(fleet),
    solveExactly() {
      const search = new ExactSearch(fleet);
      return {
        main: solutionOf(fleet, search.best(fleet.stock)),
        without: market.bidders.map((_, bidder) =>
          solutionOf(fleet, search.best(stockWithout(fleet, bidder)), bidder),
        ),
      };
    },
    ...createLargeSolver(fleet),
  };
}
