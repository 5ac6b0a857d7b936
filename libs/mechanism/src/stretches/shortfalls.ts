import {
  type Auction,
  type Clearing,
  formatCount,
  InputError,
  type InputIssue,
  type KeptPath,
  powers,
  type StretchRequest,
  unitKey,
} from '@powergavel/contracts';
import { replayPath } from '../settlement';
import type { Stretch } from './sequence';

/** MWh that a bidder's units were to produce and did not, and what that cost at the reserve price, discounted. */
export interface Shortfall {
  shortEnergy: number;
  charges: number;
}

export function checkDelivered({ bids }: Auction, { delivered = [], series }: StretchRequest): void {
  const offered = new Set(bids.map(unitKey));
  const seen = new Set<string>();
  const issues: InputIssue[] = [];
  delivered.forEach((meter, index) => {
    const refuse = (field: string, message: string): unknown =>
      issues.push({ field: `delivered[${index}].${field}`, message });
    if (!offered.has(unitKey(meter)))
      refuse('unit', `${meter.unit} of ${meter.bidder} was not bid in this round`);
    else if (seen.has(unitKey(meter))) refuse('unit', 'is given twice');
    seen.add(unitKey(meter));
    if (meter.series.length !== series.length)
      refuse('series', `must have a value for each of the stretch's ${formatCount(series.length)} periods`);
  });
  if (issues.length > 0) throw new InputError(issues);
}

/**
 * By bidder. A unit with no meter is taken to have delivered, and more than its dispatch makes up for nothing.
 * The sums run by period and then by plan row, so that they do not depend on where the stretches are cut.
 */
export function shortfallsOf(
  auction: Auction,
  { outcome: { plan }, plans }: Clearing,
  stretches: Stretch[],
  path: KeptPath,
): Map<string, Shortfall> {
  const shortfalls = new Map(plan.map(({ bidder }) => [bidder, { shortEnergy: 0, charges: 0 }]));
  const first = stretches.findIndex(({ request }) => request.delivered?.length);
  if (first < 0) return shortfalls;
  const weights = powers(auction.discount, path.demand.length);
  const periods = replayPath(auction, plans.main, path, stretches[first].request.from)[Symbol.iterator]();
  for (const { request } of stretches.slice(first)) {
    const meterOf = new Map(request.delivered?.map((meter) => [unitKey(meter), meter.series]));
    const metered = plan.flatMap((unit, row) => {
      const series = meterOf.get(unitKey(unit));
      return series ? { row, series, sums: shortfalls.get(unit.bidder)! } : [];
    });
    for (let at = 0; at < request.series.length; at++) {
      const { output, period } = periods.next().value;
      for (const { row, series, sums } of metered) {
        const energy = auction.periodHours * Math.max(0, output[row] - series[at]);
        sums.shortEnergy += energy;
        sums.charges += weights[period] * auction.reservePrice * energy;
      }
    }
  }
  return shortfalls;
}
