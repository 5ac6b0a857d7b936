import type { InputIssue, Round } from '@powergavel/contracts';
import { type RefObject, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useSession } from '../session/context';
import { keepUnsent, readUnsent, useUnsent } from '../session/unsent';
import { type Paging, usePaging } from '../ui/pager';
import { BLANK_ROW, checkDraft, type DraftRow, type Place, withRows } from './draft';

const ROWS_A_PAGE = 15;

export interface Draft {
  rows: DraftRow[];
  /** False where the browser could not store the rows, so that they would not outlive the page. */
  isStored: boolean;
  paging: Paging<DraftRow>;
  /** Empty until `showFaults`: nobody is scolded for a row that they are still typing. */
  faults: InputIssue[];
  table: RefObject<HTMLTableElement | null>;
  set: (rows: DraftRow[]) => void;
  /** Sets the rows, and puts the cursor in a cell, on whichever page it is. */
  setAndFocus: (rows: DraftRow[], place: Place) => void;
  /** Takes a file's rows, in place of those still untouched from the reading before. */
  setFromFile: (rows: DraftRow[]) => void;
  showFaults: () => void;
  empty: () => void;
}

const NO_ROWS = [BLANK_ROW];

/** The bids being typed. This browser keeps them until they are placed or discarded. */
export function useDraft(round: Round): Draft {
  const { id } = round;
  const { keyId } = useSession().me;
  const { value: rows = NO_ROWS, isStored = true } = useUnsent<DraftRow[]>(keyId, id) ?? {};
  const setRows = (next: DraftRow[]): void => keepUnsent(keyId, id, next.length > 0 ? next : undefined);
  const [isChecked, setChecked] = useState(false);
  const fromFile = useRef(new Set<DraftRow>());
  const table = useRef<HTMLTableElement>(null);
  const paging = usePaging(rows, ROWS_A_PAGE);
  const faults = useMemo(() => (isChecked ? checkDraft(rows, round).issues : []), [isChecked, rows, round]);
  return {
    rows,
    isStored,
    paging,
    faults,
    table,
    set: setRows,
    setAndFocus: (next, { index, name }) => {
      flushSync(() => {
        setRows(next);
        paging.show(index);
      });
      table.current?.querySelector<HTMLElement>(`[name="bids[${index}].${name}"]`)?.focus();
    },
    setFromFile: (read) => {
      const earlier = fromFile.current;
      fromFile.current = new Set(read);
      // A file is read in the background, so `rows` may be older than the table.
      const current = readUnsent<DraftRow[]>(keyId, id)?.value ?? [];
      setRows(
        withRows(
          current.filter((row) => !earlier.has(row)),
          read,
        ),
      );
      setChecked(read.length > 0);
    },
    showFaults: () => setChecked(true),
    empty: () => {
      setRows([]);
      setChecked(false);
    },
  };
}
