import type { Meter, Problem } from '../problem';
import { type Basis, SHORTFALL, STAND_IN, SURPLUS } from './basis';
import { BLOCK, Entering, NEXT_PIECE, NOTHING, ROW } from './entering';
import { Band } from './inverse';
import type { Movable } from './movable';

/** The steps of the dual simplex method. Each mends one broken limit, and returns how far it raised the dual value. */
export class Pivots {
  private readonly undoing: Band;
  private readonly entering: Entering;

  constructor(
    private readonly problem: Problem,
    private readonly basis: Basis,
    private readonly movable: Movable,
    private readonly prices: Float64Array,
    private readonly meter: Meter,
  ) {
    this.undoing = new Band(basis.rows + 2);
    this.entering = new Entering(basis.nodes, prices, this.undoing, meter);
  }

  mendBroken(): number {
    const { nodes, brokenNode, brokenSlot } = this.basis;
    this.meter.work += 120;
    if (brokenSlot >= 0) return this.mendSlot(brokenSlot);
    const overshoot = nodes.overshoot(brokenNode);
    const overspeed = nodes.overspeed(brokenNode);
    return Math.abs(overshoot) >= Math.abs(overspeed)
      ? this.mendPiece(brokenNode, overshoot)
      : this.mendRamp(brokenNode, overspeed);
  }

  /** A shortfall or surplus of the wrong sign, or a stand-in that is not zero. */
  private mendSlot(slot: number): number {
    const { basis, entering } = this;
    const breach = Math.abs(basis.value[slot]);
    const row = basis.holds[slot] === STAND_IN ? -1 : basis.place[slot];
    this.aim(-1, -1);
    this.undoing.addMultiple(basis.inverse.bands[slot], -Math.sign(basis.value[slot]));
    if (row >= 0) entering.offer(NEXT_PIECE, this.problem.penalties[row >> 1], 1, 0, 0, 0, 0);
    if (!this.choose()) return 0;
    if (entering.kind === NEXT_PIECE) {
      this.makeBasic(row, slot, basis.holds[slot] === SURPLUS ? 1 : -1);
      basis.inspect(slot);
    } else {
      this.enter(breach);
      if (row >= 0) basis.rowIsBasic[row] = 0;
      basis.vacate(slot);
    }
    return entering.ratio * breach;
  }

  private mendPiece(node: number, overshoot: number): number {
    const { basis, entering } = this;
    const { nodes, inverse, supply } = basis;
    const direction = Math.sign(overshoot);
    const corner = direction > 0 ? nodes.to[node] : nodes.from[node];
    const liftRow = 2 * ((node / nodes.stride) | 0) + 3;
    this.aim(direction > 0 ? -1 : node, direction > 0 ? node : -1);
    // Past the corner the node pays the next piece's price, and may start or cease to lift the next ceiling.
    const dearer = nodes.costPast(node, direction) - direction * nodes.costAbove[node];
    const lost = corner === nodes.knee[node] ? 1 : 0;
    const rate = 1 + lost * this.undoing.values[liftRow];
    entering.offer(NEXT_PIECE, dearer + lost * this.prices[liftRow], rate, direction, node, node, node);
    if (!this.choose()) return 0;
    if (entering.kind === NEXT_PIECE) {
      const q = nodes.q[node];
      nodes.pin(node, corner);
      nodes.loosen(node, direction);
      nodes.q[node] = q;
      if (lost) {
        supply.clear();
        supply.add(liftRow, -1);
        inverse.respond(supply);
        inverse.eliminate(this.undoing, rate);
        basis.move(Math.abs(overshoot) / rate);
      }
      if (nodes.slot[node] >= 0) basis.inspect(nodes.slot[node]);
    } else {
      this.enter(Math.abs(overshoot));
      basis.vacate(nodes.slot[node]);
      nodes.pin(node, corner);
      basis.assign(nodes.firstOfBlock(node), nodes.lastOfBlock(node), -1);
    }
    return entering.ratio * Math.abs(overshoot);
  }

