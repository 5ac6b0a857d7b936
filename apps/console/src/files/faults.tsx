import type { InputIssue } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { issuesOf } from '../api/client';
import { capitalised, counted } from '../text/format';
import { type Column, nameColumn, numberColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { ErrorNotice, Notice } from '../ui/notice';

/** Without the flags and the choices, for which the console has its own fields. */
function inWords({ message }: InputIssue): string {
  return capitalised(message.replace(/; choose from .*|[,;] [^,;]*--map .*/s, '.'));
}

const ISSUE_COLUMNS: Column<InputIssue>[] = [
  numberColumn('Line', undefined, ({ line }) => line, String),
  { header: 'Field', value: ({ field }) => field },
  nameColumn('Fault', inWords),
];

/** Whether saying what the columns are would mend the refusal. */
export function needsMapping(error: Error | null): boolean {
  return issuesOf(error).some(
    ({ field, message }) => field === 'map' || field === 'zero' || message.includes('--map'),
  );
}

export function Faults({ error }: { error: Error | null }): ReactNode {
  const issues = issuesOf(error);
  if (issues.length === 0) return <ErrorNotice error={error} />;
  const faults = issues.filter(({ choices }) => !choices?.length);
  if (faults.length === 0) {
    const title =
      issues[0].field === 'pricesIn'
        ? 'The file is in another currency'
        : 'The file can be read in more than one way';
    return (
      <Notice tone="warning" title={title}>
        {issues.map((issue, index) => (
          <p key={index}>{inWords(issue)}</p>
        ))}
      </Notice>
    );
  }
  return (
    <>
      <Notice
        tone="bad"
        title={`The file has ${counted(faults.length, 'fault')}, so nothing was taken from it`}
      />
      <DataTable name="Faults in the file" columns={ISSUE_COLUMNS} rows={faults} searchable={false} />
    </>
  );
}
