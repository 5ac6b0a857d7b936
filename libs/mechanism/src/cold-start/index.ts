import type { ColdSchedule } from '@powergavel/contracts';
import type { ProvingSolver } from '../levels/proof-procedure';
import type { LevelMarket } from '../levels/types';
import { ExactSearch, fitsExactSearch, proverOf } from './exact';
import { createFleet, stockWithout } from './fleet';
import { createLargeSolver } from './large-solver';
import { costOfPlan, planOfSchedule, solutionOf } from './plan';

/** g for any schedule. */
export function coldStartCost(market: LevelMarket, schedule: ColdSchedule): number {
  const fleet = createFleet(market);
  return costOfPlan(fleet, planOfSchedule(fleet, schedule));
}

export function createColdStartSolver(market: LevelMarket): ProvingSolver {
  const fleet = createFleet(market);
  return {
    exact: fitsExactSearch(fleet),
    prover: proverOf(fleet),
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
