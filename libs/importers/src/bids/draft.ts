import {
  type BidImportOptions,
  type BidValues,
  formatCount,
  honouredFields,
  type InputIssue,
  type LimitField,
  LIMITS,
  type UnitBid,
} from '@powergavel/contracts';
import { fileError } from '../messages';
import type { CostShape } from './cost-curve';

export interface BidReadOptions extends BidImportOptions {
  /** A bid with a price above this is a bad row. */
  reservePrice?: number;
  /** A row that names another bidder is a bad row. */
  bidder?: string;
  /** Units that name no bidder are dealt among so many made-up ones, or are each their own. */
  owners?: number | 'each';
}

/** A unit as a file gives it, with every limit, not yet checked. It stands on a `line` of a table or at a `path` in JSON. */
export interface DraftBid {
  /** Absent where the faults leave nothing to check. */
  values?: Partial<UnitBid>;
  /** Stands for c, b and steps. */
  cost?: CostShape;
  /** Limits that the file gives in this product's own terms. A round that cannot honour one refuses it. */
  own?: LimitField[];
  /** Its output follows a series, as the wind's does, and without that it is no bid. */
  variable?: boolean;
  /** The name that it shares with like units from the same row. */
  family?: string;
  line?: number;
  path?: string;
  /** Fields that could not be read. Nothing more is said of them. */
  faults?: InputIssue[];
}

export interface DraftBids {
  drafts: DraftBid[];
  notes: string[];
  /** The codes and signs of currency that its prices carry. */
  currencyMarks?: string[];
}

/** Rows that are left out, such as units of no capacity, do not count as units; this bounds them. */
export const MAX_ROWS = 4 * LIMITS.unitsPerRound;

export function checkUnitCount(count: number, limit: number = LIMITS.unitsPerRound): void {
  if (count > limit)
    throw fileError(`the file is past the limit of ${formatCount(LIMITS.unitsPerRound)} units`);
}

/** Without a model, none: a bid then has the five basic fields alone. */
export function keptFields({ model, demandKind }: BidImportOptions): LimitField[] {
  return model === undefined ? [] : honouredFields({ model, demandKind });
}

/** The first kind of start is D, and the later ones are start costs. */
export function startFields(starts: { downHours: number; D: number }[]): Pick<BidValues, 'D' | 'startCosts'> {
  const [first, ...later] = starts.toSorted((a, b) => a.downHours - b.downHours);
  return { D: first?.D ?? 0, startCosts: later.length > 0 ? later : undefined };
}

/** Hours up, or hours down if negative. */
export function initialOf(hours?: number, output?: number): BidValues['initial'] {
  if (!hours) return undefined;
  return { up: hours > 0, hours: Math.abs(hours), ...(hours > 0 && output !== undefined && { output }) };
}

/** So many like units in place of one, numbered after it. */
export function likeUnits(draft: DraftBid, count: number): DraftBid[] {
  if (count === 1) return [draft];
  checkUnitCount(count);
  const family = draft.values?.unit;
  return Array.from({ length: count }, (_, index) => ({
    ...draft,
    family,
    values: { ...draft.values, unit: family && `${family}-${index + 1}` },
  }));
}

/** The drafts of each row in turn, stopping at the limit: one row may stand for thousands of units. */
export function draftsOfRows<Row>(
  rows: Row[],
  draftsOf: (row: Row, index: number) => DraftBid[],
): DraftBid[] {
  const drafts: DraftBid[] = [];
  rows.forEach((row, index) => checkUnitCount(drafts.push(...draftsOf(row, index))));
  return drafts;
}
