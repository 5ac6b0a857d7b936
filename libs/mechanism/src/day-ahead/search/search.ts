import { Random } from '../../search-random';
import type { Meter, Pattern, Plan, Problem } from '../problem';
import { closesGap } from '../results';
import type { Guide } from './guide';
import { Neighbourhoods } from './neighbourhoods';
import { Replanner } from './replanner';
import { type Position, Walk } from './walk';

/** Counted work of one descent, for each unit with a choice and each period. */
const DESCENT_WORK = 1e4;

/** The share of a search that goes on descents; the rest goes on crossing what they found. */
const DESCENT_SHARE = 0.6;

/** The share of the gap that a change may add to the cost, early in a descent. */
const HEAT = 0.2;

const POOL_SIZE = 8;

/** A crossing ends after so many beams in a row without a gain. */
const PATIENCE = 6;

export interface Quest {
  /** Where the descents begin, in turn. */
  origin(descent: number, random: Random): Pattern;
  /** Plans of like rounds, to cross with. */
  rivals: (() => Pattern)[];
  guide: Guide;
  /** A lower bound on the cost. */
  bound: number;
  work: number;
  seed: number;
}

/**
 * Descents from several origins fill a pool of plans. Then pairs of them are crossed: the units in which they differ
 * are replanned together, which finds the best of both.
 */
export class Search {
  private readonly walk: Walk;
  private readonly replanner: Replanner;
  private quest!: Quest;
  private random!: Random;
  private neighbourhoods!: Neighbourhoods;
  /** Cheapest first. */
  private pool: Position[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly meter: Meter,
  ) {
    this.walk = new Walk(problem, meter);
    this.replanner = new Replanner(problem, this.walk, meter);
  }

  /** It is never dearer than the first origin. */
  run(quest: Quest): Position {
    const { meter, walk } = this;
    const { guide, work } = (this.quest = quest);
    const end = meter.work + work;
    const random = (this.random = new Random(quest.seed));
    this.neighbourhoods = new Neighbourhoods(this.problem, guide, random, meter);
    this.pool = [];
    const usual = DESCENT_WORK * guide.choosers.length * this.problem.periods;
    const descents = Math.max(2, Math.floor((DESCENT_SHARE * work) / (usual || Infinity)));
    for (let descent = 0; descent < descents && !this.isDone(); descent++) {
      walk.begin(quest.origin(descent, random), guide.prices);
      this.replanner.forget();
      this.descend((DESCENT_SHARE * work) / descents);
      this.admit(walk.best);
    }
    this.mend();
    while (meter.work < end && !this.isDone()) this.breed(end);
    return this.pool[0];
  }

  dispatch({ pattern, prices }: Omit<Position, 'cost'>): Position & Plan {
    this.walk.begin(pattern, prices);
    return { ...this.walk.now, ...this.walk.plan() };
  }

  private isDone(): boolean {
    if (this.pool.length === 0) return false;
    return this.quest.guide.choosers.length === 0 || closesGap(this.pool[0].cost, this.quest.bound);
  }

  /** At first it takes changes that add up to a share of the gap, and at last only those that gain. */
  private descend(work: number): void {
    const { meter, walk, random } = this;
    const { guide, bound } = this.quest;
    for (const end = meter.work + work; meter.work < end && !closesGap(walk.best.cost, bound);) {
      const gap = walk.now.cost - bound;
      const allowance = (HEAT * (walk.best.cost - bound) * random.next() * (end - meter.work)) / work;
      this.replanner.replan(this.neighbourhoods.around(walk.now, gap), guide, gap, allowance);
    }
  }

  /** A shortfall costs so much that the best plan is rid of it, where it can be, even if the work has run out. */
  private mend(): void {
    const { walk, neighbourhoods } = this;
    const { guide, bound } = this.quest;
    if (this.isDone() || neighbourhoods.shortfallsOf(this.pool[0]).length === 0) return;
    walk.begin(this.pool[0].pattern, guide.prices);
    for (let idle = 0, left = PATIENCE * this.problem.periods; idle < PATIENCE && left > 0; left--) {
      const { cost } = walk.now;
      if (neighbourhoods.shortfallsOf(walk.now).length === 0) break;
      this.replanner.replan(neighbourhoods.around(walk.now, cost - bound), guide, cost - bound, 0);
      idle = walk.now.cost < cost ? 0 : idle + 1;
    }
    this.admit(walk.best);
  }

  /** Crosses one of the pool with another, or with a rival, for as long as that gains. */
  private breed(end: number): void {
    const { pool, random, walk, meter } = this;
    const { rivals, guide, bound } = this.quest;
    const parent = pool[Math.min(random.below(pool.length), random.below(pool.length))];
    const others = pool.filter((other) => other !== parent);
    const isRival = rivals.length > 0 && (others.length === 0 || random.chance(0.5));
    const partner = isRival
      ? rivals[random.below(rivals.length)]()
      : (others[random.below(others.length)] ?? parent).pattern;
    walk.begin(parent.pattern, parent.prices);
    this.replanner.forget();
    for (let idle = 0; idle < PATIENCE && meter.work < end;) {
      const { cost } = walk.now;
      const crossing =
        idle % 2 === 0 ? this.neighbourhoods.between(walk.now, partner, cost - bound) : undefined;
      this.replanner.replan(
        crossing ?? this.neighbourhoods.around(walk.now, cost - bound),
        guide,
        cost - bound,
        0,
      );
      idle = walk.now.cost < cost ? 0 : idle + 1;
    }
    if (walk.best.cost < parent.cost && this.isNew(walk.best)) this.pool = others;
    this.admit(walk.best);
  }

  private isNew({ cost }: Position): boolean {
    return this.pool.every((member) => Math.abs(member.cost - cost) > 1e-11 * Math.abs(cost));
  }

  private admit(position: Position): void {
    if (this.isNew(position))
      this.pool = [...this.pool, position].sort((a, b) => a.cost - b.cost).slice(0, POOL_SIZE);
  }
}
