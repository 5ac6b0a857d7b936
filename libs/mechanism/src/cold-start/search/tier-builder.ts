import { startLevel } from '../pairs';
import { Candidates } from './candidates';
import { levelsCovered, type Space } from './catalogue';
import type { Drafts } from './drafts';
import type { Outlook } from './outlook';
import { raisesStop } from './route';
import type { Sieve } from './sieve';
import { TIERS, WORK } from './tuning';

/** Drafts that compete with each other, and the score that a new one must beat. */
interface Contest {
  list: number[];
  cut: number;
}

/**
 * Decides which units take one pair of triggers. Unit by unit, each draft splits in two, with the unit and without, and
 * the best are kept. Drafts that cover the next level are kept apart from those that fall short, which look cheaper.
 */
export class TierBuilder {
  private readonly candidates: Candidates;
  /** By kind: the head starts of the families that a draft may found with it. */
  private readonly headStarts: Float64Array;
  private covering: Contest = { list: [], cut: Infinity };
  private short: Contest = { list: [], cut: Infinity };
  private pair = 0;
  private start = 0;
  private quota = 0;

  constructor(
    private readonly space: Space,
    private readonly outlook: Outlook,
    private readonly drafts: Drafts,
    private readonly sieve: Sieve,
    private readonly spareKinds: number,
  ) {
    this.candidates = new Candidates(space, drafts);
    this.headStarts = space.fleet.capacity.map((mw) =>
      drafts.kinships.reduce((sum, { large, headStart }) => (mw >= large ? sum + headStart : sum), 0),
    );
  }

  /** Turns scored drafts that have come to a pair into at most twice `quota` that are ready to leave it. */
  build(arrivals: number[], pair: number, quota: number): number[] {
    const { candidates, drafts, space } = this;
    const { regret } = this.outlook.from(pair);
    this.pair = pair;
    this.start = startLevel(pair);
    this.quota = quota;
    this.covering = { list: [], cut: Infinity };
    this.short = { list: [], cut: Infinity };
    let leastCapacity = Infinity;
    for (const draft of arrivals) {
      this.contestFor(drafts.covered[draft]).list.push(draft);
      if (drafts.capacity[draft] < leastCapacity) leastCapacity = drafts.capacity[draft];
    }
    const missing = space.fleet.occupancy.levels[this.start + 1] - leastCapacity;
    candidates.choose(arrivals, regret, this.spareKinds, TIERS.offeredPerMissingMW * missing);
    for (let next = 1; next <= candidates.units.length; next++) {
      const unit = candidates.units[next - 1];
      this.offer(unit, regret[space.kindOfUnit[unit]]);
      if (this.covering.list.length > TIERS.overflow * quota) this.thin(this.covering, next);
      if (this.short.list.length > TIERS.overflow * quota) this.thin(this.short, next);
    }
    this.thin(this.covering, candidates.units.length);
    this.thin(this.short, candidates.units.length);
    return this.covering.list.concat(this.short.list);
  }

  private contestFor(covered: number): Contest {
    return covered > this.start + 1 ? this.covering : this.short;
  }

  private offer(unit: number, regret: number): void {
    const { covering, short } = this;
    // Every score may now rise, so the old cuts say nothing.
    if (regret < 0) covering.cut = short.cut = Infinity;
    this.space.work += WORK.offer(covering.list.length + short.list.length);
    if (covering.list.length > 0) this.split(covering.list, unit, regret, covering.cut);
    if (short.list.length > 0)
      this.split(short.list, unit, regret, covering.cut > short.cut ? covering.cut : short.cut);
  }

  /** A score counts on each unit doing what is best for it, so whichever half does otherwise is charged the regret. */
  private split(list: number[], unit: number, regret: number, highestCut: number): void {
    const { drafts, space } = this;
    const { score, capacity, covered } = drafts;
    const { cover } = this.outlook;
    const { fleet, bits, firstUnit, kindOfUnit } = space;
    const { levels } = fleet.occupancy;
    const kind = kindOfUnit[unit];
    const bit = bits.bit[bits.first[unit]];
    const twinBit = unit > firstUnit[kind] ? bits.bit[bits.first[unit - 1]] : -1;
    const headStart = this.headStarts[kind];
    const ownCapacity = fleet.capacity[kind];
    const joiningCharge = regret > 0 ? regret : 0;
    const expectedEarnings = cover.earnings(kind, this.start);
    for (let k = 0, count = list.length; k < count; k++) {
      const draft = list[k];
      const joined = score[draft] + joiningCharge;
      if (joined - headStart >= highestCut || drafts.hasBit(draft, bit)) continue;
      if (regret < 0) score[draft] -= regret;
      if (twinBit >= 0 && !drafts.hasBit(draft, twinBit)) continue;
      const newCapacity = capacity[draft] + ownCapacity;
      const newCovered = levelsCovered(levels, newCapacity, covered[draft]);
      const earnings =
        cover.missingAbove(capacity[draft], covered[draft]) - cover.missingAbove(newCapacity, newCovered);
      const newScore = joined + expectedEarnings - earnings;
      const contest = this.contestFor(newCovered);
      if (newScore - headStart >= contest.cut) continue;
      const child = drafts.copy(draft);
      drafts.add(child, unit, this.pair);
      score[child] = newScore;
      contest.list.push(child);
      space.work += WORK.draft(drafts.words);
    }
  }

  /** Where the route needs the next level covered, a draft that falls short is also charged for the MW it must find. */
  private thin(contest: Contest, next: number): void {
    const { candidates, drafts, sieve } = this;
    const { list } = contest;
    const { occupancy, backstopPrice } = this.space.fleet;
    const mustFindMore =
      contest === this.short &&
      next < candidates.units.length &&
      !raisesStop(this.outlook.prices.route, this.pair);
    const level = this.start + 1;
    const backstopRate = backstopPrice * occupancy.shares[level];
    sieve.dropRepeats(list);
    for (let k = 0; k < list.length; k++) {
      const missing = occupancy.levels[level] - drafts.capacity[list[k]];
      sieve.keys[k] =
        drafts.score[list[k]] + (mustFindMore ? candidates.regretOfTaking(missing, next, backstopRate) : 0);
    }
    contest.cut = sieve.keepBest(list, this.quota);
  }
}
