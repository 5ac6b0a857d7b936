import type { Meter, Problem } from '../problem';
import { Band, Inverse } from './inverse';
import { Nodes } from './nodes';

/** What a slot holds. A stand-in takes the place of a variable that is gone, and must be brought to zero. */
export const EMPTY = 0;
export const LOOSE_BLOCK = 1;
export const SHORTFALL = 2;
export const SURPLUS = 3;
export const STAND_IN = 4;

/** The basic variables, their values, and the limits that they break. */
export class Basis {
  readonly nodes: Nodes;
  readonly inverse: Inverse;
  readonly rows: number;
  /** By slot: what it holds; the block's first node, or the row; and, but for a block, the MW that it supplies. */
  readonly holds: Uint8Array;
  readonly place: Int32Array;
  readonly value: Float64Array;
  /** By row: whether its shortfall or surplus is basic. */
  readonly rowIsBasic: Uint8Array;
  /** The one slot that is empty. */
  spare = 0;
  /** Scratch: a change in supply. */
  readonly supply: Band;
  /** What `findBroken` found: a node, or else a slot that holds no block. */
  brokenNode = -1;
  brokenSlot = -1;
  /** By slot: the MW by which it breaks a limit, and at which node. */
  private readonly breach: Float64Array;
  private readonly breachAt: Int32Array;
  /** Nodes of pinned blocks that may break a limit. */
  private readonly suspects: number[] = [];
  private readonly tolerance: number;

  constructor(
    problem: Problem,
    private readonly meter: Meter,
  ) {
    this.rows = 2 * problem.periods;
    this.nodes = new Nodes(problem);
    this.inverse = new Inverse(this.rows, meter);
    this.holds = new Uint8Array(this.rows + 1);
    this.place = new Int32Array(this.rows + 1);
    this.value = new Float64Array(this.rows + 1);
    this.breach = new Float64Array(this.rows + 1);
    this.breachAt = new Int32Array(this.rows + 1);
    this.rowIsBasic = new Uint8Array(this.rows);
    this.supply = new Band(this.rows + 2);
    this.tolerance = problem.needs.reduce((most, need) => Math.max(most, 1e-14 * need), 1e-9);
  }

  /** Starts afresh, with stand-ins that supply all that is needed. Any prices suit such a basis. */
  reset(needs: Float64Array): void {
    this.inverse.reset();
    this.holds.fill(STAND_IN);
    this.rowIsBasic.fill(0);
    this.value.set(needs);
    this.suspects.length = 0;
    this.vacate(this.rows);
    for (let slot = 0; slot < this.rows; slot++) this.inspect(slot);
  }

  vacate(slot: number): void {
    this.holds[slot] = EMPTY;
    this.breach[slot] = 0;
    this.inverse.bands[slot].clear();
    this.spare = slot;
  }

  /** Puts the nodes `first` to `last` in a slot; or in none, if it is −1. */
  assign(first: number, last: number, slot: number): void {
    const { nodes } = this;
    for (let node = first; node <= last; node += nodes.stride) {
      nodes.slot[node] = slot;
      if (slot < 0) this.suspect(node);
    }
    if (slot < 0) return this.suspect(last + nodes.stride);
    this.holds[slot] = LOOSE_BLOCK;
    this.place[slot] = first;
  }

  suspect(node: number): void {
    if (node < this.nodes.count && this.breachOf(node) > this.tolerance) this.suspects.push(node);
  }

  /** Moves the slots that the inverse has found to move, by a multiple of that. */
  move(multiple: number): void {
    const { moved, moves, movedCount } = this.inverse;
    const { q, ramp, stride } = this.nodes;
    for (let k = 0; k < movedCount; k++) {
      const slot = moved[k];
      if (this.holds[slot] !== LOOSE_BLOCK) this.value[slot] += multiple * moves[k];
      else {
        let node = this.place[slot];
        do q[node] += multiple * moves[k];
        while (ramp[(node += stride)] !== 0);
      }
    }
    for (let k = 0; k < movedCount; k++) this.inspect(moved[k]);
  }

  /** Notes the worst limit that a slot breaks. */
  inspect(slot: number): void {
    const holds = this.holds[slot];
    const value = this.value[slot];
    if (holds !== LOOSE_BLOCK) {
      this.breach[slot] =
        holds === STAND_IN ? Math.abs(value) : holds === SURPLUS ? value : holds === SHORTFALL ? -value : 0;
      return;
    }
    const { nodes } = this;
    let node = this.place[slot];
    let at = node;
    let worst = Math.abs(nodes.overspeed(node));
    do {
      const breach = Math.abs(nodes.overshoot(node));
      if (breach > worst) [worst, at] = [breach, node];
      this.meter.work += 8;
    } while (nodes.ramp[(node += nodes.stride)] !== 0);
    const after = Math.abs(nodes.overspeed(node));
    this.breach[slot] = Math.max(worst, after);
    this.breachAt[slot] = after > worst ? node : at;
  }

  /** Chooses the limit to mend next, if any is broken. */
  findBroken(): boolean {
    const { suspects, breach, tolerance } = this;
    this.brokenSlot = -1;
    while (suspects.length > 0) {
      this.brokenNode = suspects[suspects.length - 1];
      if (this.breachOf(this.brokenNode) > tolerance) return true;
      suspects.pop();
    }
    const { norms } = this.inverse;
    for (;;) {
      let [chosen, claim] = [-1, 0];
      for (let slot = 0; slot <= this.rows; slot++) {
        const mw = breach[slot];
        if (mw > tolerance && mw * mw > claim * norms[slot]) {
          chosen = slot;
          claim = (mw * mw) / norms[slot];
        }
      }
      this.meter.work += this.rows / 2;
      if (chosen < 0) return false;
      // A neighbour's move may have mended a ramp since it was noted.
      this.inspect(chosen);
      if (breach[chosen] <= tolerance) continue;
      if (this.holds[chosen] === LOOSE_BLOCK) this.brokenNode = this.breachAt[chosen];
      else this.brokenSlot = chosen;
      return true;
    }
  }

  /** Gives up a limit that no move mends, which only rounding can bring about. */
  dismissBroken(): void {
    if (this.suspects.pop() !== undefined) return;
    for (let slot = 0; slot <= this.rows; slot++) {
      const isBlock = this.holds[slot] === LOOSE_BLOCK;
      if (slot === this.brokenSlot || (isBlock && this.breachAt[slot] === this.brokenNode))
        this.breach[slot] = 0;
    }
  }

  private breachOf(node: number): number {
    return Math.max(Math.abs(this.nodes.overshoot(node)), Math.abs(this.nodes.overspeed(node)));
  }
}
