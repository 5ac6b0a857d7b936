import { type Auction, type Clearing, obligationsOf, type ProfileDemand } from '@powergavel/contracts';
import type { Clearer, Pending } from '../clearing/pieces';
import { createMarket, type Market, NO_BIDDER } from '../market';
import { Budget } from './budget';
import { createProblem } from './create-problem';
import { loadHighs } from './exact/highs';
import { buildClearing } from './outcome';
import type { Problem } from './problem';
import { batchesOf, bestMain, type Shape, type Step, stepOf, survey } from './procedure';
import {
  type Counterfactual,
  counterfactualsIn,
  type DayAheadResult,
  type Main,
  mainsIn,
  type Results,
} from './results';
import { changesFrom } from './rows';
import { Solver } from './solver';

/** A counterfactual that a pass improves by less than this share of its cost is not searched for again. */
const SETTLED_WITHIN = 1e-5;

function mainOf(results: Results): Main {
  const { key, proven } = bestMain(results);
  return { ...mainsIn(results).find((main) => main.key === key)!, proven };
}

/** Each bidder's latest counterfactual, which is its best. */
function byBidder(results: Results): Map<number, Counterfactual> {
  return new Map(counterfactualsIn(results).map((counterfactual) => [counterfactual.bidder, counterfactual]));
}

export class DayAheadClearer implements Clearer<DayAheadResult> {
  private readonly market: Market;
  private readonly problem: Problem;
  private readonly budget: Budget;
  private readonly shape: Shape;

  constructor(private readonly auction: Auction) {
    const market = (this.market = createMarket(auction));
    this.problem = createProblem(market, auction.demand as ProfileDemand);
    this.budget = new Budget(this.problem, market.bidders.length, market.effort);
    const obliged = new Set(market.owner.filter((_, unit) => obligationsOf(market.bids[unit]).length > 0));
    this.shape = { attempts: this.budget.attempts, passes: this.budget.passes, obliged };
  }

  async prepare(): Promise<void> {
    if (this.budget.isSmall) await loadHighs();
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

  private solverFor(pass: number): Solver {
    return new Solver(this.market, this.problem, this.budget, pass);
  }

  private mainPlan({ name, pass, number }: Step, needed: Results): DayAheadResult {
    const { problem } = this;
    const counterfactuals = byBidder(needed);
    let found: Omit<Main, 'key'>;
    if (name === 'adopt') {
      const { cost, prices, backstop, rows } = counterfactuals.get(number)!;
      found = { ...mainOf(needed), cost, prices, backstop, rows: rows() };
    } else if (pass === 0) found = this.solverFor(pass).firstPlan(number);
    else
      found = this.solverFor(pass).betterPlan(
        mainOf(needed),
        mainsIn(needed),
        [...counterfactuals.values()],
        number,
      );
    const { cost, bound, proven, rows, prices, boundPrices, boundsWithout, backstop } = found;
    const running = problem.units.flatMap(({ owner }, unit) =>
      rows[unit] && owner !== NO_BIDDER ? owner : [],
    );
    const winners = [...new Set([...running, ...this.shape.obliged])].sort((a, b) => a - b);
    return {
      main: { cost, bound, proven, winners },
      schedules: { main: { rows, prices, boundPrices, boundsWithout, backstop } },
    };
  }

  private counterfactuals({ pass, number }: Step, needed: Results): DayAheadResult {
    const main = mainOf(needed);
    const { winners } = bestMain(needed);
    const known = byBidder(needed);
    const isDue = (earlier?: Counterfactual): boolean =>
      !earlier || (pass < this.shape.passes && !earlier.settled);
    const bidders = batchesOf(winners)[number].filter((bidder) => isDue(known.get(bidder)));
    const found = this.solverFor(pass).counterfactuals(bidders, main, known, winners.length);
    const without = [];
    const details = [];
    for (const { bidder, cost, bound, proven, rows, prices, boundPrices, backstop } of found) {
      const gain = (known.get(bidder)?.cost ?? Infinity) - cost;
      without.push({
        bidder,
        cost,
        bound,
        proven,
        settled: proven || gain < SETTLED_WITHIN * Math.abs(cost),
      });
      details.push({ prices, boundPrices, backstop, changes: changesFrom(main.rows, rows) });
    }
    return { without, schedules: { base: main.key, without: details } };
  }
}
