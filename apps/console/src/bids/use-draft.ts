import type { InputIssue } from '@powergavel/contracts';
import { type RefObject, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { type Paging, usePaging } from '../ui/pager';
import { BLANK_ROW, checkDraft, type DraftRow, withRows } from './draft';

const ROWS_A_PAGE = 15;

export interface Draft {
  rows: DraftRow[];
  paging: Paging<DraftRow>;
  /** Empty until `showFaults`: nobody is scolded for a row that they are still typing. */
  faults: InputIssue[];
  table: RefObject<HTMLTableElement | null>;
  set: (rows: DraftRow[]) => void;
  /** Sets the rows, and puts the cursor in a cell, on whichever page it is. */
  setAndFocus: (rows: DraftRow[], cell: { index: number; name: keyof DraftRow }) => void;
  /** Takes a file's rows, in place of those still untouched from the reading before. */
  setFromFile: (rows: DraftRow[]) => void;
  showFaults: () => void;
  empty: () => void;
}

const orBlank = (rows: DraftRow[]): DraftRow[] => (rows.length > 0 ? rows : [BLANK_ROW]);

/** The bids being typed. They are kept in memory alone, since they are secret. */
export function useDraft(reservePrice: number): Draft {
  const [rows, setRows] = useState([BLANK_ROW]);
  const [isChecked, setChecked] = useState(false);
  const fromFile = useRef(new Set<DraftRow>());
  const table = useRef<HTMLTableElement>(null);
  const paging = usePaging(rows, ROWS_A_PAGE);
  const faults = useMemo(
    () => (isChecked ? checkDraft(rows, reservePrice).issues : []),
    [isChecked, rows, reservePrice],
  );
  return {
    rows,
    paging,
    faults,
    table,
    set: (next) => setRows(orBlank(next)),
    setAndFocus: (next, { index, name }) => {
      flushSync(() => {
        setRows(orBlank(next));
        paging.show(index);
      });
      table.current?.querySelector<HTMLElement>(`[name="bids[${index}].${name}"]`)?.focus();
    },
    setFromFile: (read) => {
      const earlier = fromFile.current;
      fromFile.current = new Set(read);
      setRows((current) =>
        orBlank(
          withRows(
            current.filter((row) => !earlier.has(row)),
            read,
          ),
        ),
      );
      setChecked(read.length > 0);
    },
    showFaults: () => setChecked(true),
    empty: () => {
      setRows([BLANK_ROW]);
      setChecked(false);
    },
  };
}
