import type { Auction, PlanRow } from '@powergavel/contracts';
import { createFleet } from '../cold-start/fleet';
import { createLargeSolver } from '../cold-start/large-solver';
import { createMarket } from '../market';
import { cheapest } from './pieces';
import { describePlan } from './plan-rows';
import { statesOf } from './schedules';

/** Costs are for one period. */
export interface SearchStudy {
  cost: number;
  /** What each of the first searches found; `cost` is the least. */
  attempts: number[];
  plan(): PlanRow[];
  costWithout(bidder: string): number;
  lowerBound(): number;
}

/** For measuring the large cold-start search: it runs whatever the auction's size, and only as far as it is asked. */
export function studySearch(auction: Auction): SearchStudy {
  const market = createMarket(auction);
  const solver = createLargeSolver(createFleet(market));
  const attempts = Array.from({ length: solver.attempts! }, (_, attempt) =>
    solver.search(undefined, attempt),
  );
  const main = cheapest(attempts);
  return {
    cost: main.cost,
    attempts: attempts.map(({ cost }) => cost),
    plan: () => describePlan(market, main.schedule, statesOf(market, main.schedule)).rows,
    costWithout: (bidder) => solver.searchWithout(market.bidders.indexOf(bidder), main).cost,
    lowerBound: () => solver.lowerBound(main),
  };
}
