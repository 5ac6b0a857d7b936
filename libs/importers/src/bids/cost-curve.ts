import { type BidValues, LIMITS, MW_TOLERANCE } from '@powergavel/contracts';
import { tidy } from '../table/numbers';

export interface CostPoint {
  mw: number;
  /** Per hour. */
  cost: number;
}

/** Cost per hour against output: straight between points, or a polynomial with its constant term first. */
export type CostShape = { points: CostPoint[] } | { terms: number[] };

export interface FittedCost extends Pick<BidValues, 'c' | 'b' | 'steps'> {
  /** The line's no-load cost would be negative or unknown, so c is an average cost. */
  averaged: boolean;
  /** The most by which the bid's cost differs from the curve's, per hour; and that as a share of the cost at pMax. */
  error: number;
  share: number;
}

/** A polynomial gets the fewest equal steps that keep within this share of its cost at pMax. */
const STEP_ERROR = 1e-4;
const SAMPLES_IN_A_STEP = 8;
/** Slopes and costs this close, relatively, differ only by how the file rounded. */
const NOISE = 1e-9;

const slopeOf = (from: CostPoint, to: CostPoint): number => (to.cost - from.cost) / (to.mw - from.mw);

/** Past its ends, a curve of points goes on straight. */
function costAt(shape: CostShape, mw: number): number {
  if ('terms' in shape) return shape.terms.reduceRight((sum, term) => sum * mw + term, 0);
  const { points } = shape;
  if (points.length === 1) return points[0].mw > 0 ? (points[0].cost * mw) / points[0].mw : points[0].cost;
  const next = points.findIndex((point, at) => at > 0 && (point.mw >= mw || at === points.length - 1));
  return points[next - 1].cost + slopeOf(points[next - 1], points[next]) * (mw - points[next - 1].mw);
}

function evenPoints(shape: CostShape, pMin: number, pMax: number, pieces: number): CostPoint[] {
  return Array.from({ length: pieces + 1 }, (_, at) => {
    const mw = at === 0 ? pMin : at === pieces ? pMax : tidy(pMin + ((pMax - pMin) * at) / pieces);
    return { mw, cost: costAt(shape, mw) };
  });
}

function ascending(points: CostPoint[]): CostPoint[] {
  return points
    .toSorted((a, b) => a.mw - b.mw)
    .filter(({ mw }, at, sorted) => !(mw - sorted[at - 1]?.mw <= MW_TOLERANCE));
}

/** The points from pMin to pMax. Those of the file are kept where they stand at the ends already. */
function clipped(points: CostPoint[], pMin: number, pMax: number): CostPoint[] {
  const end = (mw: number): CostPoint =>
    points.find((point) => Math.abs(point.mw - mw) <= MW_TOLERANCE) ?? { mw, cost: costAt({ points }, mw) };
  const inner = points.filter(({ mw }) => mw > pMin + MW_TOLERANCE && mw < pMax - MW_TOLERANCE);
  return pMax - pMin > MW_TOLERANCE ? [end(pMin), ...inner, end(pMax)] : [end(pMax)];
}

function largestError(fitted: CostShape, truth: CostPoint[]): number {
  return truth.reduce((most, { mw, cost }) => Math.max(most, Math.abs(costAt(fitted, mw) - cost)), 0);
}

/** The points of the curve that a fit is made through, and those at which its error is measured. */
function pointsOf(shape: CostShape, pMin: number, pMax: number): { knots: CostPoint[]; truth: CostPoint[] } {
  if ('points' in shape || pMax - pMin <= MW_TOLERANCE) {
    const knots =
      'points' in shape
        ? clipped(ascending(shape.points), pMin, pMax)
        : [{ mw: pMax, cost: costAt(shape, pMax) }];
    return { knots, truth: knots };
  }
  for (let pieces = 1; ; pieces++) {
    const [knots, truth] = [pieces, pieces * SAMPLES_IN_A_STEP].map((count) =>
      evenPoints(shape, pMin, pMax, count),
    );
    const close = largestError({ points: knots }, truth) <= STEP_ERROR * Math.abs(knots[pieces].cost);
    if (close || pieces === LIMITS.steps) return { knots, truth };
  }
}

