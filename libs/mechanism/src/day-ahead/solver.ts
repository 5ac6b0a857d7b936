import { createHash } from 'node:crypto';
import type { Random } from '../search-random';
import { type Market, NO_BIDDER } from '../market';
import { meritPrices, relax, type Relaxation } from './bound/ascent';
import type { Budget } from './budget';
import { prove } from './exact/prove';
import { idlePlan } from './idle-plan';
import { bought } from './plan';
import type { Pattern, Plan, Problem } from './problem';
import { closesGap, type Counterfactual, type Found, type Main } from './results';
import { fromRows, type Rows, timesOf, toRows } from './rows';
import { Guide } from './search/guide';
import { type Quest, Search } from './search/search';
import { tidied } from './tidy';

/** A counterfactual gets prices of its own if its work is at least this share of what good ones take. */
const OWN_PRICES_FROM = 0.02;

/** The first descent starts from each unit's greatest share, and later ones from shares drawn by their sizes. */
function rounded(shares: Relaxation['shares'], descent: number, random: Random): Pattern {
  return shares.map((options) => {
    if (!options) return null;
    let left = descent > 0 && options.length > 1 ? random.next() : 0;
    return (options.find(({ share }) => (left -= share) < 0) ?? options[0]).ups;
  });
}

/** Descents start from these plans in turn, and after them from rivals. */
function startingFrom(own: Pattern[], rivals: Quest['rivals']): Pick<Quest, 'origin' | 'rivals'> {
  return {
    origin: (descent, random) => own[descent] ?? rivals[random.below(rivals.length)]?.() ?? own[0],
    rivals,
  };
}

/** Finds plans and bounds for one piece of a clearing. What it finds depends on nothing but the calls made to it. */
export class Solver {
  private readonly meter = { work: 0 };
  private readonly search: Search;
  private readonly idle: Plan;

  constructor(
    private readonly market: Market,
    private readonly problem: Problem,
    private readonly budget: Budget,
    private readonly pass: number,
  ) {
    this.search = new Search(problem, this.meter);
    this.idle = idlePlan(problem);
  }

  firstPlan(attempt: number): Omit<Main, 'key'> {
    const { problem, budget, meter } = this;
    const { shares, parts, bound, prices } = relax(
      problem,
      this.idle,
      meritPrices(problem),
      budget.boundWork,
      meter,
    );
    const boundsWithout = this.market.bidders.map(() => bound);
    problem.units.forEach(({ owner }, unit) => {
      if (owner !== NO_BIDDER) boundsWithout[owner] -= parts[unit];
    });
    const quest: Quest = {
      origin: (descent, random) => rounded(shares, descent + attempt, random),
      rivals: [],
      guide: new Guide(problem, prices, meter),
      bound,
      work: budget.mainWork(0),
      seed: this.seedOf(attempt),
    };
    return { ...this.solve(quest, budget.isSmall), boundsWithout };
  }

  betterPlan(
    main: Main,
    mains: Main[],
    counterfactuals: Counterfactual[],
    attempt: number,
  ): Omit<Main, 'key'> {
    const own = [main, ...mains.filter(({ cost }) => cost > main.cost)].map(({ rows }) =>
      this.patternOf(rows),
    );
    const quest: Quest = {
      ...startingFrom(own.slice(0, 2), this.rivalsOf(own[0], counterfactuals)),
      guide: new Guide(this.problem, Float64Array.from(main.boundPrices), this.meter),
      bound: main.bound,
      work: this.budget.mainWork(this.pass),
      seed: this.seedOf(attempt),
    };
    const found = this.solve(quest, false);
    return found.cost < main.cost ? { ...main, ...found } : main;
  }

