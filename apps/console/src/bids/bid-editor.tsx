import {
  describeIssue,
  type ImportedBids,
  type InputIssue,
  type PlacedBids,
  type Round,
  type UnitBid,
} from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, type Ref, type SubmitEvent, useImperativeHandle, useState } from 'react';
import { issuesOf } from '../api/client';
import { DownloadButton } from '../files/download-button';
import { FileImport } from '../files/file-import';
import { useSession } from '../session/context';
import { counted } from '../text/format';
import { Button } from '../ui/button';
import { ErrorNotice, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { BLANK_ROW, checkDraft, type DraftRow, isBlank, ownPartOf, placeOf, withRows } from './draft';
import { DraftTable } from './draft-table';
import { SaveReceiptsButton } from './save-receipts-button';
import { useDraft } from './use-draft';

export interface EditorHandle {
  /** Puts a row in the table, and the cursor in it. */
  edit: (row: DraftRow) => void;
}

interface Props {
  ref: Ref<EditorHandle>;
  round: Round;
  standing: Set<string>;
  onPlaced: () => Promise<void>;
}

export function BidEditor({ ref, round, standing, onPlaced }: Props): ReactNode {
  const { api } = useSession();
  const draft = useDraft(round.reservePrice);
  const filled = draft.rows.filter((row) => !isBlank(row));
  const [batch, setBatch] = useState(0);

  const startAfresh = (): void => {
    draft.empty();
    setBatch(batch + 1);
  };
  const goToFirst = (issues: InputIssue[]): void =>
    draft.setAndFocus(filled, issues.map(placeOf).find(Boolean) ?? { index: 0, name: 'unit' });
  const place = useMutation({
    mutationFn: (bids: UnitBid[]) => api.create<PlacedBids>(`/rounds/${round.id}/bids`, { bids }),
    onSuccess: () => onPlaced().then(startAfresh),
    onError: (error) => issuesOf(error).some(placeOf) && goToFirst(issuesOf(error)),
  });
  /** The table stands still while it is being sent, and a change makes the server's last answer stale. */
  const change = (apply: () => void): void => {
    if (place.isPending) return;
    place.reset();
    apply();
  };
  const append = (rows: DraftRow[], name: keyof DraftRow): void =>
    change(() => draft.setAndFocus(rows, { index: rows.length - 1, name }));
  useImperativeHandle(ref, () => ({ edit: (row) => append(withRows(draft.rows, [row]), 'c') }));

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    change(() => {
      const { bids, issues } = checkDraft(filled, round.reservePrice);
      draft.set(filled);
      if (filled.length > 0) draft.showFaults();
      if (bids.length > 0 && issues.length === 0) place.mutate(bids);
      else goToFirst(issues);
    });
  };

  const faults = [...draft.faults, ...issuesOf(place.error)];
  return (
    <Section
      title="Place bids"
      lead="State each unit’s true costs, with no margin. A winner is paid them, plus what it saves the buyer."
    >
      <BidFile key={batch} onRows={(rows) => change(() => draft.setFromFile(rows))} />
      <form className="stack" onSubmit={submit}>
        <DraftTable
          round={round}
          draft={draft}
          faults={faults}
          standing={standing}
          onChange={(rows) => change(() => draft.set(rows))}
        />
        <Refusal error={place.error} faults={faults} />
        <div className="row between">
          <Button icon={Plus} onClick={() => append([...draft.rows, BLANK_ROW], 'unit')}>
            Add a unit
          </Button>
          <div className="row">
            {filled.length > 1 && (
              <Button tone="quiet" onClick={() => change(startAfresh)}>
                Empty the table
              </Button>
            )}
            <Button type="submit" tone="primary" busy={place.isPending}>
              {filled.length > 1 ? `Submit ${counted(filled.length, 'bid')}` : 'Submit the bid'}
            </Button>
          </div>
        </div>
      </form>
      {place.data && (
        <Notice tone="good" title={`${counted(place.data.receipts.length, 'bid')} placed and sealed`}>
          <p>A receipt is your proof that the server took a bid. Keep your own copy.</p>
          <SaveReceiptsButton receipts={place.data.receipts} />
        </Notice>
      )}
    </Section>
  );
}

function BidFile({ onRows }: { onRows: (rows: DraftRow[]) => void }): ReactNode {
  const { me } = useSession();
  const [caution, setCaution] = useState<string>();
  const take = (imported?: ImportedBids): void => {
    const own = ownPartOf(imported?.bids ?? [], me.name);
    setCaution(own.caution);
    onRows(own.rows);
  };
  const hint = (
    <>
      CSV, TSV, xlsx or JSON. It fills the table for you to check.{' '}
      <DownloadButton tone="quiet" path="/bid-template.csv" fileName="bid-template.csv">
        Template
      </DownloadButton>
    </>
  );
  return (
    <>
      <FileImport kind="bids" label="Upload a file" hint={hint} onRead={take} />
      {caution && <Notice tone="warning">{caution}</Notice>}
    </>
  );
}

function Refusal({ error, faults }: { error: Error | null; faults: InputIssue[] }): ReactNode {
  if (faults.length === 0) return <ErrorNotice error={error} />;
  const cells = new Set(faults.filter(placeOf).map(({ field }) => field));
  const elsewhere = faults.filter((fault) => !placeOf(fault));
  return (
    <Notice tone="bad" title="These bids have not been placed">
      {cells.size > 0 && <p>Correct the {counted(cells.size, 'marked cell')}, then submit.</p>}
      <p className="lines">{elsewhere.map(describeIssue).join('\n')}</p>
    </Notice>
  );
}
