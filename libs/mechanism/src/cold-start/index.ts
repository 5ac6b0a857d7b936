import type { ColdSchedule } from '@powergavel/contracts';
import type { Market, Solution, Solver } from '../types';
import { lowerBound } from './bound';
import { ExactSearch, fitsExactSearch } from './exact';
import { createFleet, stockWithout } from './fleet';
import { costOfPlan, type Plan, planOfSchedule, solutionOf } from './plan';
import { searchPlan } from './search';

/** g for any schedule. */
export function coldStartCost(market: Market, schedule: ColdSchedule): number {
  const fleet = createFleet(market);
  return costOfPlan(fleet, planOfSchedule(fleet, schedule));
}

export function createColdStartSolver(market: Market): Solver {
  const fleet = createFleet(market);
  const planIn = ({ schedule }: Solution): Plan => planOfSchedule(fleet, schedule as ColdSchedule);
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
    search(start) {
      const found = solutionOf(fleet, searchPlan(fleet, fleet.stock, start && planIn(start)));
      return start && start.cost < found.cost ? start : found;
    },
    searchWithout: (bidder, main) =>
      solutionOf(fleet, searchPlan(fleet, stockWithout(fleet, bidder), planIn(main)), bidder),
    lowerBound: () => lowerBound(fleet),
  };
}
