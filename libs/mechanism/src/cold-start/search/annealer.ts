import { exp, log } from '@powergavel/contracts';
import { leastConceivableCost } from '../fleet';
import { obeysCover, type Plan } from '../plan';
import { blocksOf, type Focus, type Freedom } from './blocks';
import { Ladder } from './ladder';
import { Proposals } from './proposals';
import { Random } from './random';
import type { Space } from './space';
import { TriggerSearch } from './triggers';

/** A stretch of the start-up order, by s + S, which rises along it and outlasts changes to the tiers. */
interface Stretch {
  from: number;
  to: number;
}

const WHOLE: Stretch = { from: -Infinity, to: Infinity };

/** A heat is a temperature as a multiple of what a typical move costs, so one figure suits any fleet. */
const LAST_HEAT = 0.012;
const SAMPLED_MOVES = 300;
const MOVES_PER_TURN = 64;

/** The share of the work that may go on the best triggers for the present order. */
const RETUNING_SHARE = 0.3;
/** While hot, the order is too noisy for the triggers to be given much freedom to follow it. */
const SETTLED_HEAT = 0.2;
const HOT_FREEDOM: Freedom = { rungs: 0, levels: 2 };
const SETTLED_FREEDOM: Freedom = { rungs: 1, levels: 2 };

const WHOLE_STAGES = 40;
const REHEAT_STAGES = 10;
const REHEAT_RUNGS = [10, 60] as const;
const REHEAT_WORK_PER_UNIT = 4e5;
/** Of the first and last rungs, only about this many units are near enough to the margin to move. */
const MARGINAL_UNITS = 10;

/** Simulated annealing over orders and triggers, which keeps the best plan it meets. */
export class Annealer {
  best: Plan = [];
  private bestCost = Infinity;
  /** What the latest retuning took: a guess at the next. */
  private retuningWork = 0;
  private readonly floor: number;
  private readonly ladder: Ladder;
  private readonly random: Random;
  private readonly proposals: Proposals;
  private readonly triggers: TriggerSearch;

  /** `plan` may hold units that are out of stock; triggers then move by up to `shift` levels to close the ranks. */
  constructor(
    private readonly space: Space,
    seed: number,
    plan: Plan,
    shift: number,
  ) {
    this.floor = leastConceivableCost(space.fleet, space.stock);
    this.ladder = new Ladder(space);
    this.random = new Random(seed);
    this.proposals = new Proposals(space, this.ladder, this.random);
    this.triggers = new TriggerSearch(space);
    this.ladder.load(plan);
    this.retune(WHOLE, { rungs: 0, levels: 1 + shift });
  }

  /** Heats the whole of the best plan and cools it. */
  anneal(heat: number, work: number): void {
    if (this.bestCost <= this.floor || work <= 0) return;
    this.ladder.load(this.best);
    this.cool(WHOLE, heat, WHOLE_STAGES, work);
  }

  /** Does so for one random stretch after another. In a long order a gain in one is not drowned by noise in the rest. */
  reheat(leastHeat: number, mostHeat: number, work: number): void {
    const { ladder, random, space } = this;
    const until = space.work + work;
    while (space.work < until && this.bestCost > this.floor) {
      ladder.load(this.best);
      const stretch = this.randomStretch();
      const needed = REHEAT_WORK_PER_UNIT * this.movableUnits(this.focusOn(stretch));
      this.cool(
        stretch,
        random.spread(leastHeat, mostHeat),
        REHEAT_STAGES,
        Math.min(needed, until - space.work),
      );
    }
  }

  private randomStretch(): Stretch {
    const { rungs } = this.ladder;
    const reach = Math.round(this.random.spread(...REHEAT_RUNGS) / 2);
    if (rungs.length <= 2 * reach) return WHOLE;
    const middle = this.random.below(rungs.length);
    const first = rungs[Math.max(0, middle - reach)];
    const last = rungs[Math.min(rungs.length - 1, middle + reach)];
    return { from: first.stop + first.start, to: last.stop + last.start };
  }

  private movableUnits({ first, last }: Focus): number {
    const { rungs } = this.ladder;
    let units = 0;
    for (let t = first; t <= last; t++) {
      units += Math.min(rungs[t].kinds.length, t === 0 || t === rungs.length - 1 ? MARGINAL_UNITS : Infinity);
    }
    return units;
  }

  private focusOn({ from, to }: Stretch): Focus {
    const { rungs } = this.ladder;
    const end = rungs.length - 1;
    let first = 0;
    while (first < end && rungs[first + 1].stop + rungs[first + 1].start <= from) first++;
    let last = first;
    while (last < end && rungs[last].stop + rungs[last].start < to) last++;
    this.space.work += 3 * last;
    return (this.proposals.focus = { first, last });
  }

  /** The median size of a move's change in g. */
  private typicalChange(stretch: Stretch): number {
    this.focusOn(stretch);
    const rounding = 1e-12 * Math.abs(this.ladder.cost);
    const changes = Float64Array.from({ length: SAMPLED_MOVES }, () =>
      Math.abs(this.proposals.step(-Infinity)),
    )
      .filter((change) => change > rounding && change < Infinity)
      .sort();
    return changes[changes.length >> 1] ?? 0;
  }

  /** The heat falls by a constant factor from stage to stage, and is 0 in the last. */
  private cool(stretch: Stretch, firstHeat: number, stages: number, work: number): void {
    const { space } = this;
    const begun = space.work;
    const typical = this.typicalChange(stretch);
    const cooling = log(Math.min(1 / 3, LAST_HEAT / firstHeat)) / (stages - 2);
    for (let stage = 0, retuning = 0; stage < stages; stage++) {
      const isLast = stage === stages - 1;
      const heat = isLast ? 0 : firstHeat * exp(cooling * stage);
      this.wander(stretch, typical * heat, begun + (work * (stage + 1)) / stages);
      const affordable = RETUNING_SHARE * (isLast ? 2 * work : space.work - begun) - retuning;
      if (this.retuningWork > affordable) continue;
      this.retune(stretch, heat < SETTLED_HEAT ? SETTLED_FREEDOM : HOT_FREEDOM);
      retuning += this.retuningWork;
    }
  }

  /** Metropolis's rule. The rise to be allowed is drawn first, so that a hopeless move is dropped half costed. */
  private wander(stretch: Stretch, temperature: number, until: number): void {
    const { space, random, proposals } = this;
    while (space.work < until) {
      this.focusOn(stretch);
      for (let k = 0; k < MOVES_PER_TURN; k++) proposals.step(-temperature * log(1 - random.next()));
      this.keepIfBest();
    }
  }

  private retune(stretch: Stretch, freedom: Freedom): void {
    const { ladder, space } = this;
    const begun = space.work;
    ladder.load(this.triggers.best(blocksOf(space, ladder, this.focusOn(stretch), freedom)));
    this.retuningWork = space.work - begun;
    this.keepIfBest();
  }

  private keepIfBest(): void {
    if (this.ladder.cost >= this.bestCost) return;
    const plan = this.ladder.plan();
    // The ladder's running sums drift where units differ vastly in size, so the rule is checked afresh.
    if (!obeysCover(this.space.fleet, plan)) return;
    this.best = plan;
    this.bestCost = this.ladder.cost;
  }
}
