import { createHash } from 'node:crypto';
import { type Market, NO_BIDDER } from '../market';
import { meritPrices, relax } from './bound/ascent';
import { Budget } from './budget';
import { prove } from './exact/prove';
import { idlePlan } from './idle-plan';
import { bought } from './plan';
import type { Pattern, Plan, Problem } from './problem';
import { type Counterfactual, type Details, type Figures, isProven, type Main } from './results';
import { fromRows, type Rows, toRows } from './rows';
import { Guide } from './search/guide';
import { Search } from './search/search';
import { tidied } from './tidy';

type Found = Figures & Details & { rows: Rows };

interface Proof {
  bound: number;
  prices: Float64Array;
}

/** One search: for the main plan, or for that without a bidder. */
interface Task {
  without?: number;
  /** The plans to start from and to learn from. The first is the best known. */
  patterns: Pattern[];
  proof: Proof;
  guide: Guide;
  work: number;
  mayProve: boolean;
  seed: number;
}

/** Finds plans and bounds. Each method is a pure function of the round and its arguments. */
export class Solver {
  readonly budget: Budget;
  private idleMemo?: Plan;

  constructor(
    private readonly market: Market,
    private readonly problem: Problem,
  ) {
    this.budget = new Budget(problem, market.bidders.length, market.effort);
  }

  firstPlan(attempt: number): Omit<Main, 'key'> {
    const { problem, budget, idle } = this;
    const meter = { work: 0 };
    const { pattern, parts, ...proof } = relax(
      problem,
      idle,
      meritPrices(problem),
      this.market.effort * budget.boundWork,
      meter,
    );
    const boundsWithout = this.market.bidders.map(() => proof.bound);
    problem.units.forEach(({ owner }, unit) => owner !== NO_BIDDER && (boundsWithout[owner] -= parts[unit]));
    const guide = new Guide(problem, proof.prices, meter);
    const task = { patterns: [pattern], proof, guide, work: budget.mainWork, mayProve: budget.isSmall };
    return {
      ...this.solve(new Search(problem, meter), { ...task, seed: this.seedOf(0, attempt) }),
      boundsWithout,
    };
  }

  betterPlan(
    main: Main,
    mains: Main[],
    counterfactuals: Counterfactual[],
    pass: number,
    attempt: number,
  ): Omit<Main, 'key'> {
    const { problem } = this;
    const meter = { work: 0 };
    const proof = { bound: main.bound, prices: Float64Array.from(main.boundPrices) };
    const own = this.patternOf(main.rows);
    const patterns = [
      own,
      ...mains.map(({ rows }) => this.patternOf(rows)),
      ...counterfactuals.slice(0, 24).map((found) => this.borrow(found, own)),
    ];
    const task = {
      patterns,
      proof,
      guide: new Guide(problem, proof.prices, meter),
      work: this.budget.mainWork,
      mayProve: false,
    };
    const found = this.solve(new Search(problem, meter), { ...task, seed: this.seedOf(pass, attempt) });
    return found.cost < main.cost ? { ...main, ...found } : main;
  }

  /** `count` is how many counterfactuals the whole pass has. */
  *counterfactuals(
    bidders: number[],
    main: Main,
    known: Map<number, Counterfactual>,
    pass: number,
    count: number,
  ): Generator<Found & { bidder: number }> {
    const { problem, budget } = this;
    const meter = { work: 0 };
    const search = new Search(problem, meter);
    const work = budget.counterfactualWork(count);
    const mainPrices = Float64Array.from(main.boundPrices);
    const hasOwnPrices = budget.isSmall || work >= budget.boundWork / 8;
    const sharedGuide = hasOwnPrices ? undefined : new Guide(problem, mainPrices, meter);
    for (const bidder of bidders) {
      const earlier = known.get(bidder);
      const start = this.revive(main.rows, bidder);
      const patterns = [start.pattern];
      let proof: Proof = { bound: main.boundsWithout[bidder], prices: mainPrices };
      if (earlier) {
        proof = { bound: earlier.bound, prices: Float64Array.from(earlier.boundPrices) };
        patterns.unshift(this.patternOf(earlier.rows(), bidder));
      } else if (hasOwnPrices) {
        const { pattern, bound, prices } = relax(
          problem,
          start,
          mainPrices,
          budget.isSmall ? budget.boundWork : work,
          meter,
        );
        proof = { bound, prices };
        patterns.unshift(pattern);
      }
      const guide = sharedGuide ?? new Guide(problem, proof.prices, meter);
      const mayProve = budget.isSmall && !earlier && isProven(main);
      yield {
        bidder,
        ...this.solve(search, {
          without: bidder,
          patterns,
          proof,
          guide,
          work,
          mayProve,
          seed: this.seedOf(pass, this.market.bidders[bidder]),
        }),
      };
    }
  }

  private solve(search: Search, { without, patterns, proof, guide, work, mayProve, seed }: Task): Found {
    const { problem } = this;
    let { bound } = proof;
    search.begin(patterns[0], proof.prices, seed);
    if (mayProve) {
      search.improve(guide, bound, this.budget.warmUpWork);
      const plan = search.finish();
      if (!isProven({ cost: plan.cost, bound })) {
        const exact = prove(problem, plan, this.market.effort);
        search.offer(exact.pattern);
        // A bound above a plan's cost shows that rounding has led HiGHS astray.
        if (isProven({ cost: exact.bound, bound: search.best.cost })) bound = Math.max(bound, exact.bound);
      }
    }
    search.improve(guide, bound, work);
    const rows = toRows(problem, tidied(problem, search.finish()));
    const plan = fromRows(problem, rows, without);
    return {
      cost: plan.cost,
      bound,
      rows,
      prices: Array.from(search.best.prices.subarray(0, problem.needs.length)),
      boundPrices: Array.from(proof.prices),
      backstop: this.market.periodHours * bought(problem, plan).reduce((sum, mw) => sum + mw, 0),
    };
  }

  /** A stored plan, with the units that stand by as the search keeps them. */
  private revive(rows: Rows, without?: number): Plan {
    const plan = fromRows(this.problem, rows, without);
    this.problem.units.forEach(({ standsBy, passive }, unit) => {
      if (standsBy && plan.pattern[unit]) plan.pattern[unit] = this.idle.pattern[unit];
      if (passive) plan.above[unit] = this.idle.above[unit];
    });
    return plan;
  }

  private patternOf(rows: Rows, without?: number): Pattern {
    return this.revive(rows, without).pattern;
  }

  /** A counterfactual's times up, with its bidder's units as in `own`. */
  private borrow({ rows, bidder }: Counterfactual, own: Pattern): Pattern {
    return this.patternOf(rows(), bidder).map((ups, unit) => own[unit] && (ups ?? own[unit]));
  }

  private get idle(): Plan {
    return (this.idleMemo ??= idlePlan(this.problem));
  }

  private seedOf(pass: number, name: string | number): number {
    return createHash('sha256')
      .update(JSON.stringify([this.market.seed, pass, name]))
      .digest()
      .readInt32LE();
  }
}
