import {
  aboveReserveMessage,
  checkInput,
  formatCount,
  type InputIssue,
  LIMITS,
  type ReadOptions,
  type UnitBid,
  unitBidSchema,
  unitKey,
} from '@powergavel/contracts';
import { fileError, throwIfAny } from '../messages';

export interface BidReadOptions extends ReadOptions {
  /** A bid whose c is above this is a bad row. */
  reservePrice?: number;
  /** A row that names another bidder is a bad row. */
  bidder?: string;
}

/** A bid as a file gives it, not yet checked. It stands on a `line` of a table or at a `path` in JSON. */
export interface DraftBid {
  /** Absent where the faults leave nothing to check. */
  values?: unknown;
  line?: number;
  path?: string;
  /** Fields that could not be read. Nothing more is said of them. */
  faults?: InputIssue[];
}

export interface DraftBids {
  drafts: DraftBid[];
  notes: string[];
}

export function checkUnitCount(count: number): void {
  if (count > LIMITS.unitsPerRound)
    throw fileError(`the file is past the limit of ${formatCount(LIMITS.unitsPerRound)} units`);
}

/** Judged on the values as given, so that a row with several faults shows them all at once. */
function termFaults(bid: Partial<UnitBid>, { reservePrice, bidder }: BidReadOptions): InputIssue[] {
  const faults: InputIssue[] = [];
  if (reservePrice !== undefined && typeof bid.c === 'number' && bid.c > reservePrice)
    faults.push({ field: 'c', message: aboveReserveMessage(reservePrice) });
  if (bidder !== undefined && bid.bidder !== undefined && bid.bidder !== bidder)
    faults.push({ field: 'bidder', message: `must be ${bidder}, or be left out` });
  if (typeof bid.pMin === 'number' && typeof bid.pMax === 'number' && bid.pMax > 0 && bid.pMin > bid.pMax)
    faults.push({ field: 'pMin', message: 'must not be above pMax' });
  return faults;
}

function placed({ line, path }: DraftBid, { field, message }: InputIssue): InputIssue {
  if (line !== undefined) return { line, field, message };
  return { field: [path, field].filter(Boolean).join('.'), message };
}

function firstOfEachField(faults: InputIssue[]): InputIssue[] {
  return faults.filter((fault, index) => faults.findIndex(({ field }) => field === fault.field) === index);
}

/** All of the bids, or an `InputError` that lists every fault of every one. */
export function checkBids(drafts: DraftBid[], options: BidReadOptions): UnitBid[] {
  const bids: UnitBid[] = [];
  const issues: InputIssue[] = [];
  const offered = new Map<string, DraftBid>();
  for (const draft of drafts) {
    if (draft.values === undefined) {
      issues.push(...(draft.faults ?? []).map((fault) => placed(draft, fault)));
      continue;
    }
    const given: Partial<UnitBid> = draft.values ?? {};
    const checked = checkInput(unitBidSchema, draft.values);
    const faults = [
      ...(draft.faults ?? []),
      ...(checked.ok ? [] : checked.issues),
      ...termFaults(given, options),
    ];
    if (typeof given.unit === 'string') {
      const bidder = typeof given.bidder === 'string' ? given.bidder : (options.bidder ?? '');
      const key = unitKey({ bidder, unit: given.unit });
      const first = offered.get(key);
      if (!first) offered.set(key, draft);
      else {
        const place = first.path ?? `line ${first.line}`;
        faults.push({ field: 'unit', message: `is offered twice; the first is at ${place}` });
      }
    }
    issues.push(...firstOfEachField(faults).map((fault) => placed(draft, fault)));
    if (checked.ok) bids.push(checked.value);
  }
  throwIfAny(issues);
  return bids;
}
