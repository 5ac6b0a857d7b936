import type { Counts } from './kinds';
import type { Relaxation } from './relaxation';

/** A unit that may join the reference set, or leave it. */
interface Stage {
  kind: number;
  /** +1 to join, −1 to leave. */
  change: number;
  /** What that change does to capacity, in cells, and to the fixed costs. */
  shift: number;
  fixedCost: number;
}

export interface Proposal {
  winners: Counts;
  /** The changes that the programme came closest to making the other way, the closest first. */
  closeCalls: { stage: number; kind: number; change: number }[];
}

/**
 * The winning sets near a reference set that are best in the relaxation, by dynamic programming. Units are decided
 * in order of average cost; the state is the capacity chosen so far, less the reference's, on a grid of cells.
 */
export class Screening {
  private readonly stages: Stage[] = [];
  /** `costToGo[stage * cells + cell]`: the least cost of all that follows the decision at that stage. */
  private readonly costToGo: Float64Array;
  private readonly cells: number;

  /** The grid covers `reach` MW on either side of the reference, in `steps` steps. */
  constructor(
    relaxation: Relaxation,
    private readonly reference: Counts,
    supply: Counts,
    reach: number,
    private readonly steps: number,
  ) {
    const cellMw = reach / steps;
    const capacityUpTo = new Float64Array(supply.length);
    for (let kind = 0, total = 0; kind < supply.length; kind++) {
      capacityUpTo[kind] = total += reference[kind] * relaxation.capacity[kind];
      for (let k = 0; k < supply[kind]; k++) {
        const change = k < reference[kind] ? -1 : 1;
        const shift = (change * relaxation.capacity[kind]) / cellMw;
        this.stages.push({ kind, change, shift, fixedCost: change * relaxation.fixedCost[kind] });
      }
    }

    const cells = (this.cells = 2 * steps + 1);
    this.costToGo = new Float64Array(this.stages.length * cells);
    const ahead = new Float64Array(cells);
    for (let kind = supply.length - 1, stage = this.stages.length; kind >= 0; kind--) {
      const rise = relaxation.rise[kind];
      const lowest = capacityUpTo[kind] - reach;
      for (let cell = 0; cell < cells; cell++)
        ahead[cell] += rise * relaxation.unserved(lowest + cell * cellMw);
      for (let k = 0; k < supply[kind]; k++) this.decideBackwards(--stage, ahead);
    }
  }

  get work(): number {
    return this.costToGo.length;
  }

  /** The best set or, given a stage, the best of those that part from it there. */
  propose(contraryStage = -1): Proposal {
    const winners = this.reference.slice();
    const calls: (Proposal['closeCalls'][number] & { regret: number })[] = [];
    let cell = this.steps;
    this.stages.forEach(({ kind, change, shift, fixedCost }, stage) => {
      const gain = this.costAfter(stage, cell) - (fixedCost + this.costAfter(stage, cell + shift));
      const changes = gain > 0 !== (stage === contraryStage);
      if (changes) {
        winners[kind] += change;
        cell += shift;
      }
      if (contraryStage < 0 && gain > -Infinity) {
        calls.push({ stage, kind, change: changes ? -change : change, regret: Math.abs(gain) });
      }
    });
    return { winners, closeCalls: calls.sort((a, b) => a.regret - b.regret) };
  }

  /** Turns the cost of what follows a stage into the cost from that stage on. */
  private decideBackwards(stage: number, ahead: Float64Array): void {
    const { cells, costToGo } = this;
    const { shift, fixedCost } = this.stages[stage];
    costToGo.set(ahead, stage * cells);
    const whole = Math.floor(shift);
    const part = shift - whole;
    const end = Math.min(cells, cells - 1 - whole);
    for (let cell = Math.max(0, -whole), at = stage * cells + cell + whole; cell < end; cell++, at++) {
      const changed = fixedCost + costToGo[at] + part * (costToGo[at + 1] - costToGo[at]);
      if (changed < ahead[cell]) ahead[cell] = changed;
    }
  }

  private costAfter(stage: number, cell: number): number {
    if (cell < 0 || cell >= this.cells - 1) return Infinity;
    const whole = Math.floor(cell);
    const at = stage * this.cells + whole;
    return this.costToGo[at] + (cell - whole) * (this.costToGo[at + 1] - this.costToGo[at]);
  }
}
