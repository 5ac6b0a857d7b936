import {
  type ImportedDemand,
  periodAt,
  type Round,
  type Settlement,
  type StretchRequest,
  type UnitRef,
} from '@powergavel/contracts';
import { clockOf } from '../../text/clock';

export interface Delivery extends UnitRef {
  meter?: ImportedDemand;
}

export interface StretchForm {
  meter?: ImportedDemand;
  initiallyUp?: UnitRef[];
  deliveries: Delivery[];
}

/** The period in which a meter file begins, where both it and the round have dates. */
function datedStart(round: Round, { startsAt }: ImportedDemand, file: string): number | undefined {
  if (!round.startsAt || !startsAt) return undefined;
  const period = periodAt(round.startsAt, round.periodHours, startsAt);
  if (period === null || period < 0) {
    throw new Error(
      `${file} begins at ${startsAt}, when no period of the round does. The first begins on ${clockOf(round).name(0)}.`,
    );
  }
  return period;
}

/** An undated file is taken to begin at `next`. A dated one says for itself, and the server refuses a gap. */
export function stretchRequestOf(
  form: StretchForm,
  round: Round,
  next: number,
  replaced?: Settlement,
): StretchRequest {
  const { meter, initiallyUp, deliveries } = form;
  if (!meter) throw new Error('Choose a file of metered demand that can be read.');
  const from = datedStart(round, meter, 'The meter file') ?? next;
  const delivered = deliveries.map(({ bidder, unit, meter: own }) => {
    const file = `The file for ${unit}`;
    if (!own) throw new Error(`Choose a file of what ${unit} delivered, or remove it.`);
    if ((datedStart(round, own, file) ?? from) !== from || own.series.length !== meter.series.length) {
      throw new Error(`${file} does not cover the same periods as the meter file.`);
    }
    return { bidder, unit, series: own.series };
  });
  return {
    kind: 'metered',
    binding: true,
    basis: round.basis ?? 'expected',
    from,
    series: meter.series,
    replaces: replaced?.id,
    initiallyUp: from === 0 ? initiallyUp : undefined,
    delivered: delivered.length > 0 ? delivered : undefined,
  };
}
