import type { Round } from '@powergavel/contracts';
import { type ReactNode, useEffect } from 'react';
import { useStandingBids } from '../api/queries';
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
import { checkRow, type DraftRow, isBlank, rowOf } from './draft';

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
  const typed = useUnsentRows(round);
  return typed.length > 0 && <LeftOver round={round} typed={typed} />;
}

function LeftOver({ round, typed }: { round: Round; typed: DraftRow[] }): ReactNode {
  const { keyId } = useSession().me;
  const standing = useStandingBids(round).data;
  // A row may have been placed after all, if the page went away before the answer came.
  const bidOf = (row: DraftRow): string | undefined => JSON.stringify(checkRow(row, round).bid);
  const placed = new Set(standing?.filter(({ sealed }) => !sealed).map((bid) => bidOf(rowOf(bid))));
  const rows = typed.filter((row) => !placed.has(bidOf(row)));
  useEffect(() => {
    if (rows.length === 0) keepUnsent(keyId, round.id, undefined);
  }, [rows.length, keyId, round.id]);
  if (!standing || rows.length === 0) return null;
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
