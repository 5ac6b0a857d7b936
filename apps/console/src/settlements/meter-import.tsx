import type { ImportedDemand, Round } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { FileImport } from '../files/file-import';

/** A file of metered MW, read on the round's own periods and clock. */
export function MeterImport(props: {
  round: Round;
  label: string;
  onRead: (meter?: ImportedDemand) => void;
}): ReactNode {
  const { periodHours, startsAt, timeZone = 'UTC' } = props.round;
  return (
    <FileImport
      kind="demand"
      label={props.label}
      hint="CSV, TSV, xlsx or JSON."
      given={{ periodHours, ...(startsAt && { timeZone }) }}
      onRead={props.onRead}
    />
  );
}
