import { MW_TOLERANCE } from '@powergavel/contracts';
import { coveredLevel } from '../fleet';
import type { Ladder } from './ladder';
import type { Space } from './space';
import { NO_UNIT, Trial } from './trial';

/** What a move that cannot be made costs. */
export const IMPOSSIBLE = Infinity;

/** What becomes of the triggers of the rungs that a unit passes, since the capacity before them changes. */
export enum Passing {
  /** They stay, and the move is impossible where that breaks the cover rule. */
  Keep,
  /** An S at the limit of the cover rule follows that limit, and any other falls as far as it must. */
  FollowStart,
  /** And s moves as far as S does. */
  FollowBoth,
}

/** The moves of the search. Each returns its change in g, and is made if that is below `allowed`. */
export class Moves {
  private readonly trial: Trial;

  constructor(
    private readonly space: Space,
    private readonly ladder: Ladder,
  ) {
    this.trial = new Trial(space, ladder);
  }

  /** The highest S that the cover rule allows rung t. */
  coverOf(t: number): number {
    return coveredLevel(this.space.fleet.occupancy, this.ladder.rungs[t - 1].capacity);
  }

  /** Gives rung t new triggers, which push those of its neighbours as far as the order needs. */
  retrigger(t: number, stop: number, start: number, allowed: number): number {
    const { rungs } = this.ladder;
    if (stop === rungs[t].stop && start === rungs[t].start) return IMPOSSIBLE;
    rungs[t].propose(stop, start);
    let low = t;
    let high = t;
    while (rungs[low - 1].stop > stop || rungs[low - 1].start > start) {
      const rung = rungs[--low];
      rung.propose(Math.min(rung.stop, stop), Math.min(rung.start, start));
    }
    while (rungs[high + 1].stop < stop || rungs[high + 1].start < start) {
      const rung = rungs[++high];
      rung.propose(Math.max(rung.stop, stop), Math.max(rung.start, start));
    }
    this.trial.prepare(low, high, NO_UNIT, NO_UNIT);
    const delta = this.trial.decide(allowed);
    if (delta < allowed) this.ladder.tidy(low, high);
    return delta;
  }

  /** Moves the unit at `place` in rung `from` to rung `to`, and the one at `otherPlace` there, if any, back. */
  transfer(
    from: number,
    place: number,
    to: number,
    otherPlace: number,
    passing: Passing,
    allowed: number,
  ): number {
    const { rungs } = this.ladder;
    const source = rungs[from].kinds;
    const target = rungs[to].kinds;
    const kind = source[place];
    const other = otherPlace === NO_UNIT ? NO_UNIT : target[otherPlace];
    if (from === to || kind === other) return IMPOSSIBLE;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    this.trial.prepare(low, high, from < to ? other : kind, from < to ? kind : other);
    const added = this.trial.moved(this.space.fleet.capacity);
    const emptied = other === NO_UNIT && source.length === 1 ? from : -1;
    if (passing !== Passing.Keep) this.followCover(low, high, added, emptied, passing);
    else if (added < 0 && !this.keepsCover(low, high, added)) return IMPOSSIBLE;
    const delta = this.trial.decide(allowed);
    if (!(delta < allowed)) return delta;
    if (other === NO_UNIT) {
      source[place] = source[source.length - 1];
      source.pop();
      target.push(kind);
    } else {
      source[place] = other;
      target[otherPlace] = kind;
    }
    this.ladder.tidy(low, high);
    return delta;
  }

  /** Gives a unit a rung of its own just before rung `to`, with triggers as near those given as the rules allow. */
  split(
    from: number,
    place: number,
    to: number,
    stop: number,
    start: number,
    passing: Passing,
    allowed: number,
  ): number {
    const { ladder } = this;
    ladder.insert(to, ladder.rungs[to].stop, ladder.rungs[to].start).propose(stop, start);
    const delta = this.transfer(from < to ? from : from + 1, place, to, NO_UNIT, passing, allowed);
    if (!(delta < allowed)) ladder.remove(to);
    return delta;
  }

  private keepsCover(low: number, high: number, added: number): boolean {
    const { rungs } = this.ladder;
    const { levels } = this.space.fleet.occupancy;
    for (let t = Math.min(high, rungs.length - 2); t > low; t--) {
      if (levels[rungs[t].start] > rungs[t - 1].capacity + added + MW_TOLERANCE) return false;
    }
    return true;
  }

  /** Proposes triggers that obey the rules once `added` MW more stand before each rung after `low`. */
  private followCover(low: number, high: number, added: number, emptied: number, passing: Passing): void {
    const { rungs } = this.ladder;
    const { levels } = this.space.fleet.occupancy;
    const leastStop = Math.max(0, rungs[Math.max(0, low - 1)].stop);
    for (let t = Math.min(high, rungs.length - 2); t >= Math.max(1, low); t--) {
      const rung = rungs[t];
      const next = rungs[t + 1];
      if (t === emptied) {
        rung.propose(next.newStop, next.newStart);
        continue;
      }
      const before = rungs[t - 1].capacity + MW_TOLERANCE;
      const after = t > low ? before + added : before;
      let start = rung.newStart;
      if (levels[start + 1] > before) while (start < levels.length - 2 && levels[start + 1] <= after) start++;
      while (start >= 0 && levels[start] > after) start--;
      const stop = passing === Passing.FollowBoth ? rung.newStop + start - rung.newStart : rung.newStop;
      start = Math.min(start, next.newStart);
      rung.propose(Math.min(Math.max(stop, leastStop), next.newStop, start), start);
    }
    this.space.work += 25 * (high - low);
  }
}
