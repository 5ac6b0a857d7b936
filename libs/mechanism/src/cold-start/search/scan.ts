import { MW_TOLERANCE } from '@powergavel/contracts';
import { leastConceivableCost } from '../fleet';
import { ALWAYS, startLevel, stopLevel } from '../pairs';
import type { Plan } from '../plan';
import type { Space } from './catalogue';
import { Drafts } from './drafts';
import { Incumbent } from './incumbent';
import { NO_ENTRY } from './journal';
import type { Outlook } from './outlook';
import { Passage } from './passage';
import { withHigherStart, withHigherStop } from './route';
import { Sieve } from './sieve';
import { TierBuilder } from './tier-builder';
import { type Breadth, quotaAt, TIERS, WORK } from './tuning';

/** A plan and its cost, which differs from `costOfPlan` by rounding alone. */
export interface Scanned {
  plan: Plan;
  cost: number;
}

/** The drafts of one stage, by the pair at which they stand. */
type Stage = Map<number, number[]>;

function listAt(stage: Stage, pair: number): number[] {
  if (!stage.has(pair)) stage.set(pair, []);
  return stage.get(pair)!;
}

/** Room for the most drafts that can be alive at once: those leaving two stages, and the tier being built. */
function storeSize(breadth: Breadth): number {
  let leaving = 0;
  for (let distance = -breadth.reach - 1; distance <= breadth.reach + 1; distance++) {
    leaving += 4 * (quotaAt(breadth, Math.abs(distance)) + TIERS.leastQuota);
  }
  return 2 * leaving + 4 * TIERS.overflow * (breadth.width + TIERS.leastQuota);
}

/**
 * The exact search's programme over sets of units, with only the most promising sets kept at each pair of triggers.
 * It goes up the stages once, and keeps most drafts on the priced route and fewer the further they stray from it.
 */
class Scan {
  private readonly drafts: Drafts;
  private readonly sieve: Sieve;
  private readonly passage: Passage;
  private readonly builder: TierBuilder;
  private readonly empty: number;
  private readonly floor: number;
  /** From each level up: its share of time, and that times its load. */
  private readonly timeFrom: Float64Array;
  private readonly loadFrom: Float64Array;
  private bestCost = Infinity;
  private bestEntry = NO_ENTRY;

  constructor(
    private readonly space: Space,
    private readonly outlook: Outlook,
    private readonly breadth: Breadth,
    private readonly known: Plan[],
  ) {
    const { loads, shares } = space.fleet.occupancy;
    this.drafts = new Drafts(space, storeSize(breadth) + 2 * known.length, breadth.kinships);
    this.sieve = new Sieve(
      space,
      this.drafts,
      this.drafts.familiesOf(known[0] ?? []),
      breadth.strangersHandicap,
    );
    this.passage = new Passage(space, this.drafts);
    this.builder = new TierBuilder(space, outlook, this.drafts, this.sieve, breadth.spareKinds);
    this.empty = this.drafts.first();
    this.floor = leastConceivableCost(space.fleet, space.stock);
    this.timeFrom = new Float64Array(loads.length + 1);
    this.loadFrom = new Float64Array(loads.length + 1);
    for (let level = loads.length - 1; level >= 0; level--) {
      this.timeFrom[level] = this.timeFrom[level + 1] + shares[level];
      this.loadFrom[level] = this.loadFrom[level + 1] + shares[level] * loads[level];
    }
  }

  run(): Scanned {
    const { drafts, passage, space } = this;
    space.journal.clear();
    let incumbents = this.known
      .filter((plan) => plan.length > 0)
      .map((plan) => new Incumbent(space, drafts, passage, plan, drafts.copy(this.empty)));
    let stage: Stage = new Map([[ALWAYS, [drafts.copy(this.empty)]]]);
    for (const onRoute of this.outlook.prices.slices.pairs) {
      for (const { draft, pair } of incumbents) listAt(stage, pair).push(drafts.copy(draft));
      for (const incumbent of incumbents) incumbent.learnFrom(listAt(stage, incumbent.pair));
      stage = this.advance(stage, onRoute);
      for (const incumbent of incumbents) {
        incumbent.moveOn();
        if (incumbent.isWhole) this.finish(incumbent.draft, incumbent.pair);
      }
      incumbents = incumbents.filter(({ isWhole }) => !isWhole);
    }
    return {
      plan: space.journal.planEndingAt(this.bestEntry, space.fleet.occupancy.never),
      cost: this.bestCost,
    };
  }

