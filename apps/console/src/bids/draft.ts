import {
  aboveReserveMessage,
  type BidValues,
  checkInput,
  type InputIssue,
  type UnitBid,
  unitBidSchema,
} from '@powergavel/contracts';
import { counted } from '../text/format';
import { TypedNumbers } from '../text/typed';

/** A bid as it is typed, before it is sent. */
export type DraftRow = Record<'unit' | keyof BidValues, string>;

export const BLANK_ROW: DraftRow = { unit: '', c: '', D: '', pMin: '', pMax: '', b: '' };

/** The API names fields by the paper's symbols; the table names them in words. */
const IN_WORDS: Record<string, string> = { 'must not be above pMax': 'must not be above the max output' };

export function isBlank(row: DraftRow): boolean {
  return Object.values(row).every((text) => text.trim() === '');
}

export function rowOf({ unit, c, D, pMin, pMax, b }: { unit: string } & Partial<BidValues>): DraftRow {
  const text = (value?: number): string => String(value ?? '');
  return { unit, c: text(c), D: text(D), pMin: text(pMin), pMax: text(pMax), b: text(b) };
}

/** Rows join the draft in place of blank ones, and of those for the same units. */
export function withRows(draft: DraftRow[], added: DraftRow[]): DraftRow[] {
  const units = new Set(added.map(({ unit }) => unit));
  return [...draft.filter((row) => !isBlank(row) && !units.has(row.unit.trim())), ...added];
}

/** A file may hold several owners' units. Where it names this bidder, only its own are taken. */
export function ownPartOf(bids: UnitBid[], me: string): { rows: DraftRow[]; caution?: string } {
  const others = bids.filter(({ bidder = me }) => bidder !== me);
  if (others.length === 0) return { rows: bids.map(rowOf) };
  if (bids.some(({ bidder }) => bidder === me)) {
    const rows = bids.filter(({ bidder = me }) => bidder === me).map(rowOf);
    return {
      rows,
      caution: `Left out: ${counted(others.length, 'unit')} that the file gives to other bidders.`,
    };
  }
  return {
    rows: bids.map(rowOf),
    caution: `The file gives its units to other bidders. Any that you submit will be bid as ${me}.`,
  };
}

function checkRow(row: DraftRow, reservePrice: number): { bid?: UnitBid; issues: InputIssue[] } {
  if (isBlank(row)) return { issues: [] };
  const numbers = new TypedNumbers();
  const { unit, ...typed } = row;
  const values = Object.fromEntries(
    Object.entries(typed).map(([name, text]) => [name, numbers.read(name, text)]),
  );
  const checked = checkInput(unitBidSchema, { unit: unit.trim(), ...values });
  const issues = numbers.issuesWith(checked.ok ? [] : checked.issues);
  if ((values.c ?? 0) > reservePrice) issues.push({ field: 'c', message: aboveReserveMessage(reservePrice) });
  return { bid: checked.ok ? checked.value : undefined, issues };
}

/** The draft's bids, and its faults named as the API names them, such as `bids[3].pMin`. */
export function checkDraft(
  draft: DraftRow[],
  reservePrice: number,
): { bids: UnitBid[]; issues: InputIssue[] } {
  const seen = new Set<string>();
  const checked = draft.map((row) => {
    const { bid, issues } = checkRow(row, reservePrice);
    const unit = row.unit.trim();
    if (unit && seen.has(unit)) issues.push({ field: 'unit', message: 'is in the table twice' });
    seen.add(unit);
    return { bid, issues };
  });
  return {
    bids: checked.flatMap(({ bid }) => bid ?? []),
    issues: checked.flatMap(({ issues }, index) =>
      issues.map(({ field, message }) => ({
        field: `bids[${index}].${field}`,
        message: IN_WORDS[message] ?? message,
      })),
    ),
  };
}

/** The row and the cell that a fault is about, if it is about one. */
export function placeOf({ field }: InputIssue): { index: number; name: keyof DraftRow } | undefined {
  const [, index, name] = /^bids\[(\d+)]\.(\w+)$/.exec(field) ?? [];
  return name in BLANK_ROW ? { index: Number(index), name: name as keyof DraftRow } : undefined;
}
