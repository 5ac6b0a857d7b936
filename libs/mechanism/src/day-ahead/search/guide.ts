import { FREE, type Meter, type Problem } from '../problem';
import { peaksOf } from './peaks';
import { Phases } from './phases';
import { Prospect } from './prospect';
import { Slices } from './slices';
import { stressesOf } from './stresses';

/** Numbers held in the prospects that are kept for further use. */
const MOST_KEPT = 1.6e7;

/** A period's slices in the order of their costs. Each has four numbers: its unit, its two ends, and its cost. */
export type Stack = Float64Array;

/** All that the search works out from one set of prices. */
export class Guide {
  /** The units that have a choice of when to be up. */
  readonly choosers: number[];
  /** By unit, for those: in each period, how much it would rather be up than down. */
  readonly leanings: Float64Array[] = [];
  /** By period: output, cheapest first; and ceilings that cost anything, dearest first. */
  readonly outputs: Stack[] = [];
  readonly ceilings: Stack[] = [];
  readonly peaks: number[];
  private readonly slices: Slices[] = [];
  private readonly foreseen = new Map<number, ReturnType<Guide['foresee']>>();
  private kept = 0;

  constructor(
    private readonly problem: Problem,
    readonly prices: Float64Array,
    private readonly meter: Meter,
  ) {
    const { units, periods } = problem;
    this.peaks = peaksOf(problem, prices);
    for (const unit of units) this.slices[unit.kind] ??= new Slices(problem, unit, prices);
    this.choosers = Array.from(units.keys()).filter(
      (k) => !units[k].standsBy && units[k].forced.includes(FREE),
    );
    const byKind: Float64Array[] = [];
    for (const unit of this.choosers)
      this.leanings[unit] = byKind[units[unit].kind] ??= this.prospectOf(unit).leanings();
    for (let t = 0; t < periods; t++) {
      this.outputs.push(this.stack(t, false));
      this.ceilings.push(this.stack(t, true));
    }
  }

  /** Kept for further use, as far as there is room. */
  foresee(index: number): { prospect: Prospect; stresses: Float64Array } {
    const { kind } = this.problem.units[index];
    let foreseen = this.foreseen.get(kind);
    if (foreseen) return foreseen;
    const prospect = this.prospectOf(index);
    foreseen = { prospect, stresses: stressesOf(prospect, this.peaks, this.prices, this.meter) };
    if (this.kept > MOST_KEPT) {
      this.foreseen.clear();
      this.kept = 0;
    }
    this.kept += prospect.ahead.length + foreseen.stresses.length;
    this.foreseen.set(kind, foreseen);
    return foreseen;
  }

  private prospectOf(index: number): Prospect {
    const unit = this.problem.units[index];
    return new Prospect(this.problem, unit, new Phases(unit), this.slices[unit.kind], this.meter);
  }

  private stack(t: number, ofCeilings: boolean): Stack {
    const slices: { unit: number; from: number; to: number; cost: number }[] = [];
    this.problem.units.forEach(({ kind, passive, reserve, least, most, ceiling }, unit) => {
      if (passive || (ofCeilings && !reserve)) return;
      const { count, edges, outputCosts, ceilingCosts } = this.slices[kind];
      for (let k = 0; k < count; k++) {
        const cost = (ofCeilings ? ceilingCosts : outputCosts)[t * count + k];
        const from = Math.max(least[t], edges[k]);
        const to = Math.min((ofCeilings ? ceiling : most)[t], edges[k + 1]);
        if (to <= from || (ofCeilings && cost === 0)) continue;
        const last = slices.at(-1);
        if (last?.unit === unit && last.cost === cost) last.to = to;
        else slices.push({ unit, from, to, cost });
      }
    });
    slices.sort((a, b) => (ofCeilings ? b.cost - a.cost : a.cost - b.cost));
    const stack = new Float64Array(4 * slices.length);
    slices.forEach(({ unit, from, to, cost }, k) => {
      stack[4 * k] = unit;
      stack[4 * k + 1] = from;
      stack[4 * k + 2] = to;
      stack[4 * k + 3] = cost;
    });
    this.meter.work += 150 * slices.length;
    return stack;
  }
}