  private advance(stage: Stage, onRoute: number): Stage {
    const { breadth, sieve } = this;
    const next: Stage = new Map();
    const distanceOf = (pair: number): number => Math.abs(stopLevel(pair) - stopLevel(onRoute));
    let highest = Infinity;
    for (const pair of [...stage.keys()].sort((a, b) => distanceOf(a) - distanceOf(b) || a - b)) {
      const list = stage.get(pair)!;
      if (distanceOf(pair) > breadth.reach) for (const draft of list.splice(0)) this.drafts.release(draft);
      if (list.length === 0) continue;
      sieve.dropRepeats(list);
      const least = this.score(list, pair);
      if (pair === onRoute) highest = Math.max(least, breadth.target) + breadth.allowance;
      sieve.keepBest(list, quotaAt(breadth, distanceOf(pair)), highest);
      if (list.length === 0) continue;
      const quota = (pair === ALWAYS ? breadth.width : list.length) + TIERS.leastQuota;
      this.leave(this.builder.build(list, pair, quota), pair, next);
    }
    return next;
  }

  /** Scores the drafts at a pair, also as the sieve's keys, and returns the least. Each is set against the first. */
  private score(list: number[], pair: number): number {
    const { drafts, space } = this;
    const { cover } = this.outlook;
    const prospect = this.outlook.from(pair);
    const [first] = list;
    let rest = prospect.loadWorth + drafts.netCostBeyond(first, this.empty, prospect);
    for (let kind = 0; kind < space.stock.length; kind++) rest += space.stock[kind] * prospect.waiting[kind];
    let least = Infinity;
    for (let k = 0; k < list.length; k++) {
      const draft = list[k];
      const difference =
        drafts.netCostBeyond(draft, first, prospect) - drafts.netCostBeyond(first, draft, prospect);
      const missing = cover.missingAbove(drafts.capacity[draft], drafts.covered[draft]);
      const score = drafts.cost[draft] + rest + difference + missing;
      this.sieve.keys[k] = drafts.score[draft] = score;
      if (score < least) least = score;
    }
    space.work += WORK.scoring(space.stock.length, list.length, drafts.words);
    return least;
  }

  /** Sends each draft to the next stop level and, if the cover rule allows, the next start level. If not, it may end. */
  private leave(list: number[], pair: number, next: Stage): void {
    const { drafts, passage } = this;
    const [stop, start] = [stopLevel(pair), startLevel(pair)];
    const [higherStop, higherStart] = [withHigherStop(pair), withHigherStart(pair)];
    const stoppingLater = stop < start ? listAt(next, higherStop) : undefined;
    const startingLater =
      higherStart < this.space.fleet.occupancy.never ? listAt(next, higherStart) : undefined;
    for (const draft of list) {
      const covers = startingLater !== undefined && drafts.covered[draft] > start + 1;
      if (!covers) this.finish(draft, pair);
      if (covers || stoppingLater) passage.load(draft, stop + 1, covers ? start + 1 : start);
      if (stoppingLater) {
        const copy = drafts.copy(draft);
        drafts.cost[copy] += passage.between(pair, higherStop, stop + 1, start);
        stoppingLater.push(copy);
      }
      if (covers) {
        drafts.cost[draft] += passage.between(pair, higherStart, stop + 1, start + 1);
        startingLater.push(draft);
      } else drafts.release(draft);
    }
  }

  /** Tries a draft as a whole plan. Most leave so much to the backstop that they need not be costed. */
  private finish(draft: number, pair: number): void {
    const { cost, capacity, fullCost, covered, latest } = this.drafts;
    const { backstopPrice, occupancy } = this.space.fleet;
    const time = this.timeFrom[covered[draft]];
    const unserved = this.loadFrom[covered[draft]] - time * capacity[draft];
    const least = cost[draft] + this.floor + time * fullCost[draft] + backstopPrice * unserved;
    if (least - backstopPrice * MW_TOLERANCE > this.bestCost) return;
    const total = cost[draft] + this.passage.costOf(draft, pair, occupancy.never);
    if (total >= this.bestCost) return;
    this.bestCost = total;
    this.bestEntry = latest[draft];
  }
}

/** The cheapest plan that one scan finds. It is no dearer than those `known`, whose units must be in stock. */
export function scan(space: Space, outlook: Outlook, breadth: Breadth, known: Plan[] = []): Scanned {
  return new Scan(space, outlook, breadth, known).run();
}
