import type { ImportedDemand } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { SeriesChart } from '../../charts/series-chart';
import { FileImport } from '../../files/file-import';
import { LOCAL_ZONE } from '../../text/time';
import { TypedNumbers } from '../../text/typed';
import { seriesText } from '../../text/typed-series';
import { readWallTime, wallTime } from '../../text/wall-time';
import type { FormPart } from './round-form';

interface Props extends FormPart {
  label: string;
  /** Whether the file's own dates are those of delivery, as a forecast's are and a past load's are not. */
  datesTheRound?: boolean;
}

export function LoadField({ label, datesTheRound, form, change, takeTerms }: Props): ReactNode {
  const zone = form.timeZone || LOCAL_ZONE;
  const start = readWallTime('startsAt', form.startsAt, zone, new TypedNumbers());
  const take = (read?: ImportedDemand): void => {
    if (!read) return change({ load: undefined });
    const { series, periodHours, spinningReserve, startsAt } = read;
    change({
      load: { series, periodHours },
      periods: String(series.length),
      ...(datesTheRound && startsAt && { startsAt: wallTime(startsAt, zone) }),
      ...(spinningReserve && { 'demand.spinningReserve': seriesText(spinningReserve) }),
    });
  };
  return (
    <>
      <FileImport
        kind="demand"
        label={label}
        hint={form.load ? 'Or keep the load below.' : 'CSV, TSV, xlsx or JSON, up to 32 MB.'}
        divert={takeTerms}
        onRead={take}
      />
      {form.load && (
        <SeriesChart series={form.load.series} times={{ ...form.load, startsAt: start, timeZone: zone }} />
      )}
    </>
  );
}
