import type { ImportedDemand } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { SeriesChart } from '../../charts/series-chart';
import { FileImport } from '../../files/file-import';
import { seriesText } from '../../text/typed-series';
import type { FormPart } from './round-form';

export function LoadField({ label, form, change, takeTerms }: FormPart & { label: string }): ReactNode {
  const take = (read?: ImportedDemand): void => {
    if (!read) return change({ load: undefined });
    const { series, periodHours, spinningReserve } = read;
    change({
      load: { series, periodHours },
      periods: String(series.length),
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
      {form.load && <SeriesChart series={form.load.series} times={form.load} />}
    </>
  );
}
