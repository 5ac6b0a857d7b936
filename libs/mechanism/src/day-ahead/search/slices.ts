import type { Problem, Unit } from '../problem';
import { hourlyCost } from '../unit-costs';

const MOST_SLICES = 10;
const RAMP_CUTS = 3;

/**
 * A unit's range cut into slices, each priced as if the periods were apart. To use a slice that its ramps put out of
 * reach, the unit must run higher in the period before or after; the slice is charged what that loses at given prices.
 */
export class Slices {
  readonly count: number;
  /** The q at which each begins, and at which the last ends. */
  readonly edges: number[];
  /** By period × count + slice: the cost of a MW of output, and of a MW of ceiling. */
  readonly outputCosts: Float64Array;
  readonly ceilingCosts: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly unit: Unit,
    private readonly prices: Float64Array,
  ) {
    const edges = (this.edges = edgesOf(unit));
    const count = (this.count = edges.length - 1);
    const own = edges
      .slice(1)
      .map((to, k) => (hourlyCost(unit, to) - hourlyCost(unit, edges[k])) / (to - edges[k]));
    this.ceilingCosts = this.reachCosts(own, unit.rampUp, -1);
    this.outputCosts = this.reachCosts(own, unit.rampDown, 1);
    for (let t = 0, at = 0; t < problem.periods; t++) {
      for (let k = 0; k < count; k++, at++)
        this.outputCosts[at] += this.ceilingCosts[at] + problem.hourWeights[t] * own[k];
    }
  }

  /** The cost less the earnings of a period up within these limits, each slice being put to its best use. */
  value(t: number, most: number, ceiling: number): number {
    const { unit, prices, edges, count } = this;
    const least = unit.least[t];
    let value = this.problem.hourWeights[t] * hourlyCost(unit, least) - prices[2 * t] * (unit.pMin + least);
    for (let k = 0; k < count; k++) {
      const from = Math.max(least, edges[k]);
      const asReserve = unit.reserve * Math.min(0, this.ceilingCosts[t * count + k] - prices[2 * t + 1]);
      const asOutput = Math.min(0, this.outputCosts[t * count + k] - prices[2 * t] - asReserve);
      value += asReserve * Math.max(0, Math.min(ceiling, edges[k + 1]) - from);
      value += asOutput * Math.max(0, Math.min(most, edges[k + 1]) - from);
    }
    return value;
  }

  /** What a MW of each slice costs in the neighbouring periods on one side. */
  private reachCosts(own: number[], ramp: number, side: number): Float64Array {
    const { unit, prices, edges, count } = this;
    const { periods, hourWeights } = this.problem;
    const costs = new Float64Array(periods * count);
    for (let k = 0; k < count; k++) {
      const q = (edges[k] + edges[k + 1]) / 2 - ramp;
      if (q <= 0) continue;
      const lower = edges.findLastIndex((edge) => edge < q);
      for (let step = 1; step < periods; step++) {
        const t = side < 0 ? step : periods - 1 - step;
        const next = t + side;
        if (q < unit.least[next]) continue;
        const worth = prices[2 * next] - unit.reserve * prices[2 * next + 1];
        const loss = hourWeights[next] * own[lower] - worth + costs[next * count + lower];
        costs[t * count + k] = Math.max(0, Math.min(loss, this.problem.penalties[t]));
      }
    }
    return costs;
  }
}

function edgesOf({ range, stepEnds, rampUp, rampDown }: Unit): number[] {
  const cuts = [rampUp, rampDown].flatMap((ramp) =>
    Array.from({ length: RAMP_CUTS }, (_, k) => ramp + k * Math.max(ramp, range / (RAMP_CUTS + 1))),
  );
  const edges = [...new Set([0, ...stepEnds, ...cuts, range])]
    .filter((q) => q <= range)
    .sort((a, b) => a - b);
  while (edges.length > MOST_SLICES + 1) {
    const spans = edges.slice(2).map((to, k) => to - edges[k]);
    edges.splice(1 + spans.indexOf(Math.min(...spans)), 1);
  }
  return edges;
}
