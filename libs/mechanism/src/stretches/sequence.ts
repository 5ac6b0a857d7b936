// Stretches follow each other from period 0, with no gap or overlap.
import {
  formatCount,
  type MeteredRequest,
  periodClock,
  StretchConflict,
  type StretchRequest,
  type Terms,
} from '@powergavel/contracts';

export interface Stretch {
  id: string;
  request: StretchRequest;
}

const endOf = ({ from, series }: StretchRequest): number => from + series.length;

function periodName(terms: Terms, period: number): string {
  const time = periodClock(terms)?.(period);
  return time ? `period ${period} (${time})` : `period ${period}`;
}

/** Where a correction goes among the standing stretches. Only the last may change its length. */
function placeOfCorrection(terms: Terms, standing: Stretch[], request: StretchRequest): number {
  const place = standing.findIndex(({ id }) => id === request.replaces);
  if (place < 0)
    throw new StretchConflict(
      'replaces',
      'must be a binding settlement of this round that has not been replaced',
    );
  const wrong = standing[place].request;
  if (request.from !== wrong.from)
    throw new StretchConflict(
      'from',
      `must be ${periodName(terms, wrong.from)}, as in the stretch it replaces`,
    );
  if (place < standing.length - 1 && endOf(request) !== endOf(wrong)) {
    const periods = formatCount(wrong.series.length);
    throw new StretchConflict('series', `must have the ${periods} periods of the stretch it replaces`);
  }
  return place;
}

function placeOfNext(terms: Terms, standing: Stretch[], { from }: StretchRequest): number {
  const next = standing.length > 0 ? endOf(standing[standing.length - 1].request) : 0;
  const remedy = 'To correct a stretch, name it in `replaces`';
  if (next === terms.periods) throw new StretchConflict('from', `the whole round is settled. ${remedy}`);
  if (from !== next) {
    const message = `must be ${periodName(terms, next)}, the first that is not settled, and is ${from}`;
    throw new StretchConflict('from', from < next ? `${message}. ${remedy}` : message);
  }
  return standing.length;
}

/** The stretches that stand once this one is booked, in the order of their periods. */
export function withStretch(terms: Terms, standing: Stretch[], stretch: Stretch): Stretch[] {
  const { request } = stretch;
  const place = (request.replaces === undefined ? placeOfNext : placeOfCorrection)(terms, standing, request);
  if (endOf(request) > terms.periods) {
    const left = formatCount(terms.periods - request.from);
    throw new StretchConflict('series', `runs past the round, which has ${left} periods from there`);
  }
  return standing.toSpliced(place, 1, stretch);
}

/** The stretches as one series from period 0. Settling that is why no cutting of a round can change its totals. */
export function joined(stretches: Stretch[]): MeteredRequest {
  const { basis, initiallyUp, initialHours } = stretches[0].request;
  const series = stretches.flatMap(({ request }) => request.series);
  return { kind: 'metered', basis, series, initiallyUp, initialHours };
}
