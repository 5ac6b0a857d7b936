// An earlier release's engine searched otherwise, and its last digits depended on the version of Node.
// So its results are held to what every right engine must agree on, not to this one's bytes.
import type { Finding } from '@powergavel/audit';
import type { Outcome, SettlementResult } from '@powergavel/contracts';
import { compare } from './differences';

export const EARLIER_ENGINES = ['1.0.0'];

/** As a share of the amounts involved: far above rounding, and far below a changed bid or path. */
const SAME_WITHIN = 1e-9;

/** What the bundle claims to have proven, where this engine has found a plan that costs less. */
export function disprovenClaims(stated: Outcome, fresh: Outcome): Finding[] {
  const claims = [
    { place: 'outcome.lowerBound', least: stated.lowerBound, found: fresh.expectedCost },
    ...stated.awards.map(({ costWithout }, index) => ({
      place: `outcome.awards[${index}].costWithout`,
      least: stated.optimal ? costWithout : -Infinity,
      found: fresh.awards[index].costWithout,
    })),
  ];
  const gross = Object.values(stated.costs).reduce((sum, part) => sum + Math.abs(part), 0);
  return claims
    .filter(({ least, found }) => least - found > SAME_WITHIN * Math.max(gross, Math.abs(found)))
    .map(({ place, least, found }) => ({
      code: 'reclear-differs',
      place,
      message: `says that no plan costs less than ${least}, but the engine finds one that costs ${found}`,
    }));
}

/** The ledger is left out: `verify` has checked it against the figures, and a last digit may tip a cent. */
export function compareFigures(
  stated: SettlementResult,
  fresh: SettlementResult,
  path: PropertyKey[],
): Finding[] {
  const scaleOf = (figures: object): number =>
    Math.max(
      ...Object.values(figures).map((figure) =>
        figure?.p95 === undefined ? 0 : Math.abs(figure.p5) + Math.abs(figure.p95),
      ),
    );
  const within = (figures: object): { tolerance: number } => ({
    tolerance: SAME_WITHIN * Math.max(scaleOf(stated.totals), scaleOf(figures)),
  });
  return [
    ...compare(stated.totals, fresh.totals, [...path, 'totals'], within(stated.totals)),
    ...stated.bidders.flatMap((row, index) =>
      compare(row, fresh.bidders[index], [...path, 'bidders', index], within(row)),
    ),
  ];
}
