import { csvLine, type DemandProfile, periodClock, type Terms } from '@powergavel/contracts';

/**
 * A round's series a line at a time, or else its levels. A series has dates only where its values are the round's own
 * periods: a history of another length is a sample of demand, not a forecast of each period.
 */
export function* demandCsv(terms: Terms, { levels, shares }: DemandProfile): Iterable<string> {
  const { demand } = terms;
  if (!('series' in demand)) {
    yield csvLine(['level (MW)', 'share of the time']);
    for (const [index, level] of levels.entries()) yield csvLine([level, shares[index]]);
    return;
  }
  const timeOf = demand.series.length === terms.periods ? periodClock(terms) : undefined;
  const reserve = 'spinningReserve' in demand ? demand.spinningReserve : undefined;
  // Without times, only the header can tell the reader how long a period is.
  const counter = terms.periodHours === 1 ? 'period' : `period (${terms.periodHours} h)`;
  yield csvLine([timeOf ? 'time' : counter, 'demand (MW)', ...(reserve ? ['spinning reserve (MW)'] : [])]);
  for (const [period, mw] of demand.series.entries())
    yield csvLine([timeOf?.(period) ?? period, mw, ...(reserve ? [reserve[period]] : [])]);
}