  private mendRamp(node: number, overspeed: number): number {
    const { basis } = this;
    const { nodes } = basis;
    const before = node - nodes.stride;
    this.aim(overspeed > 0 ? before : node, overspeed > 0 ? node : before);
    if (!this.choose()) return 0;
    this.enter(Math.abs(overspeed));
    const kept = Math.min(nodes.slot[before], nodes.slot[node]);
    basis.vacate(Math.max(nodes.slot[before], nodes.slot[node]));
    nodes.ramp[node] = Math.sign(overspeed);
    basis.assign(nodes.firstOfBlock(node), nodes.lastOfBlock(node), kept);
    if (kept >= 0) basis.inspect(kept);
    return this.entering.ratio * Math.abs(overspeed);
  }

  /** Sets out to raise one node against another, and offers the moves of their own blocks. */
  private aim(raised: number, lowered: number): void {
    const { nodes, inverse } = this.basis;
    const { undoing, entering } = this;
    undoing.clear();
    if (raised >= 0 && nodes.slot[raised] >= 0) undoing.addMultiple(inverse.bands[nodes.slot[raised]], 1);
    if (lowered >= 0 && nodes.slot[lowered] >= 0) undoing.addMultiple(inverse.bands[nodes.slot[lowered]], -1);
    entering.begin(raised, lowered);
    if (raised >= 0) entering.scanBlock(raised);
    if (lowered >= 0) entering.scanBlock(lowered);
  }

  /** Offers all other moves, and shifts the prices until the best of them breaks even. */
  private choose(): boolean {
    const { basis, entering, prices, movable } = this;
    const { values, first, last } = this.undoing;
    for (let row = first; row <= last; row++) {
      if (values[row] === 0 || basis.rowIsBasic[row]) continue;
      const cost = values[row] < 0 ? this.problem.penalties[row >> 1] - prices[row] : prices[row];
      entering.offer(ROW, cost, Math.abs(values[row]), -Math.sign(values[row]), 0, 0, row);
    }
    let afterGap = true;
    for (let t = Math.max(0, (first >> 1) - 1); 2 * t <= last; t++) {
      const untouched = values[2 * t] === 0 && values[2 * t + 1] === 0 && values[2 * t + 3] === 0;
      if (!untouched) entering.scanPeriod(t, movable.unitsIn(t), movable.counts[t], afterGap);
      afterGap = untouched;
    }
    if (entering.kind === NOTHING) {
      basis.dismissBroken();
      return false;
    }
    for (let row = first; row <= last; row++) prices[row] -= entering.ratio * values[row];
    return true;
  }

  /** Gives the spare slot to the move chosen, and makes it until `breach` MW are mended. */
  private enter(breach: number): void {
    const { basis } = this;
    const { nodes, inverse, supply, spare } = basis;
    const { kind, direction, first, last, released } = this.entering;
    const rate = direction * this.entering.rate;
    let leader = -1;
    supply.clear();
    if (kind === ROW) {
      this.makeBasic(released, spare, direction);
      basis.value[spare] = 0;
      supply.add(released, 1);
    } else {
      leader = nodes.slot[first];
      if (kind === BLOCK) nodes.loosen(released, direction);
      else nodes.ramp[released] = 0;
      basis.assign(first, last, spare);
      for (let node = first; node <= last; node += nodes.stride) nodes.addOneMore(node, supply);
    }
    inverse.respond(supply);
    inverse.follow(spare, leader, 1);
    inverse.eliminate(this.undoing, rate);
    basis.move(breach / rate);
    if (leader >= 0) basis.inspect(leader);
  }

  private makeBasic(row: number, slot: number, direction: number): void {
    this.basis.holds[slot] = direction > 0 ? SHORTFALL : SURPLUS;
    this.basis.place[slot] = row;
    this.basis.rowIsBasic[row] = 1;
    this.prices[row] = direction > 0 ? this.problem.penalties[row >> 1] : 0;
  }
}
