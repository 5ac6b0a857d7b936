import type { Round } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { useSession } from '../session/context';
import { keepUnsent, useUnsent } from '../session/unsent';
import { counted } from '../text/format';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { type Column, nameColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Notice } from '../ui/notice';
import { Disclosure } from '../ui/page';
import { bidFields } from './bid-columns';
import { type DraftRow, isBlank } from './draft';

function useUnsentRows(round: Round): DraftRow[] {
  return useUnsent<DraftRow[]>(useSession().me.keyId, round.id)?.value.filter((row) => !isBlank(row)) ?? [];
}

export function UnsentBadge({ round }: { round: Round }): ReactNode {
  const { length } = useUnsentRows(round);
  const state = round.status === 'open' ? 'not placed' : 'never placed';
  return length > 0 && <Badge tone="warning">{`${counted(length, 'row')} ${state}`}</Badge>;
}

/** What was still in the table when bidding ended. */
export function NeverPlaced({ round }: { round: Round }): ReactNode {
  const { keyId } = useSession().me;
  const rows = useUnsentRows(round);
  if (rows.length === 0) return null;
  const columns: Column<DraftRow>[] = [
    nameColumn('Unit', ({ unit }) => unit),
    ...bidFields(round).map(({ name, label, unit }) => ({
      header: label,
      unit,
      value: (row: DraftRow) => row[name],
    })),
  ];
  return (
    <Notice
      tone="warning"
      title={`${counted(rows.length, 'row')} that you typed ${rows.length === 1 ? 'was' : 'were'} never placed`}
    >
      <p>
        Bidding ended with no receipt for {rows.length === 1 ? 'it' : 'them'}. Only the bids listed as yours
        are in this round.
      </p>
      <Disclosure summary="What you had typed">
        <DataTable name="Rows never placed" columns={columns} rows={rows} />
      </Disclosure>
      <Button onClick={() => keepUnsent(keyId, round.id, undefined)}>Discard what I typed</Button>
    </Notice>
  );
}
