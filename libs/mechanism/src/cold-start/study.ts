import type { Auction, PlanRow } from '@powergavel/contracts';
import type { LevelModel } from '../levels/model';
import { createFleet } from './fleet';
import { createLargeSolver } from './large-solver';
import { createLevelMarket } from '../levels/market';
import { describePlan } from '../levels/plan-rows';
import { coldStart } from './model';

/** Costs are for one period. */
export interface SearchStudy {
  cost: number;
  /** What each of the first searches found; `cost` is the least, or less. */
  attempts: number[];
  plan(): PlanRow[];
  costWithout(bidder: string): number;
  lowerBound(): number;
}

/** For measuring the large cold-start search: it runs whatever the auction's size, and only as far as it is asked. */
export function studySearch(auction: Auction): SearchStudy {
  const market = createLevelMarket(auction);
  const model: LevelModel = coldStart;
  const solver = createLargeSolver(createFleet(market));
  const attempts = Array.from({ length: solver.attempts! }, (_, attempt) =>
    solver.search(undefined, attempt),
  );
  const main = solver.refine!(attempts);
  return {
    cost: main.cost,
    attempts: attempts.map(({ cost }) => cost),
    plan: () =>
      describePlan(market, model.placingsOf(market, main.schedule), model.statesOf(market, main.schedule))
        .rows,
    costWithout: (bidder) => solver.searchWithout(market.bidders.indexOf(bidder), main).cost,
    lowerBound: () => solver.lowerBound(main).main,
  };
}