/** Prices never fall, so where a curve's do, the straight line under that part stands for it. */
function lowerHull(points: CostPoint[]): CostPoint[] {
  const hull: CostPoint[] = [];
  const rises = (next: CostPoint): boolean => {
    const [first, middle] = hull.slice(-2);
    return slopeOf(middle, next) - slopeOf(first, middle) > NOISE * Math.abs(slopeOf(first, middle));
  };
  for (const point of points) {
    while (hull.length > 1 && !rises(point)) hull.pop();
    hull.push(point);
  }
  return hull;
}

/** Drops the points that bend the curve least, until a bid can hold the rest. */
function thinned(points: CostPoint[]): CostPoint[] {
  const kept = [...points];
  while (kept.length > LIMITS.steps + 1) {
    const bends = kept
      .slice(1, -1)
      .map((point, at) => largestError({ points: [kept[at], kept[at + 2]] }, [point]));
    kept.splice(bends.indexOf(Math.min(...bends)) + 1, 1);
  }
  return kept;
}

/** The first slope is c and its intercept b. Where that is negative, c is the average cost at pMin, and steps begin there. */
function steppedCost(knots: CostPoint[], pMin: number): Omit<FittedCost, 'error' | 'share'> {
  const points = thinned(lowerHull(knots));
  const [first] = points;
  if (points.length === 1) return { c: first.cost / first.mw, b: 0, averaged: true };
  const steps = points
    .slice(1)
    .map((point, at) => ({ above: at === 0 ? pMin : points[at].mw, c: tidy(slopeOf(points[at], point)) }));
  const b = first.cost - steps[0].c * first.mw;
  const noise = NOISE * Math.abs(first.cost);
  if (b < -noise && pMin > 0) return { c: first.cost / first.mw, b: 0, steps, averaged: true };
  const later = steps.length > 1 ? steps.slice(1) : undefined;
  return { c: steps[0].c, b: b > noise ? Number(b.toPrecision(12)) : 0, steps: later, averaged: false };
}

/** The straight line through a curve's ends; or the average cost at pMax, where that line's intercept is negative. */
function linearCost(knots: CostPoint[]): Omit<FittedCost, 'error' | 'share'> {
  const [low, high] = [knots[0], knots[knots.length - 1]];
  const c = slopeOf(low, high);
  const b = low.cost - c * low.mw;
  return high.mw > low.mw && b >= 0
    ? { c, b, averaged: false }
    : { c: high.cost / high.mw, b: 0, averaged: true };
}

/** The curve that a bid's own prices make. */
export function shapeOfBid({
  c,
  b,
  steps = [],
  pMin,
  pMax,
}: Pick<BidValues, 'c' | 'b' | 'steps' | 'pMin' | 'pMax'>): CostShape {
  const points = [{ mw: pMin, cost: b + c * pMin }];
  [...steps.map(({ above }) => above), pMax].forEach((mw, at) => {
    const last = points[points.length - 1];
    if (mw > last.mw) points.push({ mw, cost: last.cost + (steps[at - 1]?.c ?? c) * (mw - last.mw) });
  });
  return { points };
}

/** A curve as a bid's prices: in steps where the round has them, and else as one line. */
export function fitCost(shape: CostShape, pMin: number, pMax: number, inSteps: boolean): FittedCost {
  if ('terms' in shape && shape.terms.slice(2).every((term) => term === 0) && shape.terms[0] >= 0)
    return { c: shape.terms[1] ?? 0, b: shape.terms[0], averaged: false, error: 0, share: 0 };
  const { knots, truth } = pointsOf(shape, pMin, pMax);
  const fitted = inSteps ? steppedCost(knots, pMin) : linearCost(knots);
  const error = largestError(shapeOfBid({ ...fitted, pMin, pMax }), truth);
  const share = error / (Math.abs(knots[knots.length - 1].cost) || 1);
  return { ...fitted, error: share > 1e3 * NOISE ? error : 0, share };
}