  /** `count` is how many counterfactuals the whole pass has. */
  *counterfactuals(
    bidders: number[],
    main: Main,
    known: Map<number, Counterfactual>,
    count: number,
  ): Generator<Found & { bidder: number }> {
    const { problem, budget, meter } = this;
    const work = budget.counterfactualWork(this.pass, count);
    const mainPrices = Float64Array.from(main.boundPrices);
    const hasOwnPrices = budget.isSmall || work >= OWN_PRICES_FROM * budget.boundWork;
    const sharedGuide = hasOwnPrices ? undefined : new Guide(problem, mainPrices, meter);
    const mainPattern = this.patternOf(main.rows);
    for (const bidder of bidders) {
      const earlier = known.get(bidder);
      const rest = mainPattern.map((ups, unit) => (problem.units[unit].owner === bidder ? null : ups));
      const common = { work, seed: this.seedOf(this.market.bidders[bidder]) };
      const rivals = this.rivalsOf(
        rest,
        [...known.values()].filter((other) => other !== earlier),
      );
      if (earlier) {
        const guide = sharedGuide ?? new Guide(problem, Float64Array.from(earlier.boundPrices), meter);
        const starts = startingFrom([this.patternOf(earlier.rows(), bidder), rest], rivals);
        const found = this.solve({ ...common, ...starts, guide, bound: earlier.bound }, false, bidder);
        const best = found.cost < earlier.cost ? found : { ...earlier, rows: earlier.rows() };
        yield { ...best, boundPrices: earlier.boundPrices, bidder };
      } else if (sharedGuide) {
        const quest = {
          ...common,
          ...startingFrom([rest], rivals),
          guide: sharedGuide,
          bound: main.boundsWithout[bidder],
        };
        yield { ...this.solve(quest, false, bidder), bidder };
      } else {
        const { above } = fromRows(problem, main.rows);
        const start = {
          pattern: rest,
          above: above.map((q, unit) => (problem.units[unit].passive ? this.idle.above[unit] : q)),
        };
        const { shares, bound, prices } = relax(
          problem,
          start,
          mainPrices,
          budget.isSmall ? budget.boundWork : work / 2,
          meter,
        );
        const origin: Quest['origin'] = (descent, random) =>
          descent === 0 ? rest : rounded(shares, descent - 1, random);
        const quest = { ...common, origin, rivals, guide: new Guide(problem, prices, meter), bound };
        yield { ...this.solve(quest, budget.isSmall && main.proven, bidder), bidder };
      }
    }
  }

  /** Where HiGHS runs out of nodes, the search goes on from its plan. */
  private solve(quest: Quest, mayProve: boolean, without?: number): Found {
    const { search, problem } = this;
    if (!mayProve) return this.found(quest, search.run(quest), quest.bound, without);
    let best = search.dispatch(search.run({ ...quest, work: this.budget.warmUpWork }));
    if (closesGap(best.cost, quest.bound)) return this.found(quest, best, quest.bound, without);
    const exact = prove(problem, best, this.market.effort);
    const other = search.dispatch({ ...best, pattern: exact.pattern });
    if (other.cost < best.cost) best = other;
    // A bound above a plan's cost shows that rounding has led HiGHS astray.
    const bound = closesGap(exact.bound, best.cost) ? Math.max(quest.bound, exact.bound) : quest.bound;
    if (closesGap(best.cost, bound)) return this.found(quest, best, bound, without);
    const { pattern } = best;
    const origin: Quest['origin'] = (descent, random) =>
      descent === 0 ? pattern : quest.origin(descent, random);
    return this.found(quest, search.run({ ...quest, origin }), bound, without);
  }

  /** Its figures are worked out from the plan as it will be published. */
  private found(
    quest: Quest,
    position: { pattern: Pattern; prices: Float64Array },
    proof: number,
    without?: number,
  ): Found {
    const { problem } = this;
    const dispatched = this.search.dispatch(position);
    const rows = toRows(problem, tidied(problem, dispatched));
    const plan = fromRows(problem, rows, without);
    return {
      cost: plan.cost,
      bound: quest.bound,
      proven: closesGap(plan.cost, proof),
      rows,
      prices: Array.from(dispatched.prices),
      boundPrices: Array.from(quest.guide.prices),
      backstop: this.market.periodHours * bought(problem, plan).reduce((sum, mw) => sum + mw, 0),
    };
  }

  /** A stored plan's times up, with the units that stand by as the search keeps them. */
  private patternOf(rows: Rows, without?: number): Pattern {
    return this.problem.units.map(({ owner, standsBy }, unit) => {
      if (owner === without) return null;
      return standsBy ? this.idle.pattern[unit] : timesOf(rows[unit], this.problem.periods);
    });
  }

  /** Counterfactuals as plans for the units of `own`, which lends each the units that it lacks. */
  private rivalsOf(own: Pattern, counterfactuals: Counterfactual[]): Quest['rivals'] {
    return counterfactuals.map(({ rows, bidder }) => () => {
      this.meter.work += 4 * own.length * this.problem.periods;
      return this.patternOf(rows(), bidder).map((ups, unit) => own[unit] && (ups ?? own[unit]));
    });
  }

  private seedOf(name: string | number): number {
    return createHash('sha256')
      .update(JSON.stringify([this.market.seed, this.pass, name]))
      .digest()
      .readInt32LE();
  }
}
