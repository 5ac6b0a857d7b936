import { type Auction, type Clearing, obligationsOf, type ProfileDemand } from '@powergavel/contracts';
import type { Clearer, Pending } from '../clearing/pieces';
import { createMarket, type Market, NO_BIDDER } from '../market';
import { createProblem } from './create-problem';
import { loadHighs } from './exact/highs';
import { buildClearing } from './outcome';
import type { Problem } from './problem';
import { batchesOf, bestMain, type Shape, type Step, stepOf, survey } from './procedure';
import {
  type Counterfactual,
  counterfactualsIn,
  type DayAheadResult,
  isProven,
  type Main,
  mainsIn,
  type Results,
} from './results';
import { changesFrom } from './rows';
import { Solver } from './solver';

/** The main plan in these results, with the best of their bounds. */
function mainOf(results: Results): Main {
  const mains = mainsIn(results);
  const { bound, boundPrices, boundsWithout } = mains.reduce((best, main) =>
    main.bound > best.bound ? main : best,
  );
  const { key } = bestMain(results);
  return { ...mains.find((main) => main.key === key)!, bound, boundPrices, boundsWithout };
}

/** Each bidder's cheapest counterfactual; of equals, that with the best bound. */
function byBidder(results: Results): Map<number, Counterfactual> {
  const found = counterfactualsIn(results).sort((a, b) => b.cost - a.cost || a.bound - b.bound);
  return new Map(found.map((counterfactual) => [counterfactual.bidder, counterfactual]));
}

export class DayAheadClearer implements Clearer<DayAheadResult> {
  private readonly market: Market;
  private readonly problem: Problem;
  private readonly solver: Solver;
  private readonly shape: Shape;

  constructor(private readonly auction: Auction) {
    const market = (this.market = createMarket(auction));
    this.problem = createProblem(market, auction.demand as ProfileDemand);
    this.solver = new Solver(market, this.problem);
    const obliged = new Set(market.owner.filter((_, unit) => obligationsOf(market.bids[unit]).length > 0));
    this.shape = { ...this.solver.budget, obliged };
  }

  async prepare(): Promise<void> {
    if (this.solver.budget.isSmall) await loadHighs();
  }

  pending(results: Results): Pending {
    const { pieces, progress } = survey(this.shape, results);
    return { pieces, progress };
  }

  run(key: string, needed: Results): DayAheadResult {
    const step = stepOf(key);
    return step.name === 'without' ? this.counterfactuals(step, needed) : this.mainPlan(step, needed);
  }

  finish(results: Results): Clearing {
    const key = survey(this.shape, results).main;
    if (key === undefined) throw new Error('The clearing still has pieces to run');
    const found = byBidder(results);
    const without = new Map(results[key].main!.winners.map((bidder) => [bidder, found.get(bidder)!]));
    return buildClearing(this.auction, this.market, this.problem, { main: mainOf(results), without });
  }

  private mainPlan({ name, pass, number }: Step, needed: Results): DayAheadResult {
    const { solver, problem } = this;
    const counterfactuals = byBidder(needed);
    let found: Omit<Main, 'key'>;
    if (name === 'adopt') {
      const { cost, prices, backstop, rows } = counterfactuals.get(number)!;
      found = { ...mainOf(needed), cost, prices, backstop, rows: rows() };
    } else if (pass === 0) found = solver.firstPlan(number);
    else
      found = solver.betterPlan(mainOf(needed), mainsIn(needed), [...counterfactuals.values()], pass, number);
    const { cost, bound, rows, prices, boundPrices, boundsWithout, backstop } = found;
    const running = problem.units.flatMap(({ owner }, unit) =>
      rows[unit] && owner !== NO_BIDDER ? owner : [],
    );
    const winners = [...new Set([...running, ...this.shape.obliged])].sort((a, b) => a - b);
    return {
      main: { cost, bound, winners },
      schedules: { main: { rows, prices, boundPrices, boundsWithout, backstop } },
    };
  }

  private counterfactuals({ pass, number }: Step, needed: Results): DayAheadResult {
    const main = mainOf(needed);
    const { winners } = bestMain(needed);
    const known = byBidder(needed);
    const isDue = (earlier?: Counterfactual): boolean =>
      !earlier || (pass < this.shape.passes && !isProven(earlier));
    const bidders = batchesOf(winners)[number].filter((bidder) => isDue(known.get(bidder)));
    const found = this.solver.counterfactuals(bidders, main, known, pass, winners.length);
    const without = [];
    const details = [];
    for (const { bidder, cost, bound, rows, prices, boundPrices, backstop } of found) {
      without.push({ bidder, cost, bound });
      details.push({ prices, boundPrices, backstop, changes: changesFrom(main.rows, rows) });
    }
    return { without, schedules: { base: main.key, without: details } };
  }
}
