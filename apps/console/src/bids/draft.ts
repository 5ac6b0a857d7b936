import {
  aboveReserveMessage,
  bidIssues,
  type BidTerms,
  type BidValues,
  checkInput,
  firmKey,
  type InputIssue,
  type UnitBid,
  unitBidSchema,
} from '@powergavel/contracts';
import { counted } from '../text/format';
import { TypedNumbers, typedText } from '../text/typed';
import { LIMIT_LABELS, type Limits, limitsOf } from './limits/limits';

/** A bid as it is typed, before it is sent. */
export type DraftRow = Record<CellName, string> & { limits?: Limits };

/** The table's columns, from left to right. */
export const CELL_NAMES = ['unit', 'c', 'D', 'pMin', 'pMax', 'b'] as const;
export type CellName = (typeof CELL_NAMES)[number];

/** Rows that came from elsewhere, and what their owner should know of how they came. */
export interface TakenRows {
  rows: DraftRow[];
  notes: string[];
}

export const BLANK_ROW: DraftRow = { unit: '', c: '', D: '', pMin: '', pMax: '', b: '' };

/** The API names fields by the paper's symbols; the table names them in words. */
const inWords = (message: string): string =>
  message.replaceAll('pMin', 'the min output').replaceAll('pMax', 'the max output');

export function isBlank(row: DraftRow): boolean {
  return !row.limits && CELL_NAMES.every((name) => row[name].trim() === '');
}

export function rowOf(bid: { unit: string } & Partial<BidValues>): DraftRow {
  const { unit, c, D, pMin, pMax, b } = bid;
  return {
    unit,
    c: typedText(c),
    D: typedText(D),
    pMin: typedText(pMin),
    pMax: typedText(pMax),
    b: typedText(b),
    limits: limitsOf(bid),
  };
}

/** Rows join the draft in place of blank ones, and of those for the same units. */
export function withRows(draft: DraftRow[], added: DraftRow[]): DraftRow[] {
  const units = new Set(added.map(({ unit }) => unit));
  return [...draft.filter((row) => !isBlank(row) && !units.has(row.unit.trim())), ...added];
}

/** A file may hold several owners' units. Where it names this bidder, only its own are taken. */
export function ownPartOf(bids: UnitBid[], me: string): TakenRows {
  const isOwn = ({ bidder = me }: UnitBid): boolean => firmKey(bidder) === firmKey(me);
  const others = bids.filter((bid) => !isOwn(bid));
  if (others.length === 0) return { rows: bids.map(rowOf), notes: [] };
  if (bids.some((bid) => bid.bidder !== undefined && isOwn(bid))) {
    const rows = bids.filter(isOwn).map(rowOf);
    return {
      rows,
      notes: [`Left out: ${counted(others.length, 'unit')} that the file gives to other bidders.`],
    };
  }
  return {
    rows: bids.map(rowOf),
    notes: [`The file gives its units to other bidders. Any that you submit will be bid as ${me}.`],
  };
}

export function checkRow(row: DraftRow, terms: BidTerms): { bid?: UnitBid; issues: InputIssue[] } {
  if (isBlank(row)) return { issues: [] };
  const numbers = new TypedNumbers();
  const { unit, limits, ...typed } = row;
  const values = Object.fromEntries(
    Object.entries(typed).map(([name, text]) => [name, numbers.read(name, text)]),
  );
  const checked = checkInput(unitBidSchema, { unit: unit.trim(), ...values, ...limits });
  const issues = numbers.issuesWith(checked.ok ? bidIssues(checked.value, terms) : checked.issues);
  if (!checked.ok && (values.c ?? 0) > terms.reservePrice)
    issues.push({ field: 'c', message: aboveReserveMessage(terms.reservePrice) });
  return {
    bid: checked.ok ? checked.value : undefined,
    issues: issues.map(({ field, message }) => ({ field, message: inWords(message) })),
  };
}

/** Rows are never changed in place, and following a unit's limits through a round is too slow for every keystroke. */
const checkedRows = new WeakMap<DraftRow, { terms: BidTerms } & ReturnType<typeof checkRow>>();

function checkOnce(row: DraftRow, terms: BidTerms): ReturnType<typeof checkRow> {
  const earlier = checkedRows.get(row);
  const checked = earlier?.terms === terms ? earlier : { terms, ...checkRow(row, terms) };
  checkedRows.set(row, checked);
  return checked;
}

/** The draft's bids, and its faults named as the API names them, such as `bids[3].pMin`. */
export function checkDraft(draft: DraftRow[], terms: BidTerms): { bids: UnitBid[]; issues: InputIssue[] } {
  const seen = new Set<string>();
  const checked = draft.map((row) => {
    const { bid, issues } = checkOnce(row, terms);
    const unit = row.unit.trim();
    const repeats = unit && seen.has(unit) ? [{ field: 'unit', message: 'is in the table twice' }] : [];
    seen.add(unit);
    return { bid, issues: [...issues, ...repeats] };
  });
  return {
    bids: checked.flatMap(({ bid }) => bid ?? []),
    issues: checked.flatMap(({ issues }, index) =>
      issues.map(({ field, message }) => ({
        field: `bids[${index}].${field}`,
        message,
      })),
    ),
  };
}

/** A cell of the table, or the button that opens a row's limits. */
export interface Place {
  index: number;
  name: CellName | 'limits';
}

/** The place that a fault is about, if it is about one. */
export function placeOf({ field }: InputIssue): Place | undefined {
  const [, index, start] = /^bids\[(\d+)]\.(\w+)/.exec(field) ?? [];
  const name = CELL_NAMES.find((cell) => cell === start) ?? (start in LIMIT_LABELS ? 'limits' : undefined);
  return name && { index: Number(index), name };
}
