import type { Plan } from '../plan';
import type { Space } from './catalogue';
import type { Drafts } from './drafts';
import type { Passage } from './passage';
import { pairsAlong, routeOf, stageOf } from './route';

/**
 * A known plan that goes along with a scan, as a draft that is never dropped. Where another draft reaches the same
 * units more cheaply, it takes that one's past. So a gain in any part of the order is kept, whatever becomes of the rest.
 */
export class Incumbent {
  private stage = 0;
  private tier = 0;
  private readonly pairs: Int32Array;
  /** By kind: its next unit. */
  private readonly nextUnit: Int32Array;

  constructor(
    space: Space,
    private readonly drafts: Drafts,
    private readonly passage: Passage,
    private readonly plan: Plan,
    public draft: number,
  ) {
    this.pairs = pairsAlong(routeOf(plan, space.fleet.occupancy.levels.length));
    this.nextUnit = space.firstUnit.slice();
  }

  get pair(): number {
    return this.pairs[this.stage];
  }

  get isWhole(): boolean {
    return this.tier === this.plan.length;
  }

  /** `list` holds the drafts that have come to its pair. */
  learnFrom(list: number[]): void {
    const { drafts } = this;
    for (const other of list) {
      if (drafts.cost[other] >= drafts.cost[this.draft] || !drafts.haveSameUnits(other, this.draft)) continue;
      drafts.release(this.draft);
      this.draft = drafts.copy(other);
    }
  }

  /** Places its tier at this stage, if it has one. Unless that was the last, it goes on to the next stage. */
  moveOn(): void {
    const { drafts, draft, plan, pair } = this;
    if (stageOf(plan[this.tier].pair) === this.stage) {
      for (const kind of plan[this.tier++].kinds) drafts.add(draft, this.nextUnit[kind]++, pair);
    }
    if (!this.isWhole) drafts.cost[draft] += this.passage.costOf(draft, pair, this.pairs[++this.stage]);
  }
}
