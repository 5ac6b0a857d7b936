import type { ColdSchedule } from '@powergavel/contracts';
import { chunks } from '../chunks';
import { cheapest } from '../clearing/pieces';
import type { Solution, Solver } from '../levels/types';
import { winningBidders } from '../winners';
import { lowerBounds } from './bound';
import { Contenders } from './contenders';
import { type Fleet, stockWithout } from './fleet';
import { tierPacking } from './packing';
import { type Plan, planOfSchedule, solutionOf } from './plan';
import { LargeSearch, type Origin } from './search';
import { BUDGETS } from './search/tuning';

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
    chunks(batch.flat(), BUDGETS.mostBiddersInBatch),
  );
}

/** Keeps the latest value, and makes another only when the key changes. */
function latestBy<Value>(): (key: string, create: () => Value) => Value {
  let latest: { key: string; value: Value } | undefined;
  return (key, create) => (latest?.key === key ? latest : (latest = { key, value: create() })).value;
}

/** The searches and the bound beyond the exact range. */
export function createLargeSolver(fleet: Fleet): Omit<Solver, 'exact' | 'solveExactly'> {
  const { effort } = fleet.market;
  const contenders = new Contenders(fleet);
  const units = contenders.fleet.kindOf.length;
  const search = new LargeSearch(contenders.fleet);
  const portfolios = portfoliosOf(contenders.fleet);
  const [latestMain, latestWithout] = [latestBy<{ origin: Origin; work: number }>(), latestBy<Plan>()];

  const planIn = ({ schedule }: Solution): Plan =>
    contenders.narrow(planOfSchedule(fleet, schedule as ColdSchedule));
  const solutionWith = (plan: Plan, absent?: number): Solution =>
    solutionOf(
      fleet,
      contenders.widen(plan, absent === undefined ? fleet.stock : stockWithout(fleet, absent)),
      absent,
    );
  const attemptWork = effort * BUDGETS.attempt(units);
  const searchOn = (starts: Solution[], work: number): Solution => {
    const best = cheapest(starts);
    return cheapest([
      solutionWith(search.onFrom(search.originAt(planIn(best)), starts.map(planIn), work)),
      best,
    ]);
  };
  const workWithoutOneOf = (winners: number[]): number => {
    const searches = new Set(winners.map((bidder) => portfolios[bidder]).filter(Boolean)).size;
    return effort * Math.min(BUDGETS.counterfactual(units), BUDGETS.pass / searches);
  };

  return {
    attempts: BUDGETS.attempts,

    search(start, attempt = 0) {
      return start ? searchOn([start], attemptWork) : solutionWith(search.afresh(attempt, attemptWork));
    },

    refine: (attempts) => searchOn(attempts, BUDGETS.refining * attemptWork),

    batches: (winners) => batchByPortfolio(winners, portfolios, BUDGETS.batch / workWithoutOneOf(winners)),

    searchWithout(bidder, main, pass = 0, earlier) {
      const mainKey = JSON.stringify(main.schedule);
      const { origin, work } = latestMain(mainKey, () => ({
        origin: search.originAt(planIn(main)),
        work: workWithoutOneOf(winningBidders(fleet.market, main.schedule)),
      }));
      const earlierPlan = earlier && planIn(earlier);
      const plan = latestWithout(JSON.stringify([pass, portfolios[bidder], earlierPlan]) + mainKey, () =>
        search.within(origin, stockWithout(contenders.fleet, bidder), work, pass, earlierPlan),
      );
      return solutionWith(plan, bidder);
    },

    packing: tierPacking(fleet),

    lowerBound: (main) => lowerBounds(fleet, main),
  };
}
