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
import { type ReactNode, type Ref, useImperativeHandle, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { issuesOf } from '../api/client';
import { DownloadButton } from '../files/download-button';
import { FileImport } from '../files/file-import';
import { useSession } from '../session/context';
import { counted } from '../text/format';
import { Button } from '../ui/button';
import { ErrorNotice, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { Pager, usePaging } from '../ui/pager';
import { BLANK_ROW, checkDraft, type DraftRow, isBlank, ownPartOf, placeOf, withRows } from './draft';
import { DraftTable } from './draft-table';
import { SaveReceiptsButton } from './save-receipts-button';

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
  const { api, me } = useSession();
  const form = useRef<HTMLFormElement>(null);
  const [draft, setDraft] = useState([BLANK_ROW]);
  const [showFaults, setShowFaults] = useState(false);
  const [caution, setCaution] = useState<string>();
  const [batch, setBatch] = useState(0);
  const paging = usePaging(draft, 15);
  const place = useMutation({
    mutationFn: (bids: UnitBid[]) => api.create<PlacedBids>(`/rounds/${round.id}/bids`, { bids }),
    onSuccess: () => {
      startAfresh();
      return onPlaced();
    },
    onError: (error) => showFirstFault(issuesOf(error)),
  });
  const ownFaults = useMemo(
    () =>
      (showFaults ? checkDraft(draft, round.reservePrice).issues : []).filter(
        (issue) => !isBlank(draft[placeOf(issue)?.index ?? 0]) || draft.length === 1,
      ),
    [showFaults, draft, round.reservePrice],
  );
  const faults = [...ownFaults, ...issuesOf(place.error)];

  function change(rows: DraftRow[]): void {
    if (!place.isPending) place.reset();
    setDraft(rows.length > 0 ? rows : [BLANK_ROW]);
  }

  function startAfresh(): void {
    setDraft([BLANK_ROW]);
    setShowFaults(false);
    setCaution(undefined);
    setBatch(batch + 1);
  }

  function focusCell(rows: DraftRow[], index: number, name: keyof DraftRow): void {
    flushSync(() => {
      setDraft(rows);
      paging.show(index);
    });
    form.current?.querySelector<HTMLElement>(`[name="bids[${index}].${name}"]`)?.focus();
  }

  function showFirstFault(issues: InputIssue[], rows = draft): void {
    const first = issues.map(placeOf).find(Boolean);
    if (first) focusCell(rows, first.index, first.name);
  }

  useImperativeHandle(ref, () => ({
    edit: (row) => {
      const rows = withRows(draft, [row]);
      place.reset();
      focusCell(rows, rows.length - 1, 'c');
    },
  }));

  function takeFile(imported?: ImportedBids): void {
    if (!imported) return setCaution(undefined);
    const own = ownPartOf(imported.bids, me.name);
    change(withRows(draft, own.rows));
    setCaution(own.caution);
    setShowFaults(true);
  }

  function submit(): void {
    const filled = draft.filter((row) => !isBlank(row));
    const rows = filled.length > 0 ? filled : [BLANK_ROW];
    const { bids, issues } = checkDraft(rows, round.reservePrice);
    change(rows);
    setShowFaults(true);
    if (issues.length > 0) showFirstFault(issues, rows);
    else place.mutate(bids);
  }

  const count = draft.filter((row) => !isBlank(row)).length;
  return (
    <Section
      title="Place bids"
      lead="State each unit’s true costs. You are paid them plus what you save the buyer, so there is no margin to add."
    >
      <FileImport
        key={batch}
        kind="bids"
        label="Upload a file"
        hint={
          <>
            CSV, TSV, xlsx or JSON. It fills the table for you to check.{' '}
            <DownloadButton tone="quiet" path="/bid-template.csv" fileName="bid-template.csv">
              Template
            </DownloadButton>
          </>
        }
        onRead={takeFile}
      />
      {caution && <Notice tone="warning">{caution}</Notice>}
      <form
        ref={form}
        className="stack"
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          if (!place.isPending) submit();
        }}
      >
        <DraftTable
          round={round}
          paging={paging}
          issues={faults}
          standing={standing}
          onEdit={(index, name, text) => change(draft.with(index, { ...draft[index], [name]: text }))}
          onRemove={(index) => change(draft.toSpliced(index, 1))}
        />
        <Pager paging={paging} noun="rows" />
        <Refusal error={place.error} faults={faults} />
        <div className="row between">
          <Button icon={Plus} onClick={() => focusCell([...draft, BLANK_ROW], draft.length, 'unit')}>
            Add a unit
          </Button>
          <div className="row">
            {count > 1 && (
              <Button tone="quiet" onClick={startAfresh}>
                Empty the table
              </Button>
            )}
            <Button type="submit" tone="primary" busy={place.isPending}>
              {count > 1 ? `Submit ${counted(count, 'bid')}` : 'Submit the bid'}
            </Button>
          </div>
        </div>
      </form>
      {place.data && (
        <Notice tone="good" title={`${counted(place.data.receipts.length, 'bid')} placed and sealed`}>
          <p>Keep your own copy of the proof that the server took them.</p>
          <SaveReceiptsButton receipts={place.data.receipts} />
        </Notice>
      )}
    </Section>
  );
}

function Refusal({ error, faults }: { error: Error | null; faults: InputIssue[] }): ReactNode {
  if (faults.length === 0) return <ErrorNotice error={error} />;
  const elsewhere = faults.filter((fault) => !placeOf(fault));
  const inCells = faults.length - elsewhere.length;
  return (
    <Notice tone="bad" title="Nothing has been placed">
      {inCells > 0 && <p>Mend the {counted(inCells, 'marked cell')}, then submit.</p>}
      <p className="lines">{elsewhere.map(describeIssue).join('\n')}</p>
    </Notice>
  );
}
