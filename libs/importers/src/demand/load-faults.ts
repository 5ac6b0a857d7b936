import { formatCount, type InputIssue } from '@powergavel/contracts';
import { printable, quote } from '../messages';
import { type Column, kindOf } from './layout';

export const MAX_ISSUES = 1_000;
/** As -1 and -999 are written for a reading that is missing. */
const NO_READING = /^-(1|9+|3276[78])([.,]\d*)?$/;

/** Why a row has no load. Rows with the same fault share one. */
export interface LoadFault {
  field: string;
  message: string;
  /** An empty cell; a word or a code where a number would be; or a number that will not do. */
  kind: 'blank' | 'mark' | 'bad';
}

export function withCell(fault: string, text: string): string {
  return text === '' ? fault : `${fault} (it is ${quote(text)})`;
}

export function loadFault(column: Column, text: string, read: number | string): LoadFault {
  const field = printable(column.label);
  if (kindOf(text) === 'empty')
    return { field, message: withCell('has no value, and a gap is never filled', text), kind: 'blank' };
  const message = withCell(typeof read === 'string' ? read : 'must not be negative', text);
  return { field, message, kind: NO_READING.test(text) || !/\d/.test(text) ? 'mark' : 'bad' };
}

export function withStopNotice(issues: InputIssue[]): InputIssue[] {
  if (issues.length < MAX_ISSUES) return issues;
  const listed = issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)).slice(0, MAX_ISSUES);
  const message = `the list stops here, at the limit of ${formatCount(MAX_ISSUES)} faults`;
  return [...listed, { line: listed[MAX_ISSUES - 1].line, field: '', message }];
}

/** The first faults of these rows, as many as a refusal lists. */
export function faultIssues(
  { faults, lines }: { faults: Map<number, LoadFault>; lines: number[] },
  among: Iterable<number>,
): InputIssue[] {
  const issues: InputIssue[] = [];
  for (const row of faults.size > 0 ? among : []) {
    const fault = faults.get(row);
    if (fault && issues.push({ line: lines[row], field: fault.field, message: fault.message }) === MAX_ISSUES)
      break;
  }
  return issues;
}
