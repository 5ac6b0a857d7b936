import type { Ascent } from '../bound/ascent';
import { widestCorridor } from '../bound/corridor';
import { boundOf, type Prices } from '../bound/relaxation';
import type { Pace } from '../bound/tuning';
import { type Fleet, fullLoadPrice, isFallback, tieRankOf } from '../fleet';
import { ALWAYS } from '../pairs';
import { costOfPlan, obeysCover, type Plan, planOf, TIE } from '../plan';
import { Outlook } from './outlook';
import { PrunedSearch } from './pruned';
import { Sets } from './sets';
import { CEILINGS, PROOF_ASCENTS } from './tuning';

/** A proven optimum, the prices that led to it, and how far it lies above their bound. */
export interface Optimum {
  plan: Plan;
  prices: Prices;
  gap: number;
}

/** A unit that costs nothing to keep up is never better placed than always up. Trying it elsewhere only finds ties. */
export const setsOf = (fleet: Fleet, stock: Int32Array): Sets =>
  new Sets(fleet, stock, (kind) => fleet.fixedCost[kind] <= 0);

/** Adds the units that are in every set to a plan, but not those that it can do as well without. */
function withAlwaysUp(fleet: Fleet, found: Plan, alwaysUp: Int32Array): Plan {
  const later = found.flatMap(({ pair, kinds }) => kinds.map((kind) => ({ kind, pair })));
  const planWith = (kinds: number[]): Plan => {
    const units = [...kinds.map((kind) => ({ kind, pair: ALWAYS })), ...later];
    return planOf(
      units.map(({ kind }) => kind),
      units.map(({ pair }) => pair),
      Infinity,
    );
  };
  let kept = Array.from(alwaysUp.keys())
    .flatMap((kind) => new Array<number>(alwaysUp[kind]).fill(kind))
    .sort(
      (a, b) =>
        fullLoadPrice(fleet, a) - fullLoadPrice(fleet, b) || tieRankOf(fleet, a) - tieRankOf(fleet, b),
    );
  const cost = costOfPlan(fleet, planWith(kept));
  for (let place = kept.length - 1; place >= 0; place--) {
    if (isFallback(fleet, kept[place])) continue;
    const fewer = kept.toSpliced(place, 1);
    const plan = planWith(fewer);
    if (obeysCover(fleet, plan) && costOfPlan(fleet, plan) <= cost + TIE * Math.abs(cost)) kept = fewer;
  }
  return planWith(kept);
}

/** Pruned searches for one stock of units, which share their prices and a limit on the relaxation's count of work. */
export class OptimumSearch {
  private readonly sets: Sets;
  private prices!: Prices;
  private bound!: number;
  private outlook!: Outlook;
  /** The cost of the cheapest plan met. */
  private cheapest = Infinity;

  constructor(
    private readonly ascent: Ascent,
    private readonly mostWork: number,
  ) {
    this.sets = setsOf(ascent.relaxation.fleet, ascent.stock);
  }

  /**
   * A ceiling above the optimum leaves many sets live, so narrow searches first find a good plan. Its cost is then the
   * ceiling of a search that leaves nothing out. Nothing is returned if the work runs out.
   */
  find(guess: Prices, pace: Pace, likelyGap: number): Optimum | undefined {
    this.climb(guess, pace);
    let search: PrunedSearch;
    let gap = Math.max(likelyGap, CEILINGS.leastGap * Math.abs(this.bound)) || Infinity;
    do {
      if (this.workLeft <= 0) return undefined;
      search = this.searchUnder(this.bound + gap, CEILINGS.sets);
      gap *= CEILINGS.rise;
    } while (this.cheapest > this.bound + gap);
    if (!search.isProven) search = this.searchUnder(Infinity, Infinity, PROOF_ASCENTS.hardWork);
    if (!search.isProven) {
      this.climb(this.prices, PROOF_ASCENTS.further);
      search = this.searchUnder(Infinity, CEILINGS.setsWhereHard);
    }
    if (!search.isProven) search = this.searchUnder(Infinity, Infinity);
    if (!search.isProven) return undefined;
    const plan = withAlwaysUp(this.ascent.relaxation.fleet, search.plan(), this.sets.alwaysUp);
    return { plan, prices: this.prices, gap: search.cost - this.bound };
  }

  private get workLeft(): number {
    return this.mostWork - this.ascent.relaxation.work;
  }

  private climb(from: Prices, pace: Pace): void {
    const { relaxation, stock } = this.ascent;
    const corridor = widestCorridor(from.cover.length);
    this.prices = this.ascent.climb(from, corridor, pace).prices;
    this.bound = boundOf(relaxation.evaluate(this.prices, corridor), stock);
    this.outlook = new Outlook(relaxation, this.prices, this.sets);
  }

  /** Under the ceiling, or under the cheapest plan met if that is less. */
  private searchUnder(ceiling: number, mostSets: number, mostWork = Infinity): PrunedSearch {
    const { relaxation } = this.ascent;
    const search = new PrunedSearch(
      relaxation.fleet,
      this.sets,
      this.outlook,
      Math.min(ceiling, this.cheapest),
    );
    search.run(Math.min(mostWork, this.workLeft), mostSets);
    relaxation.work += search.work;
    this.cheapest = Math.min(this.cheapest, search.cost);
    return search;
  }
}
