import { countOf, listOf, quote } from '../messages';

export interface CostPoint {
  mw: number;
  /** Per hour. */
  cost: number;
}

/**
 * The straight line through the ends of a cost curve. A no-load cost cannot be negative, so where the line's would
 * be, or the curve is one point, c is the average cost at full output instead.
 */
export function linearCost(low: CostPoint, high: CostPoint): { c: number; b: number; averaged: boolean } {
  const c = (high.cost - low.cost) / (high.mw - low.mw);
  const b = low.cost - c * low.mw;
  return high.mw > low.mw && b >= 0
    ? { c, b, averaged: false }
    : { c: high.cost / high.mw, b: 0, averaged: true };
}

/** A note for each approximation that applies to some unit, with how many and which. Never their values. */
export function approximationNotes<Unit extends { name: string }>(
  units: Unit[],
  approximations: [statement: string, applies: (unit: Unit) => boolean][],
): string[] {
  return approximations.flatMap(([statement, applies]) => {
    const names = units.filter(applies).map(({ name }) => quote(name));
    return names.length > 0 ? [`${statement} (${countOf(names.length, 'unit')}: ${listOf(names, 3)}).`] : [];
  });
}
