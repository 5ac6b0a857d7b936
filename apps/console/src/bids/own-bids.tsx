import { allItems, answerOf } from '@powergavel/client';
import type { BidRevision, Receipt, Round } from '@powergavel/contracts';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { ReceiptText, ShieldCheck } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useRevisions, useStandingBids } from '../api/queries';
import { FileButton } from '../files/file-button';
import { useSession } from '../session/context';
import { Button } from '../ui/button';
import { type Column, nameColumn, timeColumn } from '../ui/columns';
import { DataTable, PagedTable } from '../ui/data-table';
import { ConfirmDialog } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { ErrorNotice, Notice } from '../ui/notice';
import { Disclosure, Empty, Section } from '../ui/page';
import { BidEditor, type EditorHandle } from './bid-editor';
import { ACTION_COLUMN, REVISION_COLUMN, valueColumns } from './bid-columns';
import { hasFixedBids, readReceipts } from './check-receipts';
import { rowOf } from './draft';
import { ReceiptDialog } from './receipt-dialog';

const UNIT_COLUMN = nameColumn<BidRevision>('Unit', ({ unit }) => unit);

export function OwnBids({ round }: { round: Round }): ReactNode {
  const { api, me } = useSession();
  const cache = useQueryClient();
  const bids = useStandingBids(round);
  const editor = useRef<EditorHandle>(null);
  const [shown, setShown] = useState<Receipt[]>();
  const [withdrawing, setWithdrawing] = useState<string>();
  const saved = useMutation({ mutationFn: (file: File) => readReceipts(file, me.name), onSuccess: setShown });
  const everyReceipt = useMutation({
    mutationFn: async () => {
      const revisions = await allItems((query) =>
        api.GET('/v1/rounds/{id}/revisions', { params: { path: { id: round.id }, query } }),
      );
      const all = revisions.flatMap(({ receipt }) => receipt ?? []);
      if (all.length === 0) throw new Error('This key has no receipt in this round.');
      return all;
    },
    onSuccess: setShown,
  });
  const isOpen = round.status === 'open';
  const receipts = bids.data?.flatMap(({ receipt }) => receipt ?? []) ?? [];

  const refresh = (): Promise<void> => cache.invalidateQueries();
  const withdraw = async (unit: string): Promise<void> => {
    await answerOf(api.DELETE('/v1/rounds/{id}/bids/{unit}', { params: { path: { id: round.id, unit } } }));
    await refresh();
  };
  const controls: Column<BidRevision> = {
    header: 'Actions',
    cell: (bid) => (
      <>
        <ReceiptButton bid={bid} onShow={setShown} />
        {isOpen && (
          <>
            <Button
              tone="quiet"
              aria-label={`Replace ${bid.unit}`}
              onClick={() => editor.current?.edit(rowOf(bid))}
            >
              Replace
            </Button>
            <Button tone="quiet" aria-label={`Withdraw ${bid.unit}`} onClick={() => setWithdrawing(bid.unit)}>
              Withdraw
            </Button>
          </>
        )}
      </>
    ),
  };

  return (
    <>
      {isOpen && (
        <BidEditor
          ref={editor}
          round={round}
          standing={new Set(bids.data?.map(({ unit }) => unit))}
          onPlaced={refresh}
        />
      )}
      <Section
        title="Your bids"
        lead={
          isOpen
            ? 'You can replace or withdraw them until the round closes.'
            : 'As they stood when bidding ended.'
        }
        actions={
          <>
            {hasFixedBids(round) && bids.data && (
              <FileButton label="Check a saved receipt" onFile={saved.mutate} />
            )}
            <Button icon={ReceiptText} busy={everyReceipt.isPending} onClick={() => everyReceipt.mutate()}>
              All receipts
            </Button>
            {hasFixedBids(round) && receipts.length > 0 && (
              <Button tone="primary" icon={ShieldCheck} onClick={() => setShown(receipts)}>
                See that they were counted
              </Button>
            )}
          </>
        }
      >
        <ErrorNotice error={saved.error ?? everyReceipt.error} />
        {bids.data?.some(({ sealed }) => sealed) && (
          <Notice tone="info" title="Some bids were placed with a key from another invitation">
            They stand, but this key cannot read them unless the round clears.
          </Notice>
        )}
        <Loaded query={bids}>
          {(rows) =>
            rows.length > 0 ? (
              <DataTable
                name="Your bids"
                columns={[UNIT_COLUMN, ...valueColumns(round, rows), REVISION_COLUMN, controls]}
                rows={rows}
              />
            ) : (
              <Empty>{isOpen ? 'You have no unit on offer yet.' : 'You had no unit on offer.'}</Empty>
            )
          }
        </Loaded>
        <Disclosure summary="Every revision, withdrawals included">
          <OwnRevisions round={round} onShow={setShown} />
        </Disclosure>
      </Section>
      {shown && <ReceiptDialog round={round} receipts={shown} onClose={() => setShown(undefined)} />}
      {withdrawing && (
        <ConfirmDialog
          title={`Withdraw ${withdrawing}?`}
          confirm="Withdraw it"
          danger
          onConfirm={() => withdraw(withdrawing)}
          onClose={() => setWithdrawing(undefined)}
        >
          It leaves the auction, and the receipt for that is kept with your revisions. You can offer it again
          while the round is open.
        </ConfirmDialog>
      )}
    </>
  );
}

type ShowReceipts = (receipts: Receipt[]) => void;

function ReceiptButton({
  bid: { receipt, unit, revision },
  onShow,
}: {
  bid: BidRevision;
  onShow: ShowReceipts;
}): ReactNode {
  if (!receipt) return null;
  return (
    <Button
      tone="quiet"
      aria-label={`Receipt for ${unit}, revision ${revision}`}
      onClick={() => onShow([receipt])}
    >
      Receipt
    </Button>
  );
}

function OwnRevisions({ round, onShow }: { round: Round; onShow: ShowReceipts }): ReactNode {
  const revisions = useRevisions(round);
  const columns: Column<BidRevision>[] = [
    UNIT_COLUMN,
    REVISION_COLUMN,
    ACTION_COLUMN,
    ...valueColumns(round, revisions.data),
    timeColumn('Received', ({ receivedAt }) => receivedAt),
    { header: 'Receipt', cell: (bid) => <ReceiptButton bid={bid} onShow={onShow} /> },
  ];
  return (
    <PagedTable
      name="Your revisions"
      columns={columns}
      list={revisions}
      pageSize={10}
      empty="No revision yet."
    />
  );
}
