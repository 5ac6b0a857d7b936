import type { Market } from '../market';
import { Dispatcher } from './dispatch/dispatcher';
import type { Pattern, Problem } from './problem';

/** Demand is lowered by this many MW, and by this share, so that at a corner the price is that of the last MW. */
const NUDGE_MW = 1e-5;
const NUDGE_SHARE = 1e-12;

/** A discount is followed no further down than this, where a price would be lost in the rounding of earlier ones. */
const LEAST_WEIGHT = 1e-6;

/** Per MWh: what the last MW of each period's demand costs, with the units up fixed. `near` are by row. */
export function marginalPrices(
  problem: Problem,
  pattern: Pattern,
  near: number[],
  { periodHours, reservePrice }: Market,
): number[] {
  const hourWeights = problem.weights.map((weight) => periodHours * Math.max(LEAST_WEIGHT, weight));
  const nudged: Problem = {
    ...problem,
    needs: problem.needs.map((mw, row) => (row % 2 ? mw : mw - NUDGE_MW - NUDGE_SHARE * mw)),
    hourWeights,
    penalties: hourWeights.map((weight) => weight * reservePrice),
  };
  const dispatcher = new Dispatcher(nudged, { work: 0 });
  dispatcher.load(pattern, near);
  dispatcher.solve();
  return Array.from(hourWeights, (weight, t) =>
    Math.max(0, Math.min(reservePrice, Number((dispatcher.prices[2 * t] / weight).toPrecision(10)))),
  );
}
