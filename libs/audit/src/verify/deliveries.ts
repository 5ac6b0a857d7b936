import { type StretchRequest, unitKey } from '@powergavel/contracts';
import type { SoundPlan } from '../models/model';
import type { MeteredPath } from '../recompute/path';
import type { Round } from '../recompute/round';
import { type Findings, unitName } from './findings';

/** What one bidder's metered units lacked of their dispatch in one stretch. */
export interface Lack {
  /** MWh, plain and discounted. */
  energy: number;
  discounted: number;
  /** MWh: the demand and the outputs that rounding in those acts on. */
  turnover: number;
}

export function metersFit(
  { bids }: Round,
  { delivered = [], series }: StretchRequest,
  findings: Findings,
): boolean {
  const unmetered = new Set(bids.map(unitKey));
  return findings.passes(() =>
    delivered.forEach((meter, index) => {
      const here = findings.at(`delivered[${index}]`).about(unitName(meter));
      here.expect(unmetered.delete(unitKey(meter)), 'stretch', 'unit', 'was not bid, or comes twice');
      here.expectSame('stretch', 'series.length', meter.series.length, series.length);
    }),
  );
}

/** For each of these stretches, by bidder. `path` runs from period 0 to the end of the last. */
export function lacksIn(
  { bids, terms }: Round,
  plan: SoundPlan,
  path: MeteredPath,
  stretches: StretchRequest[],
): Map<string, Lack>[] {
  const unitOf = new Map(bids.map((bid, unit) => [unitKey(bid), unit]));
  const loads = [...path.loads];
  const all = stretches.map(({ from, series, delivered = [] }) => {
    const lacks = new Map(delivered.map(({ bidder }) => [bidder, { energy: 0, discounted: 0, turnover: 0 }]));
    const meters = delivered.map((meter) => ({ ...meter, unit: unitOf.get(unitKey(meter))! }));
    for (let at = 0; at < series.length && meters.length > 0; at++) {
      const { mw, weight } = loads[from + at];
      const watch = (outputOf: (unit: number) => number): void => {
        for (const { bidder, unit, series: metered } of meters) {
          const lack = lacks.get(bidder)!;
          const energy = Math.max(0, outputOf(unit) - metered[at]) * terms.periodHours;
          lack.energy += energy;
          lack.discounted += weight * energy;
          lack.turnover += (mw + outputOf(unit)) * terms.periodHours;
        }
      };
      loads[from + at] = { mw, weight, watch };
    }
    return lacks;
  });
  if (all.some((lacks) => lacks.size > 0)) plan.replay({ ...path, loads });
  return all;
}
