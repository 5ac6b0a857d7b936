import type { LevelMarket, Solver } from '../levels/types';
import { lowerBounds } from './bound';
import { fitsExactSearch, solveExactly } from './exact';
import { kindsOf } from './kinds';
import { search, searchWithout } from './search';

export { hotStartStates, isUpAt } from './schedule';

/** The paper's section 1: choose a winning set H, and run the cheapest subset of it at each level of demand. */
export function createHotStartSolver(market: LevelMarket): Solver {
  const kinds = kindsOf(market);
  return {
    exact: fitsExactSearch(market),
    solveExactly: () => solveExactly(market),
    search: (start) => search(market, kinds, start),
    searchWithout: (bidder, main) => searchWithout(market, kinds, bidder, main),
    lowerBound: (main) => lowerBounds(market, kinds, main),
  };
}
