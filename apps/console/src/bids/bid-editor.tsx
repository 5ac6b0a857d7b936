import { answerOf } from '@powergavel/client';
import { describeIssue, type InputIssue, type Round, type UnitBid } from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import Papa from 'papaparse';
import {
  type ReactNode,
  type Ref,
  type SubmitEvent,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
} from 'react';
import { issuesOf, ofRound } from '../api/client';
import { READERS } from '../files/imports';
import { bidReadOptionsOf } from '../files/round-options';
import { useSession } from '../session/context';
import { counted } from '../text/format';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { ErrorNotice, Notes, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import {
  BLANK_ROW,
  type CellName,
  checkDraft,
  type DraftRow,
  isBlank,
  ownPartOf,
  placeOf,
  type TakenRows,
  withRows,
} from './draft';
import { DraftTable } from './draft-table';
import { LimitsDialog } from './limits/limits-dialog';
import { hasHeadings, withCells } from './paste';
import { BidFile, CopyBidsButton } from './row-sources';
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
  const { api, me } = useSession();
  const draft = useDraft(round);
  const filled = draft.rows.filter((row) => !isBlank(row));
  const [batch, setBatch] = useState(0);
  const [notes, setNotes] = useState<string[]>([]);
  const [detailed, setDetailed] = useState<number>();
  const confirmation = useRef<HTMLDivElement>(null);

  const startAfresh = (): void => {
    draft.empty();
    setNotes([]);
    setBatch(batch + 1);
  };
  const goToFirst = (issues: InputIssue[]): void =>
    draft.setAndFocus(filled, issues.map(placeOf).find(Boolean) ?? { index: 0, name: 'unit' });
  const place = useMutation({
    mutationFn: (bids: UnitBid[]) =>
      answerOf(api.POST('/v1/rounds/{id}/bids', { ...ofRound(round), body: { bids } })),
    onSuccess: () => onPlaced().then(startAfresh),
    onError: (error) => issuesOf(error).some(placeOf) && goToFirst(issuesOf(error)),
  });
  /** The table stands still while it is being sent, and a change makes the server's last answer stale. */
  const change = (apply: () => void): void => {
    if (place.isPending) return;
    place.reset();
    apply();
  };
  const append = (rows: DraftRow[], name: CellName): void =>
    change(() => draft.setAndFocus(rows, { index: rows.length - 1, name }));
  useImperativeHandle(ref, () => ({ edit: (row) => append(withRows(draft.rows, [row]), 'c') }));

  useEffect(() => confirmation.current?.focus(), [place.data]);

  const take = (taken: TakenRows): void =>
    change(() => {
      draft.set(withRows(draft.rows, taken.rows));
      draft.showFaults();
      setNotes(taken.notes);
    });
  const paste = useMutation({
    mutationFn: async ({ cells, at }: { cells: string[][]; at: { index: number; name: CellName } }) => {
      if (!hasHeadings(cells)) return change(() => draft.set(withCells(draft.rows, cells, at)));
      const file = new File([Papa.unparse(cells, { delimiter: '\t' })], 'pasted.tsv');
      const read = await READERS.bids.read(api, file, { ...bidReadOptionsOf(round), delimiter: 'tab' });
      const own = ownPartOf(read.bids, me.name);
      take({ rows: own.rows, notes: [...read.notes, ...own.notes] });
    },
  });

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    change(() => {
      const { bids, issues } = checkDraft(filled, round);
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
      actions={<CopyBidsButton round={round} onCopied={take} />}
    >
      <BidFile key={batch} round={round} onRows={(rows) => change(() => draft.setFromFile(rows))} />
      <Notes title="About the rows brought in" notes={notes} />
      <form className="stack" onSubmit={submit}>
        <DraftTable
          round={round}
          draft={draft}
          faults={faults}
          standing={standing}
          onChange={(rows) => change(() => draft.set(rows))}
          onLimits={setDetailed}
          onPaste={(cells, at) => paste.mutate({ cells, at })}
        />
        <ErrorNotice error={paste.error} />
        <Refusal error={place.error} faults={faults} />
        <div className="row">
          <Button icon={Plus} onClick={() => append([...draft.rows, BLANK_ROW], 'unit')}>
            Add a unit
          </Button>
          <p className="hint">Or paste rows from a spreadsheet into any cell.</p>
        </div>
        <div className="row between action-bar">
          <p className="hint">
            {filled.length > 0 && (
              <>
                <Badge tone="warning">{counted(filled.length, 'row')} not placed yet</Badge>{' '}
                {draft.isStored
                  ? 'Kept in this browser.'
                  : 'This browser cannot keep them: submit before you leave.'}
              </>
            )}
          </p>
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
      {detailed !== undefined && draft.rows[detailed] && (
        <LimitsDialog
          round={round}
          row={draft.rows[detailed]}
          onApply={(row) => {
            change(() => draft.set(draft.rows.with(detailed, row)));
            setDetailed(undefined);
          }}
          onClose={() => setDetailed(undefined)}
        />
      )}
      {place.data && (
        <div ref={confirmation} tabIndex={-1}>
          <Notice tone="good" title={`${counted(place.data.receipts.length, 'bid')} placed and sealed`}>
            <p>A receipt is your proof that the server took a bid. Keep your own copy.</p>
            <SaveReceiptsButton receipts={place.data.receipts} />
          </Notice>
        </div>
      )}
    </Section>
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
