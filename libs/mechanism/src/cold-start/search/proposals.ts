import type { Focus } from './blocks';
import type { Ladder } from './ladder';
import { IMPOSSIBLE, Moves, Passing } from './moves';
import type { Random } from './random';
import type { Space } from './space';
import { NO_UNIT } from './trial';

/** The shares of the kinds of move; the rest are transfers. */
const RETRIGGERS = 0.15;
const SPLITS = 0.08;
const RELEASES = 0.04;

/** Of transfers, the shares that swap two units, and that let the triggers between follow, which is slower. */
const SWAPS = 0.55;
const FOLLOWS = 0.3;

/** The chance of each of three far partners: the units always up, the losers, and any rung. */
const FAR = 0.08;
/** How many rungs away any other partner may be. */
const NEAR = 10;

/** Draws random moves that have at least one end among the rungs in focus. */
export class Proposals {
  focus: Focus = { first: 0, last: 0 };
  private readonly moves: Moves;

  constructor(
    private readonly space: Space,
    private readonly ladder: Ladder,
    private readonly random: Random,
  ) {
    this.moves = new Moves(space, ladder);
  }

  /** Tries one move. Returns its change in g, and makes it if that is below `allowed`. */
  step(allowed: number): number {
    const { random, focus } = this;
    const { rungs } = this.ladder;
    this.space.work += 150;
    const choice = random.next();
    // The first rung is one among many, but holds much of the fleet.
    if (choice < RELEASES && focus.first === 0) return this.split(0, 1, allowed);
    const t = Math.min(rungs.length - 1, random.between(focus.first, focus.last));
    if (choice > 1 - RETRIGGERS) return this.retrigger(t, allowed);
    const splits = choice < RELEASES + SPLITS;
    const follows = splits || random.chance(FOLLOWS);
    const partner = this.partnerOf(t, follows ? 0.5 : 1);
    const from = random.chance(0.5) ? t : partner;
    const to = t + partner - from;
    if (!splits) return this.transfer(from, to, follows ? this.following() : Passing.Keep, allowed);
    return this.split(from, to > from || to === rungs.length - 1 ? to : to + 1, allowed);
  }

  private following(): Passing {
    return this.random.chance(0.5) ? Passing.FollowBoth : Passing.FollowStart;
  }

  private partnerOf(t: number, range: number): number {
    const { random } = this;
    const last = this.ladder.rungs.length - 1;
    const choice = random.next() / (FAR * range);
    if (choice < 1) return 0;
    if (choice < 2) return last;
    if (choice < 3) return random.between(0, last);
    const spread = random.next();
    const distance = 1 + Math.floor(spread * spread * NEAR * range);
    return t === 0 || (t < last && random.chance(0.5))
      ? Math.min(last, t + distance)
      : Math.max(0, t - distance);
  }

  private transfer(from: number, to: number, passing: Passing, allowed: number): number {
    const { random } = this;
    const sources = this.ladder.rungs[from].kinds.length;
    const targets = this.ladder.rungs[to].kinds.length;
    if (sources === 0) return IMPOSSIBLE;
    const otherPlace = targets > 0 && random.chance(SWAPS) ? random.below(targets) : NO_UNIT;
    return this.moves.transfer(from, random.below(sources), to, otherPlace, passing, allowed);
  }

  /** Shifts s, S or both; mostly s, since S tends to sit at the limit of the cover rule. */
  private retrigger(t: number, allowed: number): number {
    const { random, moves } = this;
    const { rungs } = this.ladder;
    if (t === 0 || t === rungs.length - 1) return IMPOSSIBLE;
    const shift = (random.chance(0.7) ? 1 : random.between(2, 5)) * (random.chance(0.5) ? 1 : -1);
    const which = random.next();
    const start = Math.max(0, Math.min(moves.coverOf(t), rungs[t].start + (which < 0.6 ? 0 : shift)));
    const stop = Math.max(0, Math.min(start, rungs[t].stop + (which > 0.85 ? 0 : shift)));
    return moves.retrigger(t, stop, start, allowed);
  }

  private split(from: number, to: number, allowed: number): number {
    const { random, moves } = this;
    const { rungs } = this.ladder;
    if (rungs[from].kinds.length === 0) return IMPOSSIBLE;
    const highest = Math.min(moves.coverOf(to), rungs[to].start);
    const start = random.chance(0.7) ? highest : random.between(rungs[to - 1].start, highest);
    const stop = random.between(rungs[to - 1].stop, Math.min(start, rungs[to].stop));
    return moves.split(
      from,
      random.below(rungs[from].kinds.length),
      to,
      stop,
      start,
      this.following(),
      allowed,
    );
  }
}
