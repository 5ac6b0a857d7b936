import {
  aboveReserveMessage,
  bidIssues,
  type BidTerms,
  checkInput,
  type InputIssue,
  LIMITS,
  MODELS,
  type UnitBid,
  unitBidSchema,
  unitKey,
} from '@powergavel/contracts';
import { throwIfAny } from '../messages';
import type { BidReadOptions, DraftBid } from './draft';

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

/** The round as far as it is known. Where its length is not, a bid's own series give one. */
function roundFaults(bid: UnitBid, options: BidReadOptions): InputIssue[] {
  const { model, periodHours = 1, reservePrice = LIMITS.magnitude } = options;
  if (model === undefined) return [];
  const {
    demandKind = MODELS[model].demandKinds[0],
    periods = (bid.available ?? bid.mustProduce)?.length ?? 1,
  } = options;
  const terms: BidTerms = {
    model,
    demandKind,
    periods: Math.min(periods, LIMITS.dayAheadPeriods),
    periodHours,
    reservePrice,
  };
  return bidIssues(bid, terms);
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
      ...(checked.ok ? roundFaults(checked.value, options) : checked.issues),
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
